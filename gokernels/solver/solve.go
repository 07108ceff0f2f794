package solver

import (
	"cmp"
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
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
	factor, patience := m.Plan(j, b.Cols)
	return solveBlocks(j, m, b, tol, func(w *blockSolve) error {
		w.Factor = factor
		constants := w.constants(w.loadCentred(), 1)
		reached, err := w.converge(j, tol, patience)
		err = cmp.Or(err, w.store(m.Scale, constants))
		if err != nil || reached > tol {
			return cmp.Or(err, checkResidual(j, reached, tol))
		}
		if reached+w.roundingBound(j, constants) > tol {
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

// converge iterates until the true residual, not just the recurrence's, meets tol, or
// rounding stops it. It returns that residual.
func (w *blockSolve) converge(j *job.Job, tol, patience float64) (float64, error) {
	copy(w.R.Data, w.b.Data)
	w.Goal = lanes.Values{}
	w.Start(j)
	initial := w.RR
	worst := func() (residual float64) {
		for lane, rr := range w.RR {
			if rr != 0 {
				residual = max(residual, math.Sqrt(rr/initial[lane]))
			}
		}
		return residual
	}
	for steps, best, aim := 0, math.Inf(1), 0.95*tol; ; aim /= 3 {
		for lane, rr := range initial {
			w.Goal[lane] = rr * math.Pow(max(aim, 1e-17), 2)
		}
		history := []float64{worst()}
		for ; !w.Converged() && !w.BrokeDown && steps < pcg.MostSteps; steps++ {
			w.Step(j)
			history = append(history, worst())
			w.report(math.Log(worst()) / math.Log(tol))
			if w.Factor == nil && !w.Converged() && (w.BrokeDown || pcg.TooSlow(history, tol, patience)) {
				w.Factor = w.System.Preconditioner(j)
				w.Start(j)
			}
		}
		settled := w.Converged()
		w.trueResidual(j)
		switch residual := worst(); {
		case residual <= tol:
			return residual, nil
		case residual < best/2 && steps < pcg.MostSteps:
			best = residual
			w.Start(j)
		case settled || w.BrokeDown:
			return residual, nil
		default:
			return residual, fault.New(fault.NotConverged,
				"the solve did not converge: the relative residual is %.1e after %d steps, and tol is %g; "+
					"raise tol or add a shift", residual, steps, tol)
		}
	}
}

// trueResidual centres x, and sets r to b − Mx.
func (w *blockSolve) trueResidual(j *job.Job) {
	pcg.Centre(w.System, w.X)
	pcg.Multiply(j, w.System.Operator, w.X, w.Q)
	copy(w.R.Data, w.b.Data)
	w.UpdateResidual(j, &pcg.Ones)
}
