package learn

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/laplacian"
)

// Beyond this ratio of weights, a small residual no longer means a small error.
const wideWeights = 1e3

// correct adds to f the solution for its residual, on the nodes that may move.
func (a *anchors) correct(j *job.Job, f, residual dense.Matrix, tol float64) (err error) {
	g := a.graph
	free, shift := a.freeNodes(j)
	if len(free) == 0 || f.Cols == 0 {
		return nil
	}
	if len(free) < g.NumNodes() {
		if g, err = g.Induced(j, free); err != nil {
			return err
		}
		for i, u := range free {
			copy(dense.Row(residual, i), dense.Row(residual, int(u)))
		}
		residual.Rows = len(free)
	}
	solver := laplacian.NewSolver(j, g, shift)
	solve := solver.Solve
	if least, most := a.graph.WeightRange(j); most > wideWeights*least {
		solve = solver.SolvePointwise
	}
	step, err := solve(j, residual, tol)
	if err != nil {
		return err
	}
	for i, u := range free {
		floats.Add(dense.Row(f, int(u)), dense.Row(step, i))
	}
	return nil
}

// freeNodes returns the nodes that may move, and how hard each is held: by its own
// anchor, or by its edges to clamped nodes.
func (a *anchors) freeNodes(j *job.Job) (free []int32, shift []float64) {
	n, rows := a.graph.NumNodes(), a.graph.AllRows()
	moves, shift := a.reached(j), job.Make[float64](n)
	for i, u := range a.nodes {
		if j.Check(); !a.clamped {
			shift[u] = a.stiffness[i]
			continue
		}
		moves[u] = false
		neighbors, weights := rows.Row(int(u))
		for k, v := range neighbors {
			shift[v] += weights[k]
		}
	}
	free = job.Make[int32](n)[:0]
	for u := range int32(n) {
		if moves[u] || !a.clamped {
			shift[len(free)], free = shift[u], append(free, u)
		}
	}
	return free, shift[:len(free)]
}
