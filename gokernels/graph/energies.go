package graph

import (
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
)

// Energies returns xᵀLx for each column of x. It sums w (x[u] − x[v])² over the
// edges, so a tiny energy keeps its relative accuracy.
func (g *Graph) Energies(j *job.Job, x blas64.General) []float64 {
	parts := make([][]float64, g.NumChunks())
	g.ForRows(j, func(rows *Rows) {
		sums := make([]float64, x.Cols)
		for u := rows.Lo; u < rows.Hi; u++ {
			own := x.Data[u*x.Stride:][:x.Cols]
			neighbors, weights := rows.Upper(u)
			for k, v := range neighbors {
				for c, other := range x.Data[int(v)*x.Stride:][:x.Cols] {
					sums[c] += weights[k] * (own[c] - other) * (own[c] - other)
				}
			}
		}
		parts[rows.Chunk] = sums
	})
	energies := make([]float64, x.Cols)
	for _, part := range parts {
		floats.Add(energies, part)
	}
	return energies
}

// WeightRange returns the least and the greatest weight, which are equal if there is no edge.
func (g *Graph) WeightRange(j *job.Job) (least, most float64) {
	if weight, ok := g.Uniform(); ok || g.NumEdges() == 0 {
		return weight, weight
	}
	lows, highs := make([]float64, g.NumChunks()), make([]float64, g.NumChunks())
	g.ForRows(j, func(rows *Rows) {
		low, high := g.WeightAt(0), g.WeightAt(0)
		for _, w := range rows.Weights() {
			if w < low {
				low = w
			} else if w > high {
				high = w
			}
		}
		lows[rows.Chunk], highs[rows.Chunk] = low, high
	})
	return floats.Min(lows), floats.Max(highs)
}
