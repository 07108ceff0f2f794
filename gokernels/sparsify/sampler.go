package sparsify

import (
	"sync"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/degrees"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/laplacian"
	"specsketch/gokernels/summary"
)

// sampler draws samples of any size from one graph.
type sampler struct {
	Options
	graph      *graph.Graph
	leastEdges int // that keep the components connected, at ridge 0
	seed       int64
	origin     *summary.Sample // set if graph is itself a sample

	reference  *laplacian.Reference
	projection *laplacian.Projection
	queue      *queue
	cuts       func() *degrees.Cuts // found once
}

func newSampler(j *job.Job, g *graph.Graph, options Options) (*sampler, error) {
	s := &sampler{Options: options, graph: g, seed: j.Seed()}
	s.cuts = sync.OnceValue(func() *degrees.Cuts {
		if options.Method == "uniform" || options.Method == "neighbors" {
			return nil // they are blind to cuts, and the search would be most of their time
		}
		return degrees.FindCuts(j, g)
	})
	if options.Ridge == 0 {
		s.leastEdges = g.NumNodes() - g.Components(j).Count()
	}
	if options.Edges != nil && *options.Edges < s.leastEdges {
		return nil, fault.Invalidf("edges is %d, but %d are needed to keep the graph's components connected; raise edges, or set a ridge", *options.Edges, s.leastEdges)
	}
	return s, nil
}

// More random vectors, or more sweeps, do not lower a sample's error.
const vectors, matchingSweeps = 16, 20

// measured returns the graph as what samples are scored by and compared with.
func (s *sampler) measured(j *job.Job) *laplacian.Reference {
	if s.reference == nil {
		s.reference = laplacian.NewReference(j, s.graph, s.Ridge)
	}
	return s.reference
}

func (s *sampler) project(j *job.Job) (_ *laplacian.Projection, err error) {
	if s.projection == nil {
		s.projection, err = s.measured(j).Project(j, vectors, random.New(s.seed, "leverage"))
	}
	return s.projection, err
}

// dimension returns the graph's effective dimension, unless that would be the slow part.
func (s *sampler) dimension(j *job.Job) (*float64, error) {
	value := float64(s.leastEdges)
	if s.Ridge == 0 || s.graph.NumEdges() == 0 {
		return &value, nil
	}
	if s.Method != "resistance" && s.Edges != nil && !s.Measure {
		return nil, nil
	}
	if s.graph.NumNodes() <= 512 {
		value, err := laplacian.EffectiveDimension(j, s.graph, s.Ridge)
		return &value, err
	}
	projection, err := s.project(j)
	if err != nil {
		return nil, err
	}
	value = projection.Dimension(j)
	return &value, nil
}

// prepare readies the queue from which to take the given number of edges.
func (s *sampler) prepare(j *job.Job, edges int) (err error) {
	if s.queue != nil && s.Method != "neighbors" {
		return nil
	}
	key := random.New(s.seed, "sample")
	var order ranking
	switch s.Method {
	case "uniform":
		order = byScore{key: key}
	case "neighbors":
		order = newNeighborRanking(j, s.graph, key, edges)
	default:
		projection, err := s.project(j)
		if err != nil {
			return err
		}
		order = byScore{key, projection.Leverages}
	}
	// Mending a sample would bias it; keeping a spanning forest from the outset does not.
	var certain *graph.Graph
	if s.Ridge == 0 && !s.MatchDegrees {
		if certain, err = graph.FromEdges(j, s.graph.NumNodes(), s.graph.SpanningForest(j), graph.Agree); err != nil {
			return err
		}
	}
	s.queue = newQueue(j, s.graph, order, certain)
	return nil
}

// sample returns a graph of exactly the given number of edges, or the whole graph.
func (s *sampler) sample(j *job.Job, edges int) (*graph.Graph, error) {
	g := s.graph
	if edges >= g.NumEdges() {
		return g, nil
	}
	if s.Method == "disre" {
		return s.mergeTree(j, edges)
	}
	if err := job.Fits(80*float64(edges), "the sparsifier"); err != nil {
		return nil, err
	}
	if err := s.prepare(j, edges); err != nil {
		return nil, err
	}
	kept, threshold := s.queue.first(j, edges)
	if s.Ridge == 0 && g.NumNodes()-joins(j, g.NumNodes(), kept) > g.Components(j).Count() {
		kept, threshold = reconnect(j, g.NumNodes(), kept, g.SpanningForest(j), s.leastEdges)
	}
	sample := graph.Edges{U: job.Make[int32](edges), V: job.Make[int32](edges), W: job.Make[float64](edges)}
	own := job.Make[float64](edges)
	j.For(edges, 1<<15, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			e := kept[k]
			sample.U[k], sample.V[k], sample.W[k], own[k] = e.u, e.v, e.weight, e.weight
			if e.priority > 0 {
				sample.W[k] /= s.queue.chance(e, max(threshold, e.priority))
			}
		}
	})
	return s.build(j, sample, own)
}

// build returns the graph of sampled edges, which weigh own in the sampler's graph.
func (s *sampler) build(j *job.Job, sample graph.Edges, own []float64) (*graph.Graph, error) {
	g, target := s.graph, s.graph.Degrees
	if s.MatchDegrees {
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
