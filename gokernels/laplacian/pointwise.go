package laplacian

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Rounding may hold the estimated error above the tolerance, up to here.
const acceptableError = 1e-6

// SolvePointwise is Solve with tol bounding each column's error at every node, as a
// share of its largest entry. A small residual can hide a wrong value on nodes that
// hang by a light edge; the factor applied to the residual estimates the error itself.
func (s *Solver) SolvePointwise(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error) {
	return s.solveBlocks(j, b, tol, func(w *blockSolve) error {
		w.factor, w.energy = s.preconditioner(j), true
		for steps, best := 0, math.Inf(1); ; {
			w.trueResidual(j)
			w.start(j)
			worst := w.freezeAccurate(tol)
			stalled := !(worst < best/2) || steps >= mostSteps
			if worst <= tol || stalled && worst <= acceptableError {
				return nil
			}
			if stalled && steps > 0 {
				return fault.New(fault.NotConverged, "the solve did not converge: the relative error is about %.1e after %d steps; "+
					"the weights span too many orders of magnitude for float64, so raise tol or drop the lightest edges", worst, steps)
			}
			for best = worst; worst > tol/2 && !w.converged() && !w.broken && steps < mostSteps; steps++ {
				w.step(j)
				worst = w.freezeAccurate(tol / 2)
				w.report(math.Log(worst) / math.Log(tol))
			}
			steps++
		}
	})
}

// freezeAccurate stops the lanes whose estimated relative error is within tol, and
// returns the worst estimate.
func (w *blockSolve) freezeAccurate(tol float64) (worst float64) {
	centre(w.solver, w.q)
	// Sizes order as their bits do, with NaN above all.
	var sizes, misses [8]uint64
	for at, value := range w.x.Data {
		lane := at & (w.x.Width - 1) & 7
		sizes[lane], misses[lane] = max(sizes[lane], math.Float64bits(value)<<1), max(misses[lane], math.Float64bits(w.q.Data[at])<<1)
	}
	for lane := range w.x.Width {
		size, miss := math.Float64frombits(sizes[lane]>>1), math.Float64frombits(misses[lane]>>1)
		if w.goal[lane] = 0; miss <= tol*size {
			w.goal[lane] = math.Inf(1)
		}
		if miss != 0 {
			worst = max(worst, miss/size)
		}
	}
	return worst
}
