package embedding

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func TestGridsAgainstTheClosedForm(t *testing.T) {
	for _, shape := range [][2]int{{1, 200}, {1, 201}, {1, 5000}, {40, 40}} {
		var truth []float64
		for at := range shape[0] * shape[1] {
			x := math.Sin(math.Pi * float64(at/shape[1]) / float64(2*shape[0]))
			y := math.Sin(math.Pi * float64(at%shape[1]) / float64(2*shape[1]))
			truth = append(truth, 4*(x*x+y*y))
		}
		slices.Sort(truth)
		for _, k := range []int{2, 7, 10, 20} {
			e := fixtures.Must(Embed(job.New(2, 1), fixtures.Grid(shape[0], shape[1]), k, EmbedOptions{Tol: 1e-8}))
			if !floats.EqualApprox(e.Values, truth[:k], 1e-12) || e.Iterations > 80 {
				t.Errorf("grid %v: %v after %d iterations, but the truth is %v", shape, e.Values, e.Iterations, truth[:k])
			}
		}
	}
}

func TestRandomGraphsAgainstLAPACK(t *testing.T) {
	for seed := range int64(12) {
		const n = 260
		j := job.New(2, seed)
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		var edges graph.Edges
		for range n * (2 + seed) {
			edges.Add(rng.Int32N(n), rng.Int32N(n), math.Exp(float64(seed%3)*rng.NormFloat64()))
		}
		g := fixtures.Must(graph.FromEdges(j, n, edges, graph.Sum))
		normalized := seed%2 == 0
		k := 8 + int(seed)
		l := dense.New(n, n)
		for at := range l.Data {
			u, v := at/n, at%n
			l.Data[at] = -g.Weight(int32(u), int32(v))
			if u == v {
				l.Data[at] = g.Degrees[u]
			}
			if normalized && l.Data[at] != 0 {
				l.Data[at] /= math.Sqrt(g.Degrees[u] * g.Degrees[v])
			}
		}
		truth, _, _ := dense.SymmetricEigen(j, l, false)
		if e := fixtures.Must(Embed(j, g, k, EmbedOptions{Normalized: normalized,
			Tol: 1e-8})); !floats.EqualApprox(e.Values, truth[:k], 1e-10) {
			t.Errorf("seed %d: %v, but LAPACK gives %v", seed, e.Values, truth[:k])
		}
	}
}
