package laplacian

import (
	"cmp"
	"math"

	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/internal/multiscale"
	"specsketch/gokernels/job"
)

// A net flow this far below its terms is their rounding. Were it driven through
// a light cut, its potential would swamp the solution.
const roundingFlow = 0x1p-42

// solveSpread solves in the basis, to tol at every node, and if asked in the residual too.
func (w *blockSolve) solveSpread(j *job.Job, tol float64, inResidual bool) error {
	s, width := w.solver, w.b.Width
	means := w.load()
	for at, value := range w.b.Data {
		w.q.Data[at] = math.Abs(value)
	}
	noise := min(roundingFlow, tol/16)
	for at, size := range transform(s, width, w.q.View(), w.q.View(), &ones, nil) {
		if math.Abs(means[at]) <= noise*size {
			means[at] = 0
		}
	}
	subtract(s, w.b, means)
	w.toCoordinates(noise)
	method := newStabilized(j, w)
	err := judgePointwise(method.refine(j, onPotentials, tol), tol)
	if inResidual {
		method.refine(j, onFlows, tol/4)
		err = nil // the caller judges by the residual
	}
	s.basis.Potentials(w.x)
	centre(s, w.x)
	return cmp.Or(err, w.store(s.scale, nil))
}

// toCoordinates sums the nodes' flows in b into their anchors'. It drops a sum that
// is within noise of those of the sizes in q.
func (w *blockSolve) toCoordinates(noise float64) {
	basis := w.solver.basis
	basis.Upwards(func(u int32) {
		flows, sizes := w.b.Row(int(u)), w.q.Row(int(u))
		for lane, flow := range flows {
			if math.Abs(flow) < noise*sizes[lane] {
				flows[lane] = 0
			}
		}
		if anchor := int(basis.Anchor[u]); anchor != multiscale.Ground {
			lanes.Subtract(w.b.Row(anchor), -1, flows)
			lanes.Subtract(w.q.Row(anchor), -1, sizes)
		}
	})
	balance(w.solver, w.b)
}
