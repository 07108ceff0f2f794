package regression

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// Up to so many products, a pass in twice the precision takes some 20 ms. Beyond this condition
// number it is worth its time at any size, as plain sums could leave few digits.
const compensatedProducts, compensatedCondition = 1 << 20, 1e6

// twofold is an unevaluated sum of two float64, with twice their precision (Ogita, Rump and Oishi 2005).
type twofold struct{ high, low float64 }

func (t *twofold) addProduct(a, b float64) {
	product := float64(a * b)
	sum := t.high + product
	part := sum - t.high
	t.low += (t.high - (sum - part)) + (product - part) + math.FMA(a, b, -product)
	t.high = sum
}

// compensatedResidual is residual for a system without G, with sums in twice the precision.
// Refinement with it reaches the solution of the stored data to the last digits.
func (n *normalSystem) compensatedResidual(j *job.Job, x, misfit dense.Matrix) dense.Matrix {
	s, width := n.Sides[0], x.Cols
	rows := job.Make[twofold](s.Rows * width)
	sums := make([]twofold, len(x.Data))
	for at, value := range n.b.Data {
		rows[at].high = value
	}
	s.Each(j, func(row, col int, value float64) {
		for c := range width {
			rows[row*width+c].addProduct(-value, x.Data[col*width+c])
		}
	})
	for at, row := range rows {
		misfit.Data[at] = row.high + row.low
		var weighted twofold
		square := n.Weight(at/width) * n.Weight(at/width)
		weighted.addProduct(square, row.high)
		weighted.addProduct(square, row.low)
		rows[at] = weighted
	}
	s.Each(j, func(row, col int, value float64) {
		for c := range width {
			sums[col*width+c].addProduct(value, rows[row*width+c].high)
			sums[col*width+c].addProduct(value, rows[row*width+c].low)
		}
	})
	r := dense.New(x.Rows, width)
	for at := range sums {
		sums[at].addProduct(-n.ridge, x.Data[at])
		r.Data[at] = sums[at].high + sums[at].low
	}
	return r
}
