package sampling

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

const (
	// However small the graph, a node expects so many edges, and so is cut off with probability under e⁻⁴.
	leastExpected = 4
)

// Uniform keeps each edge with the same probability, and divides a kept edge's weight by it. size is
// that probability, or above 1 the expected number of edges.
//
// A node that is cut off, or left hanging by a thread, would take an eigenvector for
// itself. So the probability rises where a node would expect fewer than ln n edges
// (or that share of its weight from one edge), and the edges between any pieces that
// still fall apart are all kept. The sample has the graph's components.
func Uniform(j *job.Job, g *graph.Graph, size float64) (*graph.Graph, error) {
	if !(size > 0) || size > 1 && size != math.Trunc(size) {
		return nil, fault.Invalidf("sample is %v; it must be a share of the edges above 0 and up to 1, "+
			"or a whole number of edges", size)
	}
	n, rate := g.NumNodes(), size
	if size > 1 {
		rate = size / float64(g.NumEdges())
	}
	if rate >= 1 {
		return g, nil
	}
	j.Report("sampling edges", 0)
	needs := job.Make[float64](n)
	least := max(math.Log(float64(n)), leastExpected)
	for u, degree := range g.Degrees {
		needs[u] = least / degree
	}
	// The edges at a needy node are drawn one by one, and the others by geometric gaps.
	_, heaviest := g.WeightRange(j)
	needy := func(u int32) bool { return heaviest*needs[u] > rate }
	key := random.New(j.Seed(), "cluster sample")
	gapScale := 1 / math.Log1p(-rate)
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
