package learn

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/solver"
)

// freeSystem is the problem on the nodes that may move.
type freeSystem struct {
	nodes []int32
	// How hard each node of the graph is held: by its own anchor, or by its edges to clamped nodes.
	holds  []float64
	solver *solver.Solver
}

func (a *anchors) freeSystem(j *job.Job) (_ *freeSystem, err error) {
	g := a.graph
	n, rows := g.NumNodes(), g.AllRows()
	moves := a.reached(j)
	holds := job.Make[float64](n)
	for i, u := range a.nodes {
		j.Check()
		if !a.clamped {
			holds[u] = a.stiffness[i]
			continue
		}
		moves[u] = false
		neighbors, weights := rows.Row(int(u))
		for k, v := range neighbors {
			holds[v] += weights[k]
		}
	}
	nodes := job.Make[int32](n)[:0]
	shift := job.Make[float64](n)[:0]
	for u := range int32(n) {
		if moves[u] || !a.clamped {
			nodes, shift = append(nodes, u), append(shift, holds[u])
		}
	}
	if len(nodes) < n {
		if g, err = g.Induced(j, nodes); err != nil {
			return nil, err
		}
	}
	return &freeSystem{nodes, holds, solver.New(j, g, shift)}, nil
}

// interpolate replaces the anchors' targets in f by the solution, for weights of any spread.
func (a *anchors) interpolate(j *job.Job, free *freeSystem, f dense.Matrix, tol float64) error {
	signals, pulls := a.targets.Cols, f
	if a.clamped {
		// A free node is pulled to the weighted mean of its clamped neighbours.
		pulls = dense.New(f.Rows, f.Cols)
		rows := a.graph.AllRows()
		for _, u := range a.nodes {
			j.Check()
			neighbors, weights := rows.Row(int(u))
			for k, v := range neighbors {
				floats.AddScaled(dense.Row(pulls, int(v)), weights[k]/free.holds[v], dense.Row(f, int(u)))
			}
		}
	}
	targets := dense.New(len(free.nodes), signals)
	for i, u := range free.nodes {
		copy(dense.Row(targets, i), dense.Row(pulls, int(u)))
	}
	x, err := free.solver.Interpolate(j, targets, tol)
	if err != nil {
		return err
	}
	for i, u := range free.nodes {
		copy(dense.Row(f, int(u)), dense.Row(x, i))
	}
	if !a.centred {
		return nil
	}
	response, err := free.solver.SourceResponse(j, tol)
	for i, value := range response {
		dense.Row(f, int(free.nodes[i]))[signals] = value
	}
	return err
}
