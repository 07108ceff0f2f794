package solver

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

// Rounding can hold the residual of a system above the default tolerance once its
// degrees exceed the shift by this factor, and the lightest weights by its square root.
const stiffRatio = 1e6

// Interpolate returns the x that minimises xᵀLx + Σ shift (x − target)² for each column
// of targets, and is 0 on the components without a shift. Every entry is a weighted mean of
// the targets, so unlike a general solution it can be found to tol whatever the weights.
func (s *Solver) Interpolate(j *job.Job, targets dense.Matrix, tol float64) (dense.Matrix, error) {
	m := s.system
	if !m.IsSpread && m.NumNodes() > 0 && m.ComponentShift[0] > 0 &&
		slices.Min(m.ComponentShift) == slices.Max(m.ComponentShift) {
		return smooth(j, m, targets, m.ComponentShift[0], tol)
	}
	return solveBlocks(j, m.InOwnBasis(j), targets, tol, func(w *blockSolve) error {
		w.load()
		for u := range m.NumNodes() {
			floats.Scale(m.ShiftAt(u)*w.System.Scale, w.b.Row(u))
		}
		return cmp.Or(w.solveLoaded(j, tol), w.store(1, nil))
	})
}

// smooth is Interpolate for one shift at all nodes, which leaves each component's mean as it is.
func smooth(j *job.Job, s *pcg.System, targets dense.Matrix, shift, tol float64) (dense.Matrix, error) {
	pointwise := false
	if s.Heaviest() > stiffRatio*shift {
		least, most := s.Graph.WeightRange(j)
		pointwise = most*most > stiffRatio*least*least
	}
	if pointwise {
		return solveBlocks(j, s, targets, tol, func(w *blockSolve) error {
			constants := w.constants(w.loadCentred(), shift)
			return cmp.Or(w.convergePointwise(j, tol), w.store(s.Scale*shift, constants))
		})
	}
	return solveByResidual(j, s, targets, tol, shift, func(w *blockSolve, constants []float64, reached float64) error {
		return cmp.Or(checkResidual(j, reached, tol), w.store(s.Scale*shift, constants))
	})
}

// SourceResponse returns a positive multiple of the potentials under a unit source at every
// node of the components that have a shift.
func (s *Solver) SourceResponse(j *job.Job, tol float64) ([]float64, error) {
	m := s.system
	sources := dense.New(m.NumNodes(), 1)
	for u, component := range m.Components.Label {
		if m.ComponentShift[component] != 0 {
			sources.Data[u] = 1
		}
	}
	x, err := solveBlocks(j, m.InOwnBasis(j), sources, tol, func(w *blockSolve) error {
		w.load()
		err := w.solveLoaded(j, tol)
		return cmp.Or(err, w.store(1/max(largest(w.X)[0], 0x1p-1022), nil))
	})
	return x.Data, err
}

// solveLoaded sets x to the potentials of the scaled matrix under the nodes' flows in b,
// which must vanish on the components without a shift.
func (w *blockSolve) solveLoaded(j *job.Job, tol float64) error {
	w.toCoordinates(0)
	estimate := newBiCGSTAB(j, w).refine(j, onPotentials, tol)
	w.System.Basis.Potentials(w.X)
	return checkPointwise(estimate, tol)
}
