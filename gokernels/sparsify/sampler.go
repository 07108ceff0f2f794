package sparsify

import (
	"sync"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/summary"
)

const (
	// More sweeps of degree matching do not lower a sample's error.
	matchingSweeps = 20
	// bytesPerEdge is a sample's peak memory: its candidates, its list and its graph.
	bytesPerEdge = 100
)

// sampler draws samples of any size from one graph.
type sampler interface {
	// sample returns a graph of exactly the given number of edges, or the whole graph.
	sample(j *job.Job, edges int) (*graph.Graph, error)
	// scores returns a survey of what it samples in proportion to, or nil if there is no such thing.
	scores(j *job.Job) (*sampling.Survey, error)
}

// prioritySampler keeps the edges of lowest random priority, so its samples are nearly nested.
type prioritySampler struct {
	*original
	method       string
	matchDegrees bool
	origin       *summary.Sample // set if the graph is itself a sample

	queue  *sampling.Queue
	scored sampling.Survey      // of the queue's scores
	cuts   func() *degrees.Cuts // found once
}

func newPrioritySampler(j *job.Job, o *original, method string, matchDegrees bool) *prioritySampler {
	cuts := sync.OnceValue(func() *degrees.Cuts {
		if method != "resistance" {
			return nil // the others are blind to cuts, and the search would be most of their time
		}
		return o.cuts(j)
	})
	return &prioritySampler{original: o, method: method, matchDegrees: matchDegrees, cuts: cuts}
}

// score returns what a method samples in proportion to.
func (o *original) score(j *job.Job, method string) (sampling.Score, error) {
	if method == "uniform" {
		return func(_ int, _ []int32, _, out []float64) { array.Fill(out, 1) }, nil
	}
	projection, err := o.project(j)
	if err != nil {
		return nil, err
	}
	return projection.Leverages, nil
}

func (s *prioritySampler) scores(j *job.Job) (*sampling.Survey, error) {
	if s.method != "resistance" || s.NumEdges() == 0 {
		return nil, nil
	}
	if err := s.prepare(j, 0); err != nil {
		return nil, err
	}
	return &s.scored, nil
}

// prepare readies the queue from which to take about the given number of edges.
func (s *prioritySampler) prepare(j *job.Job, edges int) (err error) {
	if s.queue != nil && s.method != "neighbors" {
		return nil
	}
	key := random.New(s.seed, "sample")
	var order sampling.Ranking
	if s.method == "neighbors" {
		g, err := s.whole(j)
		if err != nil {
			return err
		}
		order = sampling.NewNeighborRanking(j, g, key, edges)
	} else {
		score, err := s.score(j, s.method)
		if err != nil {
			return err
		}
		surveyed, counts := s.survey(j)
		s.scored = sampling.NewSurvey(j, surveyed, counts, score)
		order = sampling.ByScore{Key: key, Score: score, Survey: s.scored}
	}
	// Mending a sample would bias it; keeping a spanning forest from the outset does not.
	var certain *graph.Graph
	if s.ridge == 0 && !s.matchDegrees {
		if certain, err = graph.FromEdges(j, s.NumNodes(), s.forest(j), graph.Agree); err != nil {
			return err
		}
	}
	s.queue = sampling.NewQueue(s.form, order, certain)
	return nil
}

func (s *prioritySampler) sample(j *job.Job, edges int) (*graph.Graph, error) {
	if edges >= s.NumEdges() {
		return s.whole(j)
	}
	if err := job.Fits(bytesPerEdge*float64(edges), "the sparsifier"); err != nil {
		return nil, err
	}
	if err := s.prepare(j, edges); err != nil {
		return nil, err
	}
	var forest func() graph.Edges
	if s.ridge == 0 {
		forest = func() graph.Edges { return s.forest(j) }
	}
	queue := s.queue
	if s.matchDegrees && s.method == "resistance" {
		queue = queue.Balanced(j, edges, s.degrees(), s.ridge)
	}
	sample := queue.Draw(j, edges, s.leastEdges, forest)
	s.refine(j, sample)
	return s.build(j, sample)
}

// build returns the graph of a sample.
func (s *prioritySampler) build(j *job.Job, sample sampling.Sample) (*graph.Graph, error) {
	if s.matchDegrees {
		target := s.degrees()
		if s.origin != nil {
			target = s.origin.Degrees
			s.origin.ScaleByChance(j, sample.Edges, sample.Own)
		}
		degrees.Match(j, sample.Edges, sample.Own, target, s.cuts(), matchingSweeps)
	}
	return graph.FromEdges(j, s.NumNodes(), sample.Edges, graph.Sum)
}
