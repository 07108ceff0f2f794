package sampling

import (
	"cmp"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

const (
	// SubgraphEdges is about the edges for each node that a preconditioning subgraph keeps. More would
	// save steps of conjugate gradients, and cost more to factor and to apply.
	SubgraphEdges = 12
	// Matching the degrees halves the steps on dense graphs; a few sweeps do that.
	subgraphSweeps = 4
	// A graph of fewer edges is factored whole at little cost.
	leastSampledEdges = 1 << 12
)

// NeedsSubgraph reports whether a graph is so dense that factoring it would cost more
// than the extra iterations of a sample's factor.
func NeedsSubgraph(g *graph.Graph) bool {
	return g.NumEdges() > leastSampledEdges && float64(g.NumEdges()) > 2*SubgraphEdges*float64(g.NumNodes())
}

// Subgraph returns the graph to factor in place of whole, and the most by which it overweights
// an edge. With a basis, copies is the graph of its copies, whose weights are scale times whole's;
// without one it is whole.
//
// It samples by w/deg(u) + w/deg(v), where a group
// of the basis counts as one more node. That is blind to other narrow cuts; a spanning forest
// spans those, and conjugate gradients absorb the few bad directions they leave.
func Subgraph(j *job.Job, whole, copies *graph.Graph, basis *multiscale.Basis, scale float64) (sample *graph.Graph,
	stretch float64) {
	j.Report("sampling a preconditioner", 0)
	g, forest := copies, whole.SpanningForest(j)
	rates, totals := job.Make[float64](g.NumNodes()), g.Degrees
	var owners []int32
	var cuts *degrees.Cuts
	if basis != nil && !basis.Flat() {
		owners = basis.Owners()
		cuts = degrees.NewCuts(basis, g.Degrees)
		totals = array.Scaled(whole.Degrees, scale)
		for c, u := range owners {
			rates[c] = SubgraphEdges / min(totals[u], cmp.Or(cuts.Left(c), totals[u]))
		}
	} else {
		for u, degree := range totals {
			rates[u] = SubgraphEdges / degree
		}
	}
	edges := Independent(j, g, "", byRates(rates), 1, random.New(0, "subgraph"))
	own := edges.Own
	if owners != nil {
		edges.U, edges.V = array.Pick(owners, edges.U), array.Pick(owners, edges.V)
	}
	degrees.Match(j, edges.Edges, own, totals, cuts, subgraphSweeps)
	stretch = 1
	for k, w := range own {
		stretch = max(stretch, edges.W[k]/w)
	}
	if basis != nil {
		forest.W = array.Scaled(forest.W, scale)
	}
	edges.Extend(forest)
	// A forest edge keeps its own weight even if it was sampled: it may be a bridge.
	sample, err := graph.FromEdges(j, whole.NumNodes(), edges.Edges, graph.Min)
	if err != nil {
		panic(err)
	}
	return sample, stretch
}
