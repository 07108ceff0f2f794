package sampling

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/blockmodel"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func TestASampleIsUnbiasedAndKeepsBridges(t *testing.T) {
	j := job.New(2, 0)
	edges := fixtures.Blocks(200, 1, 0).Graph.Edges(j)
	edges.Add(0, 200, 1e-6)
	g := fixtures.Must(graph.FromEdges(j, 601, edges, graph.Agree))
	for seed := range int64(10) {
		h := fixtures.Must(Uniform(job.New(2, seed), g, 0.1))
		if h.Weight(0, 200) < 1e-6 || h.Components(j).Count() != 3 {
			t.Errorf("seed %d: the bridge weighs %v, among %d components", seed, h.Weight(0, 200), h.Components(j).Count())
		}
		// The count deviates by 1.2%; five times that fails once in 100,000 runs.
		if ratio := floats.Sum(h.Degrees) / floats.Sum(g.Degrees); math.Abs(ratio-1) > 0.06 ||
			math.Abs(float64(h.NumEdges())/5970-1) > 0.06 {
			t.Errorf("seed %d: %d edges with %v of the weight", seed, h.NumEdges(), ratio)
		}
	}
}

// At this share the two low-degree blocks are needy, and the dense one is not.
func TestEveryKindOfEdgeKeepsItsWeightOnAverage(t *testing.T) {
	const trials, share = 100, 0.15
	j := job.New(1, 1)
	chances := []float64{0.1, 0.05, 0.05, 0.05, 0.9, 0.05, 0.05, 0.05, 0.1}
	g := fixtures.Must(blockmodel.Flat(j, []float64{100, 100, 100},
		blockmodel.Options{Probabilities: matrix.FromRows(3, 3, chances)})).Graph
	add := func(sums *[9]float64, edges graph.Edges) {
		for i, w := range edges.W {
			sums[edges.U[i]/100*3+edges.V[i]/100] += w
		}
	}
	var truth, sums [9]float64
	add(&truth, g.Edges(j))
	for seed := range int64(trials) {
		add(&sums, fixtures.Must(Uniform(job.New(1, seed), g, share)).Edges(j))
	}
	for at, weight := range truth {
		// Five times the deviation at the lowest probability.
		if math.Abs(sums[at]/trials-weight) > 5*math.Sqrt(weight/share/trials) {
			t.Errorf("blocks %d and %d: weight %v, but %v on average", at/3, at%3, weight, sums[at]/trials)
		}
	}
}
