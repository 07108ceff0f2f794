package laplacian

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// DefaultTolerance is the relative residual that a solve reaches by default.
const DefaultTolerance = 1e-8

// SolveOptions holds a caller's choices for Solve.
type SolveOptions struct{ Tol float64 }

// DefaultSolveOptions returns the defaults of Solve.
func DefaultSolveOptions() SolveOptions { return SolveOptions{Tol: DefaultTolerance} }

const (
	mostSteps = 5000
	// A residual that rounding holds above the tolerance is a warning up to here.
	acceptableFloor = 1e-5
)

// Solve returns x with ‖b − Mx‖ ≤ tol ‖b‖ in each column, for M = L + diag(shift).
// On a component without a shift, b's mean is dropped and x has mean 0: that is the
// least-squares solution of least norm.
func (s *Solver) Solve(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error) {
	factor, patience := s.plan(j, b.Cols)
	return s.solveBlocks(j, b, tol, func(w *blockSolve) error {
		w.factor = factor
		return w.converge(j, tol, patience)
	})
}

// solveBlocks has converge solve for each block of columns.
func (s *Solver) solveBlocks(j *job.Job, b dense.Matrix, tol float64, converge func(w *blockSolve) error) (dense.Matrix, error) {
	if err := CheckTolerance(tol); err != nil {
		return dense.Matrix{}, err
	}
	if b.Rows != s.NumNodes() {
		return dense.Matrix{}, fault.Invalidf("b has %d rows for %d nodes; give one row for each node", b.Rows, s.NumNodes())
	}
	x, width := dense.New(b.Rows, b.Cols), widthFor(b.Cols)
	blocks := (b.Cols + width - 1) / width
	if err := job.Fits(40*float64(b.Rows)*float64(width*min(blocks, j.Threads())), "the solve"); err != nil {
		return dense.Matrix{}, err
	}
	workers := make([]*blockSolve, j.Threads())
	err := j.Try(b.Cols, width, func(worker, lo, hi int) error {
		if own := blockWidth(hi - lo); workers[worker] == nil || workers[worker].b.Width != own {
			workers[worker] = &blockSolve{iteration: newIteration[float64](s, own, nil), b: lanes.New[float64](b.Rows, own)}
		}
		w := workers[worker]
		w.report = func(done float64) { j.Report("solving", (float64(lo/width)+done)/float64(blocks)) }
		if err := w.load(b, lo, hi); err != nil {
			return err
		}
		if err := converge(w); err != nil {
			return err
		}
		return w.store(x, lo, hi)
	})
	return x, err
}

// widthFor returns the width of the blocks in which to take the given columns.
func widthFor(columns int) int {
	if columns <= 2 {
		return 1
	}
	return lanes.Full[float64]()
}

// blockWidth returns the width of a block that holds the given columns.
func blockWidth(columns int) int {
	if columns == 1 {
		return 1
	}
	return lanes.Full[float64]()
}

// blockSolve solves for one block of columns.
type blockSolve struct {
	*iteration[float64]
	b      lanes.Block[float64] // the columns over their sizes, centred
	sizes  lanes.Values
	means  []float64
	report func(done float64)
}

func (w *blockSolve) load(b dense.Matrix, lo, hi int) error {
	w.sizes = lanes.Values{}
	for u := range b.Rows {
		for lane, value := range b.Data[u*b.Stride:][lo:hi] {
			if size := math.Abs(value); !(size <= w.sizes[lane]) {
				if w.sizes[lane] = size; !(size <= math.MaxFloat64) {
					return fault.Invalidf("b[%d, %d] is %v; it must be finite", fault.Index(u), fault.Index(lo+lane), value)
				}
			}
		}
	}
	var inverse lanes.Values
	for lane, size := range w.sizes {
		w.sizes[lane] = max(size, 0x1p-1000)
		inverse[lane] = 1 / w.sizes[lane]
	}
	for u := range b.Rows {
		row := w.b.Row(u)
		for lane, value := range b.Data[u*b.Stride:][lo:hi] {
			row[lane] = value * inverse[lane]
		}
		clear(row[hi-lo:])
	}
	w.means = centre(w.solver, w.b)
	centre(w.solver, w.b) // what rounding left of a large mean would never converge
	return nil
}

// store adds the constant that a component's mean calls for, and undoes the scalings.
func (w *blockSolve) store(x dense.Matrix, lo, hi int) error {
	s, width := w.solver, w.x.Width
	for at, mean := range w.means {
		if w.means[at] = 0; s.level[at/width] > 0 {
			w.means[at] = mean / s.level[at/width]
		}
	}
	for u, component := range s.components.Label {
		row, constants := x.Data[u*x.Stride:][lo:hi], w.means[int(component)*width:]
		for lane, value := range w.x.Row(u)[:hi-lo] {
			if row[lane] = (value*s.scale + constants[lane]) * w.sizes[lane]; row[lane]-row[lane] != 0 {
				return fault.Invalidf("the solution overflows at node %d; scale b down, or the weights or shift up", fault.Index(u))
			}
		}
	}
	return nil
}

// converge iterates until the true residual, not just the recurrence's, meets tol.
func (w *blockSolve) converge(j *job.Job, tol, patience float64) error {
	clear(w.x.Data)
	copy(w.r.Data, w.b.Data)
	w.goal = lanes.Values{}
	w.start(j)
	initial := w.rr
	worst := func() (residual float64) {
		for lane, rr := range w.rr {
			if rr != 0 {
				residual = max(residual, math.Sqrt(rr/initial[lane]))
			}
		}
		return residual
	}
	for steps, best, aim := 0, math.Inf(1), 0.95*tol; ; aim /= 3 {
		for lane, rr := range initial {
			w.goal[lane] = rr * math.Pow(max(aim, 1e-17), 2)
		}
		history := []float64{worst()}
		for ; !w.converged() && !w.broken && steps < mostSteps; steps++ {
			w.step(j)
			history = append(history, worst())
			w.report(math.Log(worst()) / math.Log(tol))
			if w.factor == nil && !w.converged() && (w.broken || outlasts(history, tol, patience)) {
				w.factor = w.solver.preconditioner(j)
				w.start(j)
			}
		}
		settled := w.converged()
		w.trueResidual(j)
		switch residual := worst(); {
		case residual <= tol:
			return nil
		case residual < best/2 && steps < mostSteps:
			best = residual
			w.start(j)
		case residual <= acceptableFloor && (settled || w.broken):
			j.Warnf("float64 rounding limits the relative residual to about %.0e, above tol = %g", residual, tol)
			return nil
		default:
			return fault.New(fault.NotConverged, "the solve did not converge: the relative residual is %.1e after %d steps, and tol is %g; "+
				"the weights may span too many orders of magnitude for float64, so raise tol or add a shift", residual, steps, tol)
		}
	}
}

// trueResidual centres x, and sets r to b − Mx.
func (w *blockSolve) trueResidual(j *job.Job) {
	centre(w.solver, w.x)
	multiply(j, w.solver, w.x, w.q)
	copy(w.r.Data, w.b.Data)
	w.descend(j, &lanes.Values{1, 1, 1, 1, 1, 1, 1, 1})
}
