package learn

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/solver"
)

// Beyond this ratio of weights, a small residual no longer means a small error.
const wideWeights = 1e3

// correct replaces the anchors' targets in f by the solution, for well-scaled weights.
//
// A relative residual means little where the stiffness dwarfs the weights, or
// the reverse. So the solver is asked only for the correction to a first guess
// that is right in both limits: a Jacobi step from 0.
func (a *anchors) correct(j *job.Job, free *freeSystem, f, means dense.Matrix, totals []float64, tol float64) error {
	g := a.graph
	for i, u := range a.nodes {
		if !a.clamped {
			floats.Scale(1/(1+g.Degrees[u]/a.stiffness[i]), dense.Row(f, int(u)))
		}
	}
	// The guess leaves the residual A f = D f − L f.
	residual := dense.New(f.Rows, f.Cols)
	solver.Multiply(j, g, nil, f, residual)
	for u, degree := range g.Degrees {
		row := dense.Row(residual, u)
		for c, value := range dense.Row(f, u) {
			row[c] = degree*value - row[c]
		}
	}
	if a.centred {
		a.addSources(j, residual, means, totals)
	}
	for i, u := range free.nodes {
		copy(dense.Row(residual, i), dense.Row(residual, int(u)))
	}
	residual.Rows = len(free.nodes)
	solve := free.solver.Solve
	if least, most := g.WeightRange(j); most > wideWeights*least {
		solve = free.solver.SolvePointwise
	}
	step, err := solve(j, residual, tol)
	if err != nil {
		return err
	}
	for i, u := range free.nodes {
		floats.Add(dense.Row(f, int(u)), dense.Row(step, i))
	}
	if !a.clamped {
		// Soft anchors barely fix a component's constant, but their pulls must balance.
		drifts, _ := a.componentMeans(j, f.Cols, func(i int) []float64 { return dense.Row(f, int(a.nodes[i])) })
		floats.Sub(means.Data, drifts.Data)
	}
	return nil
}
