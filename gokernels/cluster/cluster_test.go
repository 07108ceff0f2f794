package cluster

import (
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func TestRelabellingPermutesTheClusters(t *testing.T) {
	j := job.New(2, 1)
	model := fixtures.Blocks(150, 0.2, 0.01)
	order := rand.New(rand.NewPCG(1, 2)).Perm(450)
	edges := model.Graph.Edges(j)
	for i := range edges.U {
		edges.U[i], edges.V[i] = int32(order[edges.U[i]]), int32(order[edges.V[i]])
	}
	shuffled := fixtures.Must(Cluster(j, fixtures.Must(graph.FromEdges(j, 450, edges, graph.Agree)), 3, DefaultOptions()))
	labels := make([]int32, 450)
	for u, to := range order {
		labels[u] = shuffled.Labels[to]
	}
	renumber(labels)
	if !slices.Equal(labels, model.Labels) {
		t.Errorf("the clusters are %v", labels)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	share := 0.5
	options := DefaultOptions()
	options.Sample = &share
	for _, g := range []*graph.Graph{fixtures.Blocks(1500, 0.02, 0.002).Graph, fixtures.Grid(50, 90)} {
		one := fixtures.Must(Cluster(job.New(1, 9), g, 3, options))
		four := fixtures.Must(Cluster(job.New(4, 9), g, 3, options))
		if !slices.Equal(one.Labels, four.Labels) || !slices.Equal(one.Embedding.Data, four.Embedding.Data) {
			t.Error("the clusterings differ")
		}
	}
}

func TestCancellation(t *testing.T) {
	j, g := job.New(2, 0), fixtures.Grid(30, 30)
	j.Cancel()
	if err := j.Run(func() error {
		_, err := Diagnose(j, g, 3, nil,
			DefaultDiagnoseOptions())
		return err
	}); fault.KindOf(err) != fault.Cancelled {
		t.Errorf("the error is %v", err)
	}
}
