package specsketch

import (
	"context"

	"specsketch/gokernels/job"
	"specsketch/gokernels/sparsify"
)

// SparsifyOptions configures [Sparsify]. Set at most one of Epsilon and Edges.
type SparsifyOptions struct {
	Call
	sparsify.Options
}

// Sparsifier is a reweighted subgraph, and what is known of it.
type Sparsifier struct {
	Graph   *Graph
	Epsilon *float64 // the measured spectral error; nil if it was not measured
	// at least the true error, but for one seed in a thousand; nil if Epsilon is nil or estimated
	EpsilonBound       *float64
	Ridge              float64
	EffectiveDimension *float64 // of the original; nil if it was not needed
	Method             string
	OriginalEdges      int
	Seed               int64
	Estimated          bool // Epsilon is against a larger sample of a lazy graph, in place of the whole
}

// Sparsify keeps a few of a graph's edges, reweighted so that its Laplacian changes little.
// A lazy graph is read a few times, and memory follows the nodes and the edges kept.
func Sparsify(ctx context.Context, g *Graph, options ...func(*SparsifyOptions)) (*Sparsifier, error) {
	o := configure(SparsifyOptions{Options: sparsify.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Sparsifier, error) {
		if g.IsLazy() {
			return wrapSparsifier(sparsify.OfLazy(j, g.lazy, o.Options))
		}
		return wrapSparsifier(sparsify.Sparsify(j, g.unwrap(j, "g"), o.Options))
	})
}

func wrapSparsifier(s *sparsify.Sparsifier, err error) (*Sparsifier, error) {
	if err != nil {
		return nil, err
	}
	return &Sparsifier{
		Graph: &Graph{inner: s.Graph}, Epsilon: s.Epsilon, EpsilonBound: s.EpsilonBound, Ridge: s.Ridge,
		EffectiveDimension: s.EffectiveDimension, Method: s.Method, OriginalEdges: s.OriginalEdges, Seed: s.Seed,
		Estimated: s.Estimated,
	}, nil
}
