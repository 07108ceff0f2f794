package sampling

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// collect lists, in order, the edges that choose keeps from each node's row.
func collect(j *job.Job, g *graph.Graph, choose func(u int32, neighbors []int32, weights []float64,
	kept *graph.Edges)) (edges graph.Edges) {
	parts := make([]graph.Edges, g.NumChunks())
	g.ForRows(j, func(rows *graph.Rows) {
		var kept graph.Edges
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Row(u)
			choose(int32(u), neighbors, weights, &kept)
		}
		parts[rows.Chunk] = kept
	})
	for _, part := range parts {
		edges.Extend(part)
	}
	return edges
}
