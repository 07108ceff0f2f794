package sparsify

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// The samples that stand for a graph need their degrees only roughly.
const roughSweeps = 4

// skeleton is a first sample of a graph, on which its resistances are estimated. That spares
// solves with the whole graph, and its factor preconditions those with any later sample.
type skeleton struct {
	system *pcg.System
	// Some of its edges with their own weights, and how many of the graph's each stands for.
	surveyed graph.Edges
	counts   []float64
}

// newSkeleton takes the number of components if it is known, and otherwise 0.
func newSkeleton(j *job.Job, source graph.Source, target []float64, components int, ridge float64) (*skeleton, error) {
	const mostSurveyed = 1 << 17
	if err := job.Fits(bytesPerEdge*sampling.SubgraphEdges*float64(source.NumNodes()), "a first sample"); err != nil {
		return nil, err
	}
	s, sample := &skeleton{}, sampling.Skeleton(j, source, target, components, random.New(j.Seed(), "skeleton"))
	step := array.CeilDiv(sample.Len(), mostSurveyed)
	for k := 0; k < sample.Len(); k += step {
		s.surveyed.Add(sample.U[k], sample.V[k], sample.Own[k])
		s.counts = append(s.counts, float64(step)*sample.W[k]/sample.Own[k])
	}
	degrees.Match(j, sample.Edges, sample.Own, target, nil, roughSweeps)
	g, err := graph.FromEdges(j, source.NumNodes(), sample.Edges, graph.Sum)
	if err != nil {
		return nil, err
	}
	s.system = pcg.WithRidge(j, g, ridge)
	return s, nil
}
