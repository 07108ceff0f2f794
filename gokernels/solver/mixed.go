package solver

import (
	"math"

	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// A round in float32 aims to divide the residual by at most this. Its rounding is 1.7e7 times
	// smaller than its numbers, and the rest is room for a solution that outgrows the right-hand side.
	mostGain = 1e5
	// A round falls short where the correction is far larger than its residual, and the next then makes up for
	// that. One that divides the residual by less than this shows that the solution itself is so.
	leastGain = 10
	// So does one of more steps than this.
	mostNarrowSteps = 500
)

// mixedSolve solves for two blocks of columns at the price of one, by iterative refinement: their
// residuals are taken in float64, and conjugate gradients find the corrections in float32.
type mixedSolve struct {
	narrow *pcg.Iteration[float32]
	halves [2]*blockSolve // whose q are the narrow p and q, which are idle between rounds
}

func newMixedSolve(s *pcg.System) *mixedSolve {
	m := &mixedSolve{narrow: pcg.NewIteration[float32](s, lanes.Full[float32]())}
	n, width := s.NumNodes(), lanes.Full[float64]()
	for which, idle := range []lanes.Block[float32]{m.narrow.P, m.narrow.Q} {
		it := &pcg.Iteration[float64]{System: s, X: lanes.New[float64](n, width), Q: lanes.Reuse(idle)}
		m.halves[which] = &blockSolve{Iteration: it, b: lanes.New[float64](n, width)}
	}
	return m
}

// refine solves for the halves' b from x = 0, and returns the largest relative residual. It gives up, above
// tol, if float32 does not suit the system.
func (m *mixedSolve) refine(j *job.Job, tol, patience float64) float64 {
	it := m.narrow
	initial := m.loadResiduals(j, 1, false)
	residual, unit := 1.0, 1.0 // r holds the residuals in a unit that keeps them near the size of b
	for {
		rounds := math.Ceil(math.Log(residual/(margin*tol)) / math.Log(mostGain))
		aim := residual * math.Pow(margin*tol/residual, 1/rounds)
		for lane, rr := range initial {
			it.Goal[lane] = rr * (aim / unit) * (aim / unit)
		}
		it.Start(j)
		current := func() float64 { return unit * worstRatio(it.RR, initial) }
		iterate(j, it, course{tol, patience, mostNarrowSteps, current, m.halves[0].report})
		m.addCorrections(j, unit)
		before := residual
		residual, unit = worstRatio(m.loadResiduals(j, aim, true), initial), aim
		// A round that was asked for little may give little.
		if residual <= tol || !(residual < max(before/leastGain, min(2*aim, before/2))) {
			return residual
		}
	}
}

// loadResiduals sets the narrow r to the residuals in the given unit, and returns their squared lengths.
// Unless moved, x is 0.
func (m *mixedSolve) loadResiduals(j *job.Job, unit float64, moved bool) lanes.Values {
	s, width := m.narrow.System, lanes.Full[float64]()
	products := []lanes.Block[float64]{m.halves[0].X, m.halves[1].X}
	if moved {
		j.For(len(m.halves), 1, func(_, which, _ int) {
			w := m.halves[which]
			pcg.Centre(s, w.X)
			pcg.Multiply(j, s.Operator, w.X, w.Q)
			products[which] = w.Q
		})
	}
	grain := pcg.NodeGrain(width)
	shares := make([]lanes.Values, s.NumNodes()/grain+1)
	j.For(s.NumNodes(), grain, func(_, lo, hi int) {
		for which, w := range m.halves {
			squares := lanes.Narrow(lo, hi, w.b, products[which], 1/unit, m.narrow.R, which)
			copy(shares[lo/grain][which*width:], squares[:width])
		}
		clear(m.narrow.X.Data[2*width*lo : 2*width*hi])
		clear(m.narrow.Q.Data[2*width*lo : 2*width*hi])
	})
	return pcg.Total(shares)
}

// addCorrections adds the narrow x, which is in the given unit, to the halves'.
func (m *mixedSolve) addCorrections(j *job.Job, unit float64) {
	j.For(m.narrow.System.NumNodes(), pcg.NodeGrain(m.narrow.X.Width), func(_, lo, hi int) {
		for which, w := range m.halves {
			lanes.AddWidened(lo, hi, w.X, unit, m.narrow.X, which)
		}
	})
}

// solve carries out the task for both halves. Where refinement gives up, float64 starts afresh.
func (m *mixedSolve) solve(j *job.Job, columns block, task residualTask) error {
	var constants [2][]float64
	width := lanes.Full[float64]()
	err := j.Try(columns.given.Cols, width, func(_, lo, hi int) error {
		w := m.halves[lo/width]
		if err := w.take(columns.part(lo, hi)); err != nil {
			return err
		}
		constants[lo/width] = w.constants(w.loadCentred(), task.gain)
		return nil
	})
	if err != nil {
		return err
	}
	m.narrow.Factor = task.factor
	reached := m.refine(j, task.tol, task.patience)
	return j.Try(len(m.halves), 1, func(_, which, _ int) error {
		w := m.halves[which]
		if reached <= task.tol {
			return task.finish(w, constants[which], reached)
		}
		if w.P.Data == nil {
			w.P = lanes.New[float64](w.System.NumNodes(), w.X.Width)
		}
		w.R = lanes.Reuse([]lanes.Block[float32]{m.narrow.X, m.narrow.R}[which])
		clear(w.X.Data)
		clear(w.Q.Data)
		w.Factor = m.narrow.Factor
		return w.convergeAndFinish(j, task, constants[which])
	})
}
