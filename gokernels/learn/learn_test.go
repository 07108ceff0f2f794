package learn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomGraph is a path with extra edges, whose weights' logarithms have the given spread.
func randomGraph(rng *rand.Rand, n, extra int, spread float64) *graph.Graph {
	var edges graph.Edges
	for i := range int32(n - 1 + extra) {
		u, v := i, i+1
		if int(v) >= n {
			u, v = rng.Int32N(int32(n)), rng.Int32N(int32(n))
		}
		edges.Add(u, v, math.Exp(spread*rng.NormFloat64()))
	}
	return must(graph.FromEdges(job.New(1, 0), n, edges, graph.Sum))
}

// direct solves (diag(scale) L + diag(shift)) x = b by elimination.
func direct(g *graph.Graph, scale, shift, b []float64) []float64 {
	n := g.NumNodes()
	m := mat.NewDense(n, n, nil)
	m.Apply(func(u, v int, _ float64) float64 {
		if u == v {
			return scale[u]*g.Degrees[u] + shift[u]
		}
		return -scale[u] * g.Weight(int32(u), int32(v))
	}, m)
	var x mat.VecDense
	dense.Call(func() { must(0, x.SolveVec(m, mat.NewVecDense(n, b))) })
	return x.RawVector().Data
}

func TestAgainstDirectSolves(t *testing.T) {
	for seed := range uint64(24) {
		const n, count = 70, 6
		j := job.New(2, 0)
		rng := rand.New(rand.NewPCG(seed, 1))
		g := randomGraph(rng, n, int(seed%4)*n, float64(seed%3))
		strength := math.Exp(3 * rng.NormFloat64())
		all := func(value float64) []float64 { return slices.Repeat([]float64{value}, n) }
		y := all(0)
		held := all(0)
		labeled := make([]int32, count)
		known := make([]float64, count)
		for i, u := range rng.Perm(n)[:count] {
			labeled[i], known[i] = int32(u), rng.NormFloat64()
			y[u], held[u] = known[i], 1
		}
		values := matrix.FromRows(count, 1, known)
		check := func(task string, found dense.Matrix, truth []float64) {
			if !floats.EqualApprox(dense.Clone(found).Data, truth, 1e-5) {
				t.Errorf("seed %d, %s: off by %v", seed, task, floats.Distance(dense.Clone(found).Data, truth, math.Inf(1)))
			}
		}
		harmonic := func(strength float64, stable bool) dense.Matrix {
			return must(Harmonic(j, g, labeled, values, HarmonicOptions{strength, stable, 1e-9})).Values
		}

		check("smooth", must(Smooth(j, g, matrix.FromRows(n, 1, y), []float64{strength}, DefaultSmoothOptions())),
			direct(g, all(strength), all(1), y))
		check("clamped", harmonic(0, false), direct(g, floats.SubTo(all(0), all(1), held), held, y))
		soft := direct(g, all(strength*count), held, y)
		response := direct(g, all(strength*count), held, all(1))
		check("soft", harmonic(strength, false), soft)
		check("stable", harmonic(strength, true), floats.AddScaledTo(all(0), soft, -floats.Sum(soft)/floats.Sum(response),
			response))
		fit := must(Regression(j, g, labeled, values,
			RegressionOptions{LabeledWeight: 3, UnlabeledWeight: 1, Ridge: strength, Tol: 1e-9}))
		weights := floats.AddScaledTo(all(0), all(1+strength), 2, held)
		check("regression", fit.Values, direct(g, all(1), weights, floats.ScaleTo(all(0), 3, y)))
	}
}

// The bound must hold for any two graphs, at their measured distance.
func TestSmoothingBoundHolds(t *testing.T) {
	closest := 0.0
	for seed := range uint64(30) {
		const n = 12
		j := job.New(1, 0)
		rng := rand.New(rand.NewPCG(seed, 2))
		g := randomGraph(rng, n, n, 1)
		ridge := float64(seed % 3)
		y := dense.New(n, 5)
		edges := g.Edges(j)
		for i := range edges.W {
			edges.W[i] *= 0.7 + 0.6*float64(rng.IntN(2))
		}
		for at := range y.Data {
			y.Data[at] = rng.NormFloat64()
		}
		h := must(graph.FromEdges(j, n, edges, graph.Agree))
		signals := matrix.FromRows(n, 5, y.Data)
		strengths := []float64{0.01, 0.3, 10}
		options := SmoothOptions{solver.DefaultTolerance}
		exact := must(Smooth(j, g, signals, strengths, options))
		rough := must(Smooth(j, h, signals, strengths, options))
		squares := dense.New(3, 5)
		for at, value := range exact.Data {
			dense.Row(squares, at/5/n)[at%5] += math.Pow(value-rough.Data[at], 2)
		}
		floats.Div(squares.Data, must(SmoothingBound(j, h, signals, strengths, 0.3, ridge, options)).Data)
		closest = max(closest, floats.Max(squares.Data))
	}
	if closest > 1 || closest < 0.2 {
		t.Errorf("the error reaches %v of the bound", closest)
	}
}

func TestUnreachedNodesHaveNoClass(t *testing.T) {
	j := job.New(1, 0)
	g := must(graph.FromEdges(j, 6, graph.Edges{U: []int32{0, 1, 3}, V: []int32{1, 2, 4}, W: []float64{1, 3, 1}},
		graph.Agree))
	p := must(Propagate(j, g, []int32{0, 2, 5}, []int32{0, 2, 1}, DefaultPropagateOptions()))
	if !slices.Equal(p.Labels, []int32{0, 2, 2, -1, -1, 1}) ||
		!floats.EqualApprox(p.Scores.Data[3:12], []float64{0.25, 0, 0.75, 0, 0, 1, 0, 0, 0}, 1e-9) {
		t.Errorf("labels %v, scores %v", p.Labels, p.Scores.Data)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := randomGraph(rand.New(rand.NewPCG(1, 3)), 6000, 40000, 2)
	labeled := make([]int32, 60)
	classes := make([]int32, 60)
	for i := range labeled {
		labeled[i], classes[i] = int32(100*i), int32(i%12)
	}
	scores := func(threads int) []float64 {
		return must(Propagate(job.New(threads, -1), g, labeled, classes, DefaultPropagateOptions())).Scores.Data
	}
	if !floats.EqualApprox(scores(1), scores(4), 1e-12) {
		t.Error("the scores differ")
	}
}
