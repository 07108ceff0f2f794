package cholesky

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// LogDet returns the logarithm of the product of the pivots, and their number. The node that is
// held at 0 in a component without a shift has none.
func (f *Factor) LogDet() (sum float64, rank int) {
	for _, piece := range append(slices.Concat(f.parts...), f.border...) {
		share := 0.0
		for _, column := range piece.Columns {
			if column.InversePivot > 0 {
				share -= math.Log(column.InversePivot)
				rank++
			}
		}
		sum += share
	}
	return sum, rank
}

// MultiplyRoot overwrites x, which has eight lanes, with L D^½ x. If x has the identity as its
// covariance, the result has the factor.
func (f *Factor) MultiplyRoot(j *job.Job, x lanes.Block[float64]) {
	multiply := func(pieces []lanes.Piece) {
		for _, piece := range slices.Backward(pieces) {
			j.Check()
			multiplyRoot(piece, x)
		}
	}
	multiply(f.border)
	j.For(len(f.parts), 1, func(_, part, _ int) { multiply(f.parts[part]) })
}

// multiplyRoot takes the columns last first, so that each finds its own node's entry unchanged.
func multiplyRoot(piece lanes.Piece, x lanes.Block[float64]) {
	entries := piece.Entries
	for _, column := range slices.Backward(piece.Columns) {
		root := 0.0
		if column.InversePivot > 0 {
			root = 1 / math.Sqrt(column.InversePivot)
		}
		own := (*[8]float64)(x.Row(int(column.Node)))
		for lane := range own {
			own[lane] *= root
		}
		start := len(entries) - int(column.Count)
		for _, entry := range entries[start:] {
			share, other := float64(entry.Share), (*[8]float64)(x.Row(int(entry.Node)))
			for lane := range other {
				other[lane] -= share * own[lane]
			}
		}
		entries = entries[:start]
	}
}
