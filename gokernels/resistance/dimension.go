package resistance

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// EffectiveDimension returns Σ λ/(λ + ridge) over the Laplacian's nonzero eigenvalues,
// which is also the sum of weight times resistance over the edges. It is exact at
// ridge 0 and for a small graph, and otherwise has a relative standard error under 0.3%
// (or under 0.06 √dimension, if the dimension is below about 400).
func EffectiveDimension(j *job.Job, g *graph.Graph, ridge float64) (float64, error) {
	const accuracy, mostBatches = 0.003, 32
	if err := fault.CheckNotNegative("ridge", ridge); err != nil {
		return 0, err
	}
	if ridge == 0 {
		return float64(g.NumNodes() - g.Components(j).Count()), nil
	}
	if isSmall(j, g) {
		edges := g.Edges(j)
		exact, err := measurePairs(j, g, edges.U, edges.V, ridge)
		if err != nil {
			return 0, err
		}
		floats.Scale(exact.scale, edges.W)
		return floats.Dot(edges.W, exact.values), nil
	}
	p := newProjection(j, pcg.WithRidge(j, g, ridge), random.New(j.Seed(), "dimension"))
	sum := 0.0
	for drawn := 1; ; drawn++ {
		if err := p.draw(j, drawn-1, 1, accuracy/3); err != nil {
			return 0, err
		}
		sum += p.Dimension(j)
		// One vector's variance is at most twice the dimension.
		if mean := sum / float64(drawn); drawn == mostBatches || math.Sqrt(2/(mean*float64(batchSize*drawn))) <= accuracy {
			return mean, nil
		}
	}
}

// Dimension returns the sum of all of the edges' Leverages.
func (p *Projection) Dimension(j *job.Job) float64 {
	g := p.system.Graph
	sums := make([]float64, g.NumChunks())
	g.ForRows(j, func(rows *graph.Rows) {
		var leverages []float64
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Upper(u)
			leverages = job.Grow(leverages[:0], len(neighbors))[:len(neighbors)]
			p.Leverages(u, neighbors, weights, leverages)
			sums[rows.Chunk] += floats.Sum(leverages)
		}
	})
	return floats.Sum(sums)
}
