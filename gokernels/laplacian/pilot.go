package laplacian

import (
	"cmp"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/degrees"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// A pilot keeps about this many edges for each node, and rescales them in so many sweeps.
const pilotEdges, pilotSweeps = 12, 4

// needsPilot reports whether a graph is so dense that factoring it would cost more
// than the extra iterations of a sample's factor.
func needsPilot(g *graph.Graph) bool {
	return g.NumEdges() > 1<<12 && float64(g.NumEdges()) > 2*pilotEdges*float64(g.NumNodes())
}

// pilot returns the graph to factor in place of the solver's, in the units of its rows, and
// the most by which it overweights an edge. It samples by w/deg(u) + w/deg(v), where a group
// of the basis counts as one more node. That is blind to other narrow cuts; a spanning forest
// spans those, and conjugate gradients absorb the few bad directions they leave.
func (s *Solver) pilot(j *job.Job) (sample *graph.Graph, stretch float64) {
	j.Report("sampling a preconditioner", 0)
	g, forest := s.rows.graph, s.graph.SpanningForest(j)
	rates, totals := job.Make[float64](g.NumNodes()), g.Degrees
	var owners []int32
	var cuts *degrees.Cuts
	if s.hasGroups() {
		owners, cuts, totals = s.basis.Owners(), degrees.NewCuts(s.basis, g.Degrees), scaled(s.graph.Degrees, s.scale)
		for c, u := range owners {
			rates[c] = pilotEdges / min(totals[u], cmp.Or(cuts.Left(c), totals[u]))
		}
	} else {
		for u, degree := range totals {
			rates[u] = pilotEdges / degree
		}
	}
	edges := sampleByRates(j, g, rates)
	own := slices.Clone(edges.W)
	for k, w := range own {
		u, v := edges.U[k], edges.V[k]
		edges.W[k] = max(w, 1/(rates[u]+rates[v]))
		if owners != nil {
			edges.U[k], edges.V[k] = owners[u], owners[v]
		}
	}
	degrees.Match(j, edges, own, totals, cuts, pilotSweeps)
	stretch = 1
	for k, w := range own {
		stretch = max(stretch, edges.W[k]/w)
	}
	if s.basis != nil {
		forest.W = scaled(forest.W, s.scale)
	}
	edges.Extend(forest)
	// A forest edge keeps its own weight even if it was sampled: it may be a bridge.
	sample, err := graph.FromEdges(j, s.NumNodes(), edges, graph.Min)
	if err != nil {
		panic(err)
	}
	return sample, stretch
}

// sampleByRates keeps each edge with the probability w (rates[u] + rates[v]).
func sampleByRates(j *job.Job, g *graph.Graph, rates []float64) (edges graph.Edges) {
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
	for _, part := range parts {
		edges.Extend(part)
	}
	return edges
}
