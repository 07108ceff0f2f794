package laplacian

import (
	"math"
	"slices"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// cliques returns a row of cliques of the given size, each joined to the next by one of the bridges.
func cliques(t *testing.T, size int32, factor float64, bridges ...float64) *graph.Graph {
	var edges graph.Edges
	n := size * int32(len(bridges)+1)
	for u := range n {
		for v := u / size * size; v < u; v++ {
			edges.Add(u, v, factor)
		}
		if u > 0 && u%size == 0 {
			edges.Add(u-1, u, bridges[u/size-1])
		}
	}
	g, err := graph.FromEdges(job.New(1, 0), int(n), edges, graph.Agree)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSpreadSolvesOnAnyThreads(t *testing.T) {
	const size = 70
	g := cliques(t, size, 1, 1e-300, 1e-20, 3e-300)
	shift, targets := make([]float64, 4*size), dense.New(4*size, 9)
	shift[0], shift[4*size-1] = 1, 1e-100
	for c := range targets.Cols {
		dense.Row(targets, 0)[c] = float64(c)
	}
	alone, err := NewSolver(job.New(1, 0), g, shift).Interpolate(job.New(1, 0), targets, 1e-10)
	together, otherErr := NewSolver(job.New(1, 0), g, shift).Interpolate(job.New(3, 0), targets, 1e-10)
	if err != nil || otherErr != nil || !slices.Equal(alone.Data, together.Data) {
		t.Fatalf("the threads matter (%v, %v)", err, otherErr)
	}
	for at, value := range alone.Data {
		if want := []float64{1, 0.25, 0.25, 0}[at/9/size] * float64(at%9); math.Abs(value-want) > 1e-8 {
			t.Fatalf("node %d has %v, not %v", at/9, value, want)
		}
	}
}

func TestProductsMeasureWhatPotentialsCanHold(t *testing.T) {
	j := job.New(1, 1)
	for _, bridge := range []float64{1, 1e-12, 1e-60} {
		g := cliques(t, 20, 1, bridge)
		edges := g.Edges(j)
		got, err := CompareStreamed(j, g, cliques(t, 20, 1.3, bridge), 0, func(x, y []float64) error {
			for k, u := range edges.U {
				flow := edges.W[k] * (x[u] - x[edges.V[k]])
				y[u], y[edges.V[k]] = y[u]+flow, y[edges.V[k]]-flow
			}
			return nil
		})
		if refused := bridge < lightestInNodes; refused != (err != nil) || !refused && math.Abs(got.Error-0.3) > 0.01 {
			t.Errorf("bridge %v: %+v (%v)", bridge, got, err)
		}
	}
}
