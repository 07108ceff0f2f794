package sparsify

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func TestThreadsChangeNoSample(t *testing.T) {
	g, budget := fixtures.WeightedClique(t, 400), 6000
	for _, method := range []string{"resistance", "uniform", "neighbors"} {
		var samples []graph.Edges
		for _, threads := range []int{1, 4} {
			j := job.New(threads, 9)
			options := DefaultOptions()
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
