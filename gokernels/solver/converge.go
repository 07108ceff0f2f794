package solver

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// The recurrence aims at this share of the tolerance, so that the true residual seldom misses it.
const margin = 0.95

// residualTask is a solve to a relative residual.
type residualTask struct {
	tol, patience float64
	factor        *pcg.Preconditioner // to start with; nil for the diagonal
	gain          float64             // of the solution, for its constants
	// finish stores a block's solution, given the residual that it reached, which rounding may hold above tol.
	finish func(w *blockSolve, constants []float64, reached float64) error
}

// solveByResidual solves for each column of b, in a system that is not spread.
func solveByResidual(j *job.Job, s *pcg.System, b dense.Matrix, tol, gain float64,
	finish func(w *blockSolve, constants []float64, reached float64) error) (dense.Matrix, error) {
	task := residualTask{tol: tol, gain: gain, finish: finish}
	task.factor, task.patience = s.Plan(j, b.Cols)
	width := pcg.WidthFor(b.Cols)
	// After an exact factor there are too few steps to repay the rounds of refinement.
	if b.Cols > lanes.Full[float64]() && (task.factor == nil || !task.factor.Exact) {
		width = lanes.Full[float32]()
	}
	plain, mixed := make([]*blockSolve, j.Threads()), make([]*mixedSolve, j.Threads())
	return forBlocks(j, s, b, tol, width, func(worker int, columns block) error {
		if columns.given.Cols > lanes.Full[float64]() {
			if mixed[worker] == nil {
				mixed[worker] = newMixedSolve(s)
			}
			return mixed[worker].solve(j, columns, task)
		}
		plain[worker] = plain[worker].fitting(s, columns)
		w := plain[worker]
		if err := w.take(columns); err != nil {
			return err
		}
		w.Factor = task.factor
		return w.convergeAndFinish(j, task, w.constants(w.loadCentred(), gain))
	})
}

func (w *blockSolve) convergeAndFinish(j *job.Job, task residualTask, constants []float64) error {
	reached, err := w.converge(j, task.tol, task.patience)
	if err != nil {
		return err
	}
	return task.finish(w, constants, reached)
}

// converge iterates until the true residual, not just the recurrence's, meets tol, or
// rounding stops it. It returns that residual.
func (w *blockSolve) converge(j *job.Job, tol, patience float64) (float64, error) {
	initial := lanes.Squares(w.b)
	worst := func() float64 { return worstRatio(w.RR, initial) }
	if w.Factor != nil && w.Factor.Exact {
		copy(w.X.Data, w.b.Data)
		cholesky.Apply(j, w.Factor.Factor, w.X)
		if w.trueResidual(j); worst() <= tol {
			return worst(), nil
		}
	} else {
		copy(w.R.Data, w.b.Data)
	}
	w.Goal = lanes.Values{}
	w.Start(j)
	for steps, best, aim := 0, math.Inf(1), margin*tol; ; aim /= 3 {
		for lane, rr := range initial {
			w.Goal[lane] = rr * math.Pow(max(aim, 1e-17), 2)
		}
		steps += iterate(j, w.Iteration, course{tol, patience, pcg.MostSteps - steps, worst, w.report})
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

// course is how an iteration is watched.
type course struct {
	tol, patience float64
	mostSteps     int
	residual      func() float64 // the largest relative one at present
	report        func(done float64)
}

// iterate steps until the lanes reach their goals, and returns the steps that it took. It turns to the
// factor if the diagonal is too slow for the tolerance.
func iterate[T lanes.Float](j *job.Job, it *pcg.Iteration[T], c course) (steps int) {
	history := []float64{c.residual()}
	for ; !it.Converged() && !it.BrokeDown && steps < c.mostSteps; steps++ {
		it.Step(j)
		history = append(history, c.residual())
		c.report(math.Log(c.residual()) / math.Log(c.tol))
		if it.Factor == nil && !it.Converged() && (it.BrokeDown || pcg.TooSlow(history, c.tol, c.patience)) {
			it.Factor = it.System.Preconditioner(j)
			it.Start(j)
		}
	}
	return steps
}

// worstRatio returns the largest ratio of two lengths, given their squares.
func worstRatio(squares, initial lanes.Values) (worst float64) {
	for lane, square := range squares {
		if square != 0 {
			worst = max(worst, math.Sqrt(square/initial[lane]))
		}
	}
	return worst
}

// trueResidual centres x, and sets r to b − Mx.
func (w *blockSolve) trueResidual(j *job.Job) {
	pcg.Centre(w.System, w.X)
	pcg.Multiply(j, w.System.Operator, w.X, w.Q)
	copy(w.R.Data, w.b.Data)
	w.UpdateResidual(j, &pcg.Ones)
}
