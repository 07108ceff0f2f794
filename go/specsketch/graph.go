package specsketch

import (
	"context"
	"slices"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
	"specsketch/gokernels/matrix"
)

// Graph is an undirected graph with positive weights. It is immutable.
//
// A graph is stored, or lazy: its rows are made whenever they are read. [KernelGraph],
// [DensifyLazily] and [GraphInPlace] make lazy ones. [Sparsify] and the first argument of
// [SpectralError] take a lazy graph of any size. Other calls store it while they run, and
// return [ErrTooLarge] if it should be sparsified first.
type Graph struct {
	// At most one is set.
	inner *graph.Graph
	lazy  *lazy.Graph
}

// Edges lists edges: edge k joins U[k] and V[k]. If Weights is nil, every weight is 1.
type Edges struct {
	U, V    []int
	Weights []float64
}

// GraphOptions configures [NewGraph] and [GraphInPlace].
type GraphOptions struct {
	Call
	graph.Options
}

// EdgeOptions configures [GraphFromEdges].
type EdgeOptions struct {
	Call
	graph.EdgeOptions
}

// NewGraph returns the graph of a symmetric adjacency matrix, without its diagonal.
// Unless Copy is set, the graph may share the values of a *sparse.CSR or *sparse.CSC,
// which must then stay unchanged for as long as the graph is used.
func NewGraph(ctx context.Context, adjacency mat.Matrix, options ...func(*GraphOptions)) (*Graph, error) {
	o := configure(GraphOptions{Options: graph.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Graph, error) {
		return wrapGraph(graph.FromMatrix(j, borrow(j, adjacency, "adjacency"), o.Options))
	})
}

// GraphFromEdges returns the graph of edges that are listed in any order and direction.
func GraphFromEdges(ctx context.Context, edges Edges, options ...func(*EdgeOptions)) (*Graph, error) {
	o := configure(EdgeOptions{EdgeOptions: graph.DefaultEdgeOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Graph, error) {
		u, v := matrix.FromInts(edges.U), matrix.FromInts(edges.V)
		return wrapGraph(graph.FromArrays(j, u, v, floats(edges.Weights), 0, o.EdgeOptions))
	})
}

// Densify joins, with weight 1, every two nodes that are at most hops apart.
func Densify(ctx context.Context, g *Graph, hops int, options ...func(*Call)) (*Graph, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*Graph, error) {
		return wrapGraph(graph.Densify(j, g.unwrap(j, "g"), hops))
	})
}

func wrapGraph(inner *graph.Graph, err error) (*Graph, error) { return &Graph{inner: inner}, err }

// unwrap returns a stored graph, which is formed for this call if it is lazy and small.
func (g *Graph) unwrap(j *job.Job, name string) *graph.Graph {
	if g.IsLazy() {
		return must(g.lazy.FormIfSmall(j))
	}
	if g == nil {
		g = &Graph{}
	}
	return required(g.inner, name, "NewGraph, GraphFromEdges or LoadGraph")
}

// NumNodes returns the number of nodes.
func (g *Graph) NumNodes() int {
	if g.IsLazy() {
		return g.lazy.NumNodes()
	}
	if g == nil || g.inner == nil {
		return 0
	}
	return g.inner.NumNodes()
}

// NumEdges returns the number of edges. For a lazy graph it is [Graph.CountEdges] without a way
// to cancel, and returns −1 if that fails.
func (g *Graph) NumEdges() int {
	if g.IsLazy() {
		edges, err := g.CountEdges(context.Background())
		if err != nil {
			return -1
		}
		return edges
	}
	if g.NumNodes() == 0 {
		return 0
	}
	return g.inner.NumEdges()
}

// Names returns what the graph's source called each node: numbers, or text, or neither.
func (g *Graph) Names() (ids []int64, text []string) {
	if g.NumNodes() == 0 {
		return nil, nil
	}
	if g.IsLazy() {
		return slices.Clone(g.lazy.Names.IDs), slices.Clone(g.lazy.Names.Text)
	}
	return slices.Clone(g.inner.Names.IDs), slices.Clone(g.inner.Names.Text)
}

// Edges lists each edge once, with U[k] < V[k], sorted by U and then by V.
func (g *Graph) Edges(ctx context.Context, options ...func(*Call)) (Edges, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (Edges, error) {
		edges := g.unwrap(j, "the graph").Edges(j)
		return Edges{U: widen(edges.U), V: widen(edges.V), Weights: edges.W}, nil
	})
}

// Adjacency returns a copy of the symmetric matrix of weights, with sorted rows.
func (g *Graph) Adjacency(ctx context.Context, options ...func(*Call)) (*sparse.CSR, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*sparse.CSR, error) {
		inner := g.unwrap(j, "the graph")
		n := inner.NumNodes()
		return sparse.NewCSR(n, n, clone(inner.Offsets), widen(inner.Neighbors), clone(inner.Weights())), nil
	})
}

// Laplacian returns the diagonal matrix of weighted degrees minus the adjacency matrix, with sorted rows.
func (g *Graph) Laplacian(ctx context.Context, options ...func(*Call)) (*sparse.CSR, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*sparse.CSR, error) {
		// The rows are written here, as CSR.Sub can neither be cancelled nor refuse an allocation.
		inner := g.unwrap(j, "the graph")
		n := inner.NumNodes()
		offsets := job.Make[int](n + 1)
		columns := job.Make[int](n + len(inner.Neighbors))[:0]
		values := job.Make[float64](cap(columns))[:0]
		rows := inner.AllRows()
		for u := range n {
			j.Check()
			neighbors, weights := rows.Row(u)
			for k, v := range neighbors {
				columns = append(columns, int(v))
				values = append(values, -weights[k])
			}
			below, _ := slices.BinarySearch(neighbors, int32(u))
			columns = slices.Insert(columns, offsets[u]+below, u)
			values = slices.Insert(values, offsets[u]+below, inner.Degrees[u])
			offsets[u+1] = len(columns)
		}
		return sparse.NewCSR(n, n, offsets, columns, values), nil
	})
}
