package solver

import (
	"cmp"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// DefaultTolerance is the relative residual that a solve reaches by default.
const DefaultTolerance = 1e-8

// Options holds a caller's choices for Solve.
type Options struct{ Tol float64 }

// DefaultOptions returns the defaults of Solve.
func DefaultOptions() Options { return Options{Tol: DefaultTolerance} }

// A residual that rounding holds above the tolerance is a warning up to here.
const acceptableFloor = 1e-5

// Solve returns x with ‖b − Mx‖ ≤ tol ‖b‖ in each column, for M = L + diag(shift).
// On a component without a shift, b's mean is dropped and x has mean 0: that is the
// least-squares solution of least norm. Where no float64 vector is that accurate, it
// warns or fails.
func (s *Solver) Solve(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error) {
	m := s.system
	if m.IsSpread {
		return solveBlocks(j, m, b, tol, func(w *blockSolve) error {
			if err := w.solveSpread(j, tol, true); err != nil {
				return err
			}
			return checkResidual(j, w.storedResidual(j), tol)
		})
	}
	return solveByResidual(j, m, b, tol, 1, func(w *blockSolve, constants []float64, reached float64) error {
		if err := w.store(m.Scale, constants); err != nil || reached > tol {
			return cmp.Or(err, checkResidual(j, reached, tol))
		}
		if reached+w.roundingBound(constants) > tol {
			warnOfResidual(j, w.storedResidual(j), tol)
		}
		return nil
	})
}

// checkResidual answers for a residual that rounding may have held above tol.
func checkResidual(j *job.Job, residual, tol float64) error {
	if !(residual <= max(tol, acceptableFloor)) {
		return fault.New(fault.NotConverged, "the solve did not converge: the relative residual is %.1e, and tol is %g; "+
			"float64 cannot represent "+
			"potentials that differ so widely in size, so add a shift, or use resistances or harmonic, "+
			"which need no such vector", residual, tol)
	}
	warnOfResidual(j, residual, tol)
	return nil
}

func warnOfResidual(j *job.Job, residual, tol float64) {
	if residual > tol {
		j.Warnf("float64 rounding limits the relative residual to about %.0e, above tol = %g", residual, tol)
	}
}
