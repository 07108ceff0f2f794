package solver

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// roundingBound bounds what storing x, with the given constants, adds to its relative residual.
func (w *blockSolve) roundingBound(constants []float64) (bound float64) {
	const unitRoundoff, matrixNorm = 0x1p-53, 3
	n := w.System.NumNodes()
	width := w.X.Width
	scale := w.System.Scale
	xx, bb := lanes.Squares(w.X), lanes.Squares(w.b)
	for at, constant := range constants {
		scaled := constant / w.sizes[at%width] / scale
		xx[at%width] += float64(w.System.Components.Size[at/width]) * scaled * scaled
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
	s, width := w.System, w.X.Width
	image := dense.New(w.found.Rows, w.found.Cols)
	Multiply(j, s.Graph, s.Shift, w.found, image)
	clear(w.b.Data)
	means := w.load()
	var misses, squares lanes.Values
	for u, component := range s.Components.Label {
		for lane, product := range dense.Row(image, u) {
			wanted := w.b.Row(u)[lane]
			miss := wanted - product/w.sizes[lane]
			if s.ComponentShift[component] == 0 {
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
