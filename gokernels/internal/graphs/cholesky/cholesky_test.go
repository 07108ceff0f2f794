package cholesky

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

func band(t *testing.T, n, width int) *graph.Graph {
	rng := rand.New(rand.NewPCG(1, 1))
	var edges graph.Edges
	for u := range n {
		for v := u + 1; v <= u+width && v < n; v++ {
			edges.Add(int32(u), int32(v), float64(1+rng.IntN(9)))
		}
	}
	g, err := graph.FromEdges(job.New(1, 0), n, edges, graph.Agree)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// endToEnd returns the factor's resistance between the first node and the last.
func endToEnd(j *job.Job, g *graph.Graph) (resistance float64, potentials []float64) {
	r := lanes.New[float64](g.NumNodes(), 1)
	r.Data[0], r.Data[g.NumNodes()-1] = 1, -1
	return Apply(j, New(j, g, nil, 1), r)[0], r.Data
}

func TestAPathIsFactoredExactly(t *testing.T) {
	for _, n := range []int{2, 100, 70_000} {
		j, g, want := job.New(2, 0), band(t, n, 1), 0.0
		for _, w := range g.Edges(j).W {
			want += 1 / w
		}
		if got, x := endToEnd(j, g); math.Abs(got/want-1) > 1e-4 || math.Abs((x[0]-x[n-1])/got-1) > 1e-9 {
			t.Errorf("%d nodes: resistance %v, potential difference %v, want %v", n, got, x[0]-x[n-1], want)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := band(t, 20_000, 3)
	if len(partition(g)) < 3 {
		t.Fatal("the graph was not partitioned")
	}
	_, alone := endToEnd(job.New(1, 0), g)
	if _, together := endToEnd(job.New(4, 0), g); !slices.Equal(alone, together) {
		t.Error("the factor depends on the threads")
	}
}

func TestSearchesAgreeWithTheStandardLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for n := 1; n < 60; n++ {
		links, sums := make([]link, n), make([]float64, n)
		for i := range links {
			links[i] = newLink(float64(1+rng.IntN(5)), int32(i))
			sums[i] = float64(i + 1)
		}
		want := slices.Sorted(slices.Values(links))
		sortLinks(links)
		if !slices.Equal(links, want) {
			t.Fatalf("%d links are sorted wrongly", n)
		}
		for target := 0.0; target < float64(n+1); target += 0.5 {
			if got := firstAbove(sums, target); got != min(int(target), n-1) {
				t.Fatalf("firstAbove(1..%d, %v) = %d", n, target, got)
			}
		}
	}
}
