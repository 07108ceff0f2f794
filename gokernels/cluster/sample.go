package cluster

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Sample keeps each edge with one probability and divides its weight by it. size is
// that probability, or above 1 the expected number of edges.
//
// A node that is cut off, or left hanging by a thread, would take an eigenvector for
// itself. So the probability rises where a node would expect fewer than ln n edges
// (or that share of its weight from one edge), and the edges between any pieces that
// still fall apart are all kept. The sample has the graph's components.
func Sample(j *job.Job, g *graph.Graph, size float64) (*graph.Graph, error) {
	if !(size > 0) || size > 1 && size != math.Trunc(size) {
		return nil, fault.Invalidf("sample is %v; it must be a share of the edges above 0 and up to 1, or a whole number of edges", size)
	}
	n, rate := g.NumNodes(), size
	if size > 1 {
		rate = size / float64(g.NumEdges())
	}
	if rate >= 1 {
		return g, nil
	}
	j.Report("sampling edges", 0)
	needs, least := job.Make[float64](n), max(math.Log(float64(n)), 4)
	for u, degree := range g.Degrees {
		needs[u] = least / degree
	}
	// The edges at a needy node are drawn one by one, and the others by geometric gaps.
	_, heaviest := g.WeightRange(j)
	needy := func(u int32) bool { return heaviest*needs[u] > rate }
	key, gapScale := random.New(j.Seed(), "cluster sample"), 1/math.Log1p(-rate)
	edges := collect(j, g, func(u int32, neighbors []int32, weights []float64, kept *graph.Edges) {
		if needy(u) {
			for k, v := range neighbors {
				p := weights[k] * max(needs[u], needs[v])
				if draw := key.Uniform(random.Pair(u, v)); (draw < rate || draw < p) && (v > u || !needy(v)) {
					kept.Add(u, v, weights[k]/min(1, max(rate, p)))
				}
			}
			return
		}
		for k, _ := slices.BinarySearch(neighbors, u); k < len(neighbors); k++ {
			k += int(min(gapScale*math.Log(key.Uniform(random.Pair(u, int32(k)))), float64(len(neighbors))))
			if k < len(neighbors) && !needy(neighbors[k]) {
				kept.Add(u, neighbors[k], weights[k]/rate)
			}
		}
	})
	sample, err := graph.FromEdges(j, n, edges, graph.Agree)
	if err != nil || sample.Components(j).Count() == g.Components(j).Count() {
		return sample, err
	}
	pieces := sample.Components(j).Label
	edges.Extend(collect(j, g, func(u int32, neighbors []int32, weights []float64, kept *graph.Edges) {
		for k, v := range neighbors {
			if pieces[u] < pieces[v] {
				kept.Add(u, v, weights[k])
			}
		}
	}))
	return graph.FromEdges(j, n, edges, graph.Agree)
}

// collect lists, in order, the edges that choose keeps from each node's row.
func collect(j *job.Job, g *graph.Graph, choose func(u int32, neighbors []int32, weights []float64, kept *graph.Edges)) (edges graph.Edges) {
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
