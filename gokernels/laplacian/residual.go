package laplacian

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// roundingBound bounds what storing x, with the given constants, adds to its relative residual.
func (w *blockSolve) roundingBound(j *job.Job, constants []float64) (bound float64) {
	const unitRoundoff, matrixNorm = 0x1p-53, 3
	n, width, scale := w.solver.NumNodes(), w.x.Width, w.solver.scale
	var zero lanes.Values
	xx, _ := lanes.Descend(0, n, w.x, w.q, &zero, nil)
	bb, _ := lanes.Descend(0, n, w.b, w.q, &zero, nil)
	for at, constant := range constants {
		scaled := constant / w.sizes[at%width] / scale
		xx[at%width] += float64(w.solver.components.Size[at/width]) * scaled * scaled
	}
	for lane := range w.given.Cols {
		if xx[lane] == 0 {
			continue
		}
		// Before centring, b had an entry of size 1. Underflow adds an absolute error.
		underflow := math.Sqrt(float64(n)) * (math.SmallestNonzeroFloat64 / (scale * w.sizes[lane]))
		bound = max(bound, matrixNorm*(2*unitRoundoff*math.Sqrt(xx[lane])+underflow)/math.Sqrt(max(bb[lane], 1)))
	}
	return bound
}

// storedResidual returns the largest relative residual of the columns as the caller gets them.
func (w *blockSolve) storedResidual(j *job.Job) (worst float64) {
	s, width := w.solver, w.x.Width
	image := dense.New(w.found.Rows, w.found.Cols)
	s.Multiply(j, w.found, image)
	clear(w.b.Data)
	means := w.load()
	var misses, squares lanes.Values
	for u, component := range s.components.Label {
		for lane, product := range dense.Row(image, u) {
			wanted := w.b.Row(u)[lane]
			miss := wanted - product/w.sizes[lane]
			if s.level[component] == 0 {
				miss -= means[int(component)*width+lane]
			}
			misses[lane] += miss * miss
			squares[lane] += wanted * wanted
		}
	}
	for lane, miss := range misses {
		if miss != 0 {
			worst = max(worst, math.Sqrt(miss/squares[lane]))
		}
	}
	return worst
}
