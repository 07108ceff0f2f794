package cluster

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/blockmodel"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func blocks(size int, within, between float64) *blockmodel.Model {
	return must(blockmodel.Hierarchical(job.New(1, 1), []float64{3}, size, []float64{between, within}))
}

func grid(rows, cols int) *graph.Graph {
	var edges graph.Edges
	for u := range int32(rows * cols) {
		if int(u+1)%cols != 0 {
			edges.Add(u, u+1, 1)
		}
		if int(u) >= cols {
			edges.Add(u, u-int32(cols), 1)
		}
	}
	return must(graph.FromEdges(job.New(1, 0), rows*cols, edges, graph.Agree))
}

func TestGridsAgainstTheClosedForm(t *testing.T) {
	for _, shape := range [][2]int{{1, denseNodes}, {1, denseNodes + 1}, {1, 5000}, {40, 40}} {
		var truth []float64
		for at := range shape[0] * shape[1] {
			x, y := math.Sin(math.Pi*float64(at/shape[1])/float64(2*shape[0])), math.Sin(math.Pi*float64(at%shape[1])/float64(2*shape[1]))
			truth = append(truth, 4*(x*x+y*y))
		}
		slices.Sort(truth)
		for _, k := range []int{2, 7, 10, 20} {
			e := must(Embed(job.New(2, 1), grid(shape[0], shape[1]), k, EmbedOptions{Tol: 1e-8}))
			if !floats.EqualApprox(e.Values, truth[:k], 1e-12) || e.Iterations > 80 {
				t.Errorf("grid %v: %v after %d iterations, but the truth is %v", shape, e.Values, e.Iterations, truth[:k])
			}
		}
	}
}

func TestRandomGraphsAgainstLAPACK(t *testing.T) {
	for seed := range int64(12) {
		const n = 260
		j, rng := job.New(2, seed), rand.New(rand.NewPCG(uint64(seed), 0))
		var edges graph.Edges
		for range n * (2 + seed) {
			edges.Add(rng.Int32N(n), rng.Int32N(n), math.Exp(float64(seed%3)*rng.NormFloat64()))
		}
		g, normalized, k := must(graph.FromEdges(j, n, edges, graph.Sum)), seed%2 == 0, 8+int(seed)
		l := dense.New(n, n)
		for at := range l.Data {
			u, v := at/n, at%n
			if l.Data[at] = -g.Weight(int32(u), int32(v)); u == v {
				l.Data[at] = g.Degrees[u]
			}
			if normalized && l.Data[at] != 0 {
				l.Data[at] /= math.Sqrt(g.Degrees[u] * g.Degrees[v])
			}
		}
		truth, _, _ := dense.SymmetricEigen(j, l, false)
		if e := must(Embed(j, g, k, EmbedOptions{Normalized: normalized, Tol: 1e-8})); !floats.EqualApprox(e.Values, truth[:k], 1e-10) {
			t.Errorf("seed %d: %v, but LAPACK gives %v", seed, e.Values, truth[:k])
		}
	}
}

func TestRelabellingPermutesTheClusters(t *testing.T) {
	j, model := job.New(2, 1), blocks(150, 0.2, 0.01)
	order, edges := rand.New(rand.NewPCG(1, 2)).Perm(450), model.Graph.Edges(j)
	for i := range edges.U {
		edges.U[i], edges.V[i] = int32(order[edges.U[i]]), int32(order[edges.V[i]])
	}
	shuffled, labels := must(Cluster(j, must(graph.FromEdges(j, 450, edges, graph.Agree)), 3, DefaultOptions())), make([]int32, 450)
	for u, to := range order {
		labels[u] = shuffled.Labels[to]
	}
	if renumber(labels); !slices.Equal(labels, model.Labels) {
		t.Errorf("the clusters are %v", labels)
	}
}

func TestASampleIsUnbiasedAndKeepsBridges(t *testing.T) {
	j := job.New(2, 0)
	edges := blocks(200, 1, 0).Graph.Edges(j)
	edges.Add(0, 200, 1e-6)
	g := must(graph.FromEdges(j, 601, edges, graph.Agree))
	for seed := range int64(10) {
		h := must(Sample(job.New(2, seed), g, 0.1))
		if h.Weight(0, 200) < 1e-6 || h.Components(j).Count() != 3 {
			t.Errorf("seed %d: the bridge weighs %v, among %d components", seed, h.Weight(0, 200), h.Components(j).Count())
		}
		// The count deviates by 1.2%; five times that fails once in 100,000 runs.
		if ratio := floats.Sum(h.Degrees) / floats.Sum(g.Degrees); math.Abs(ratio-1) > 0.06 || math.Abs(float64(h.NumEdges())/5970-1) > 0.06 {
			t.Errorf("seed %d: %d edges with %v of the weight", seed, h.NumEdges(), ratio)
		}
	}
}

// At this share the two low-degree blocks are needy, and the dense one is not.
func TestEveryKindOfEdgeKeepsItsWeightOnAverage(t *testing.T) {
	const trials, share = 100, 0.15
	j, chances := job.New(1, 1), []float64{0.1, 0.05, 0.05, 0.05, 0.9, 0.05, 0.05, 0.05, 0.1}
	g := must(blockmodel.Flat(j, []float64{100, 100, 100}, blockmodel.Options{Probabilities: matrix.FromRows(3, 3, chances)})).Graph
	add := func(sums *[9]float64, edges graph.Edges) {
		for i, w := range edges.W {
			sums[edges.U[i]/100*3+edges.V[i]/100] += w
		}
	}
	var truth, sums [9]float64
	add(&truth, g.Edges(j))
	for seed := range int64(trials) {
		add(&sums, must(Sample(job.New(1, seed), g, share)).Edges(j))
	}
	for at, weight := range truth {
		// Five times the deviation at the lowest probability.
		if math.Abs(sums[at]/trials-weight) > 5*math.Sqrt(weight/share/trials) {
			t.Errorf("blocks %d and %d: weight %v, but %v on average", at/3, at%3, weight, sums[at]/trials)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	share := 0.5
	options := DefaultOptions()
	options.Sample = &share
	for _, g := range []*graph.Graph{blocks(1500, 0.02, 0.002).Graph, grid(50, 90)} {
		one, four := must(Cluster(job.New(1, 9), g, 3, options)), must(Cluster(job.New(4, 9), g, 3, options))
		if !slices.Equal(one.Labels, four.Labels) || !slices.Equal(one.Embedding.Data, four.Embedding.Data) {
			t.Error("the clusterings differ")
		}
	}
}

func TestCancellation(t *testing.T) {
	j, g := job.New(2, 0), grid(30, 30)
	j.Cancel()
	if err := j.Run(func() error { _, err := Diagnose(j, g, 3, nil, DefaultDiagnoseOptions()); return err }); fault.KindOf(err) != fault.Cancelled {
		t.Errorf("the error is %v", err)
	}
}
