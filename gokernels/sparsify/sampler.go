package sparsify

import (
	"sync"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/summary"
)

const (
	// More sweeps of degree matching do not lower a sample's error.
	matchingSweeps = 20
	// bytesPerEdge is a sample's peak memory: its candidates, its list and its graph.
	bytesPerEdge = 80
)

// sampler draws samples of any size from one graph.
type sampler interface {
	// sample returns a graph of exactly the given number of edges, or the whole graph.
	sample(j *job.Job, edges int) (*graph.Graph, error)
}

// prioritySampler keeps the edges of lowest random priority, so its samples are nested.
type prioritySampler struct {
	*original
	method       string
	matchDegrees bool
	origin       *summary.Sample // set if the graph is itself a sample

	queue *sampling.Queue
	cuts  func() *degrees.Cuts // found once
}

func newPrioritySampler(j *job.Job, o *original, method string, matchDegrees bool) *prioritySampler {
	cuts := sync.OnceValue(func() *degrees.Cuts {
		if method != "resistance" {
			return nil // the others are blind to cuts, and the search would be most of their time
		}
		return degrees.FindCuts(j, o.graph)
	})
	return &prioritySampler{original: o, method: method, matchDegrees: matchDegrees, cuts: cuts}
}

// prepare readies the queue from which to take the given number of edges.
func (s *prioritySampler) prepare(j *job.Job, edges int) (err error) {
	if s.queue != nil && s.method != "neighbors" {
		return nil
	}
	key := random.New(s.seed, "sample")
	var order sampling.Ranking
	switch s.method {
	case "uniform":
		order = sampling.ByScore{Key: key}
	case "neighbors":
		order = sampling.NewNeighborRanking(j, s.graph, key, edges)
	default:
		projection, err := s.project(j)
		if err != nil {
			return err
		}
		order = sampling.ByScore{Key: key, Score: projection.Leverages}
	}
	// Mending a sample would bias it; keeping a spanning forest from the outset does not.
	var certain *graph.Graph
	if s.ridge == 0 && !s.matchDegrees {
		if certain, err = graph.FromEdges(j, s.graph.NumNodes(), s.graph.SpanningForest(j), graph.Agree); err != nil {
			return err
		}
	}
	s.queue = sampling.NewQueue(j, s.graph, order, certain)
	return nil
}

func (s *prioritySampler) sample(j *job.Job, edges int) (*graph.Graph, error) {
	if edges >= s.graph.NumEdges() {
		return s.graph, nil
	}
	if err := job.Fits(bytesPerEdge*float64(edges), "the sparsifier"); err != nil {
		return nil, err
	}
	if err := s.prepare(j, edges); err != nil {
		return nil, err
	}
	sample, own := s.queue.Draw(j, edges, s.ridge == 0)
	return s.build(j, sample, own)
}

// build returns the graph of sampled edges, which weigh own in the sampler's graph.
func (s *prioritySampler) build(j *job.Job, sample graph.Edges, own []float64) (*graph.Graph, error) {
	g, target := s.graph, s.graph.Degrees
	if s.matchDegrees {
		if s.origin != nil {
			target = s.origin.Degrees
			s.origin.ScaleByChance(j, sample, own)
		}
		degrees.Match(j, sample, own, target, s.cuts(), matchingSweeps)
	}
	sparse, err := graph.FromEdges(j, g.NumNodes(), sample, graph.Sum)
	if err == nil {
		sparse.Names = g.Names
	}
	return sparse, err
}
