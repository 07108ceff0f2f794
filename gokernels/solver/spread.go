package solver

import (
	"cmp"
	"math"

	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// A net flow this far below its terms is their rounding. Were it driven through
// a light cut, its potential would swamp the solution.
const roundingFlow = 0x1p-42

// solveSpread solves in the basis, to tol at every node, and if asked in the residual too.
func (w *blockSolve) solveSpread(j *job.Job, tol float64, inResidual bool) error {
	s, width := w.System, w.b.Width
	means := w.load()
	for at, value := range w.b.Data {
		w.Q.Data[at] = math.Abs(value)
	}
	noise := min(roundingFlow, tol/16)
	for at, size := range pcg.Affine(s, width, w.Q.View(), w.Q.View(), &pcg.Ones, nil) {
		if math.Abs(means[at]) <= noise*size {
			means[at] = 0
		}
	}
	pcg.SubtractMeans(s, w.b, means)
	w.toCoordinates(noise)
	method := newBiCGSTAB(j, w)
	err := checkPointwise(method.refine(j, onPotentials, tol), tol)
	if inResidual {
		method.refine(j, onFlows, tol/4)
		err = nil // the caller judges by the residual
	}
	s.Basis.Potentials(w.X)
	pcg.Centre(s, w.X)
	return cmp.Or(err, w.store(s.Scale, nil))
}

// toCoordinates sums the nodes' flows in b into their anchors'. It drops a sum that
// is within noise of those of the sizes in q.
func (w *blockSolve) toCoordinates(noise float64) {
	basis := w.System.Basis
	basis.Upwards(func(u int32) {
		flows := w.b.Row(int(u))
		sizes := w.Q.Row(int(u))
		for lane, flow := range flows {
			if math.Abs(flow) < noise*sizes[lane] {
				flows[lane] = 0
			}
		}
		if anchor := int(basis.Anchor[u]); anchor != multiscale.Ground {
			lanes.Subtract(w.b.Row(anchor), -1, flows)
			lanes.Subtract(w.Q.Row(anchor), -1, sizes)
		}
	})
	pcg.RemoveNullPart(w.System, w.b)
}
