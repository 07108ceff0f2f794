package laplacian

import (
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/degrees"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// A pilot keeps about this many edges for each node.
const pilotEdges = 12

// needsPilot reports whether a graph is so dense that factoring it would cost more
// than the extra iterations of a sample's factor.
func needsPilot(g *graph.Graph) bool {
	return g.NumEdges() > 1<<12 && float64(g.NumEdges()) > 2*pilotEdges*float64(g.NumNodes())
}

// pilot returns the graph to factor in place of g, and the most by which it overweights
// an edge. It samples by w/deg(u) + w/deg(v), which is blind to narrow cuts; a spanning
// forest spans those, and conjugate gradients absorb the few bad directions they leave.
func pilot(j *job.Job, g *graph.Graph) (sample *graph.Graph, stretch float64) {
	if !needsPilot(g) {
		return g, 1
	}
	j.Report("sampling a preconditioner", 0)
	rates := job.Make[float64](g.NumNodes())
	for u, degree := range g.Degrees {
		rates[u] = pilotEdges / degree
	}
	key := random.New(0, "pilot")
	parts := make([]graph.Edges, g.NumChunks())
	g.ForRows(j, func(rows *graph.Rows) {
		var kept graph.Edges
		for u := int32(rows.Lo); u < int32(rows.Hi); u++ {
			neighbors, weights := rows.Upper(int(u))
			for k, v := range neighbors {
				if key.Uniform(random.Pair(u, v)) < weights[k]*(rates[u]+rates[v]) {
					kept.Add(u, v, weights[k])
				}
			}
		}
		parts[rows.Chunk] = kept
	})
	var edges graph.Edges
	for _, part := range parts {
		edges.Extend(part)
	}
	own := slices.Clone(edges.W)
	for k, w := range own {
		edges.W[k] = max(w, 1/(rates[edges.U[k]]+rates[edges.V[k]]))
	}
	degrees.Match(j, edges, own, g.Degrees, 4)
	stretch = 1
	for k, w := range own {
		stretch = max(stretch, edges.W[k]/w)
	}
	edges.Extend(g.SpanningForest(j))
	// A forest edge keeps its own weight even if it was sampled: it may be a bridge.
	sample, err := graph.FromEdges(j, g.NumNodes(), edges, graph.Min)
	if err != nil {
		panic(err)
	}
	return sample, stretch
}
