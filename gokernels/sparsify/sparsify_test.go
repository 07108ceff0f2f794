package sparsify

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

func weightedClique(t *testing.T, n int) *graph.Graph {
	rng := rand.New(rand.NewPCG(3, 3))
	var edges graph.Edges
	for u := range int32(n) {
		for v := range u {
			edges.Add(u, v, math.Exp(rng.NormFloat64()))
		}
	}
	g, err := graph.FromEdges(job.New(1, 0), n, edges, graph.Agree)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestThreadsChangeNoSample(t *testing.T) {
	g, budget := weightedClique(t, 400), 6000
	for _, method := range []string{"resistance", "uniform", "neighbors"} {
		var samples []graph.Edges
		for _, threads := range []int{1, 4} {
			j, options := job.New(threads, 9), DefaultOptions()
			options.Edges, options.Method, options.Measure = &budget, method, false
			s, err := Sparsify(j, g, options)
			if err != nil || s.Graph.NumEdges() != budget {
				t.Fatalf("%s: the budget is missed (%v)", method, err)
			}
			if method != "uniform" && !floats.EqualApprox(s.Graph.Degrees, g.Degrees, 1e-4) {
				t.Errorf("%s: the degrees are not matched", method)
			}
			samples = append(samples, s.Graph.Edges(j))
		}
		if !slices.Equal(samples[0].V, samples[1].V) || !slices.Equal(samples[0].W, samples[1].W) {
			t.Errorf("%s: the sample depends on the threads", method)
		}
	}
}

func TestTheQueueAgreesWithSorting(t *testing.T) {
	j, g := job.New(2, 0), weightedClique(t, 150)
	order, edges := byScore{key: 4}, g.Edges(j)
	all := make([]float64, edges.Len())
	for k, u := range edges.U {
		order.rank(int(u), edges.V[k:k+1], nil, all[k:])
	}
	slices.Sort(all)
	q := newQueue(j, g, order, nil)
	for _, count := range []int{0, 1, 777, len(all) - 1} {
		kept, threshold := q.first(j, count)
		if len(kept) != count || threshold != all[count] || slices.ContainsFunc(kept, func(e candidate) bool { return e.priority >= threshold }) {
			t.Errorf("first(%d) kept %d below %v, want %v", count, len(kept), threshold, all[count])
		}
	}
}

func TestSmallestAgreesWithSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		values := make([]float64, 1+rng.IntN(900))
		for i := range values {
			values[i] = rng.Float64()
		}
		want, out := slices.Sorted(slices.Values(values)), make([]float64, 1+rng.IntN(1+len(values)/3))
		if smallest(values, out); !slices.Equal(out, want[:len(out)]) {
			t.Fatalf("the least %d of %d are wrong", len(out), len(values))
		}
	}
}
