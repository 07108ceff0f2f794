package stream

import (
	"math"
	"slices"
	"strings"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
	"specsketch/gokernels/sparsify"
)

const nodes, width, budget = 300, 40, 3000

// bandRows gives each node's edges in a band graph, which are then listed both ways.
func bandRows(u int) ([]float64, error) {
	var others []float64
	for v := max(u-width, 0); u < nodes && v <= min(u+width, nodes-1); v++ {
		others = append(others, float64(v))
	}
	return slices.Concat(slices.Repeat([]float64{float64(u)}, len(others)), others,
		slices.Repeat([]float64{2}, len(others))), nil
}

func run(j *job.Job, next func(int) ([]float64, error), options Options) (result *sparsify.Sparsifier, err error) {
	err = j.Run(func() error {
		s, err := NewSummary(j, nodes, budget, 0, options.SummaryOptions)
		if err == nil {
			result, err = Sparsify(j, s, Chunks{Next: next, Nodes: nodes}, options)
		}
		return err
	})
	return result, err
}

func TestAStreamIsAsGoodAsMemoryAndMeasuresItself(t *testing.T) {
	var edges graph.Edges
	for u := range int32(nodes) {
		for v := max(u-width, 0); v < u; v++ {
			edges.Add(u, v, 2)
		}
	}
	for _, ridge := range []float64{0, 20} {
		j := job.New(2, 1)
		options := DefaultOptions()
		whole := sparsify.DefaultOptions()
		options.Ridge = ridge
		options.Measure = true
		whole.Ridge = ridge
		whole.Edges = &[]int{budget}[0]
		g, _ := graph.FromEdges(j, nodes, edges, graph.Agree)
		inMemory, _ := sparsify.Sparsify(j, g, whole)
		streamed, err := run(j, bandRows, options)
		if err != nil {
			t.Fatal(err)
		}
		truth, _ := similarity.Compare(j, g, streamed.Graph, ridge, 1e-3)
		if math.Abs(*streamed.Epsilon-truth.Error) > 0.02 || truth.Error > 1.3**inMemory.Epsilon {
			t.Errorf("ridge %v: measured %v, true %v, in memory %v", ridge, *streamed.Epsilon, truth.Error, *inMemory.Epsilon)
		}
		if streamed.Graph.NumEdges() != budget || streamed.OriginalEdges != g.NumEdges() {
			t.Errorf("%d edges of %d", streamed.Graph.NumEdges(), streamed.OriginalEdges)
		}
	}
}

func TestMeasuringNoticesAChangedSource(t *testing.T) {
	options, passes := DefaultOptions(), 0
	options.Measure = true
	_, err := run(job.New(1, 1), func(u int) ([]float64, error) {
		if u == 0 {
			passes++
		}
		return bandRows(u + passes - 1)
	}, options)
	if err == nil || !strings.Contains(err.Error(), "other edges") {
		t.Error(err)
	}
}

func TestCancelEndsAnEndlessStream(t *testing.T) {
	j := job.New(2, 1)
	_, err := run(j, func(u int) ([]float64, error) {
		if u == 200 {
			j.Cancel()
		}
		return bandRows(u % nodes)
	}, DefaultOptions())
	if fault.KindOf(err) != fault.Cancelled {
		t.Error(err)
	}
}
