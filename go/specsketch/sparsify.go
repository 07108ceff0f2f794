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
	Graph              *Graph
	Epsilon            *float64 // the measured spectral error; nil if it was not measured
	EpsilonBound       *float64 // at least the true error, but for one seed in a thousand; nil if Epsilon is
	Ridge              float64
	EffectiveDimension *float64 // of the original; nil if it was not needed
	Method             string
	OriginalEdges      int
	Seed               int64
}

// Sparsify keeps a few of a graph's edges, reweighted so that its Laplacian changes little.
func Sparsify(ctx context.Context, g *Graph, options ...func(*SparsifyOptions)) (*Sparsifier, error) {
	o := configure(SparsifyOptions{Options: sparsify.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Sparsifier, error) {
		return wrapSparsifier(sparsify.Sparsify(j, g.unwrap("g"), o.Options))
	})
}

func wrapSparsifier(s *sparsify.Sparsifier, err error) (*Sparsifier, error) {
	if err != nil {
		return nil, err
	}
	return &Sparsifier{
		Graph: &Graph{s.Graph}, Epsilon: s.Epsilon, EpsilonBound: s.EpsilonBound, Ridge: s.Ridge,
		EffectiveDimension: s.EffectiveDimension, Method: s.Method, OriginalEdges: s.OriginalEdges, Seed: s.Seed,
	}, nil
}
