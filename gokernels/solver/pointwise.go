package solver

import (
	"cmp"
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

// Rounding may hold the estimated error above the tolerance, up to here.
const acceptableError = 1e-6

// SolvePointwise is Solve with tol bounding each column's error at every node, as a
// share of its largest entry. A small residual can hide a wrong value on nodes that
// hang by a light edge; the factor applied to the residual estimates the error itself.
func (s *Solver) SolvePointwise(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error) {
	m := s.system
	return solveBlocks(j, m, b, tol, func(w *blockSolve) error {
		if m.IsSpread {
			return w.solveSpread(j, tol, false)
		}
		constants := w.constants(w.loadCentred(), 1)
		return cmp.Or(w.convergePointwise(j, tol), w.store(m.Scale, constants))
	})
}

// convergePointwise runs conjugate gradients until the estimated error meets tol.
func (w *blockSolve) convergePointwise(j *job.Job, tol float64) error {
	w.Factor, w.InEnergy = w.System.Preconditioner(j), true
	for steps, best := 0, math.Inf(1); ; steps++ {
		w.trueResidual(j)
		w.Start(j)
		worst := w.freezeAccurate(tol)
		if worst <= tol || steps > 0 && !(worst < best/2) || steps >= pcg.MostSteps {
			return checkPointwise(worst, tol)
		}
		for best = worst; worst > tol/2 && !w.Converged() && !w.BrokeDown && steps < pcg.MostSteps; steps++ {
			w.Step(j)
			worst = w.freezeAccurate(tol / 2)
			w.report(math.Log(worst) / math.Log(tol))
		}
	}
}

func checkPointwise(estimate, tol float64) error {
	if estimate <= max(tol, acceptableError) {
		return nil
	}
	return fault.New(fault.NotConverged, "the solve did not converge: the relative error is about %.1e; raise tol",
		estimate)
}

// freezeAccurate stops the lanes whose estimated relative error is within tol, and
// returns the worst estimate.
func (w *blockSolve) freezeAccurate(tol float64) (worst float64) {
	pcg.Centre(w.System, w.Q)
	sizes, misses := largest(w.X), largest(w.Q)
	for lane := range w.X.Width {
		size, miss := sizes[lane], misses[lane]
		w.Goal[lane] = 0
		if miss <= tol*size {
			w.Goal[lane] = math.Inf(1)
		}
		if miss != 0 {
			worst = max(worst, miss/size)
		}
	}
	return worst
}
