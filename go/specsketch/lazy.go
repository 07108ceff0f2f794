package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
)

// GraphInPlace is [NewGraph], except that a dense symmetric matrix becomes a lazy graph, which
// reads it where it lies. That matrix too must then stay unchanged for as long as the graph is used.
func GraphInPlace(ctx context.Context, adjacency mat.Matrix, options ...func(*GraphOptions)) (*Graph, error) {
	o := configure(GraphOptions{Options: graph.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Graph, error) {
		a := borrow(j, adjacency, "adjacency")
		if inPlace := lazy.FromMatrix(j, a, o.Options); inPlace != nil {
			return &Graph{lazy: inPlace}, nil
		}
		return wrapGraph(graph.FromMatrix(j, a, o.Options))
	})
}

// DensifyLazily returns the result of [Densify] as a lazy graph.
func DensifyLazily(ctx context.Context, g *Graph, hops int, options ...func(*Call)) (*Graph, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*Graph, error) {
		return &Graph{lazy: must(lazy.Hops(g.unwrap(j, "g"), hops))}, nil
	})
}

// IsLazy reports whether the graph's rows are made whenever they are read.
func (g *Graph) IsLazy() bool { return g != nil && g.lazy != nil }

// CountEdges returns the number of edges. For a lazy graph that takes one pass, the first time.
func (g *Graph) CountEdges(ctx context.Context, options ...func(*Call)) (int, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (int, error) {
		if g.IsLazy() {
			return g.lazy.Census(j).Edges, nil
		}
		return g.unwrap(j, "the graph").NumEdges(), nil
	})
}
