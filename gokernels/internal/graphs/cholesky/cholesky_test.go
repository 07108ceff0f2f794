package cholesky

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/random"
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

// The solve with a tree's factor is exact, so a dipole's energy is the resistance of its path.
func TestATreeIsFactoredExactlyAndWithoutFill(t *testing.T) {
	const n = 3000
	j, rng := job.New(1, 0), rand.New(rand.NewPCG(3, 3))
	var edges graph.Edges
	toRoot := make([]float64, n)
	for v := 1; v < n; v++ {
		parent, weight := rng.IntN(v), float64(1+rng.IntN(9))
		edges.Add(int32(parent), int32(v), weight)
		toRoot[v] = toRoot[parent] + 1/weight
	}
	g := fixtures.Must(graph.FromEdges(j, n, edges, graph.Agree))
	entries := 0
	for _, piece := range New(j, g, nil, 1).parts[0] {
		entries += len(piece.Entries)
	}
	if got, _ := endToEnd(j, g); math.Abs(got/toRoot[n-1]-1) > 1e-12 || entries != n-1 {
		t.Errorf("resistance %v from %d entries, want %v from %d", got, entries, toRoot[n-1], n-1)
	}
}

// An edge of the clique is drawn with a chance above 1/40, so the mean of its weight has a relative deviation
// under √(40/draws). Five of them are passed once in 10⁴ runs, over all the edges.
func TestTreesHaveTheCliqueAsTheirMean(t *testing.T) {
	const degree, draws = 12, 100_000
	j := job.New(1, 0)
	var edges graph.Edges
	leaves, total := make([]int32, degree), 0.0
	for v := range leaves {
		leaves[v] = int32(v + 1)
		edges.Add(0, leaves[v], float64(5+v))
		total += edges.W[v]
	}
	whole := newNetwork(fixtures.Must(graph.FromEdges(j, degree+1, edges, graph.Agree)), nil, 1)
	whole.rank(leaves, 1)
	var means [degree][degree]float64
	e := newEliminator(j, whole, 0, degree+1)
	for draw := range draws {
		whole.key = random.New(int64(draw), "test")
		e.run(j, []int32{0})
		fill := e.takeFill(leaves)
		for k, weight := range fill.W {
			means[fill.U[k]-1][fill.V[k]-1] += weight / draws
		}
	}
	for v := range degree {
		for u := range v {
			if want := edges.W[u] * edges.W[v] / total; math.Abs(means[u][v]/want-1) > 5*math.Sqrt(40.0/draws) {
				t.Errorf("edge (%d, %d) has the mean %v, want %v", u, v, means[u][v], want)
			}
		}
	}
}

func TestLinksAreSortedToABin(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var s sorter
	for n := 1; n < 60; n++ {
		for _, spread := range []float64{1, 100} {
			links := make([]link, n)
			for i := range links {
				links[i] = newLink(math.Exp(spread*rng.NormFloat64()), int32(i))
			}
			want := slices.Sorted(slices.Values(links))
			got := s.sorted(links)
			sameBin := func(a, b link) bool { return a>>binShift == b>>binShift }
			if !slices.EqualFunc(got, want, sameBin) || !slices.Equal(slices.Sorted(slices.Values(got)), want) {
				t.Fatalf("%d links are sorted wrongly", n)
			}
		}
	}
}

func TestTheGuideFindsTheFirstSumAbove(t *testing.T) {
	var g guide
	var sums []float64
	for n := 1; n < 60; n++ {
		sums = append(sums, float64(n*n))
		g.index(sums)
		for target := 0.0; target <= sums[n-1]; target += 0.5 {
			if got := g.firstAbove(sums, target); got != min(int(math.Sqrt(target)), n-1) {
				t.Fatalf("among %d squares, the first above %v is not at %d", n, target, got)
			}
		}
	}
}
