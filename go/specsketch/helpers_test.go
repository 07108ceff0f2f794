package specsketch_test

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"specsketch/go/specsketch"
)

var seeded = specsketch.Call{Seed: specsketch.Ptr[int64](1)}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// path returns the graph that joins each of n nodes to the next.
func path(n int) *specsketch.Graph {
	var edges specsketch.Edges
	for u := range n - 1 {
		edges.U = append(edges.U, u)
		edges.V = append(edges.V, u+1)
	}
	return must(specsketch.GraphFromEdges(context.Background(), edges))
}

// barbell returns two complete graphs of the given size, joined by one edge.
func barbell(size int) *specsketch.Graph {
	adjacency := mat.NewSymDense(2*size, nil)
	for u := range size {
		for v := range u {
			adjacency.SetSym(u, v, 1)
			adjacency.SetSym(size+u, size+v, 1)
		}
	}
	adjacency.SetSym(size-1, size, 1)
	return must(specsketch.NewGraph(context.Background(), adjacency))
}

// gaussian returns a matrix of standard normal entries, which depend on its shape alone.
func gaussian(rows, cols int) *mat.Dense {
	source := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	a := mat.NewDense(rows, cols, nil)
	a.Apply(func(int, int, float64) float64 { return source.NormFloat64() }, a)
	return a
}
