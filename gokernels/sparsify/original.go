package sparsify

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/resistance"
	"specsketch/gokernels/similarity"
)

const (
	// projections is the number of random vectors behind the scores: one batch. More do not lower a sample's error.
	projections = 16
	// Up to this many nodes, the exact effective dimension costs no more than its estimate.
	exactDimensionNodes = 512
)

// original is the graph that samples are scored by and compared with.
type original struct {
	graph      *graph.Graph
	ridge      float64
	leastEdges int // that keep the components connected, at ridge 0
	seed       int64

	reference  *similarity.Reference
	projection *resistance.Projection
}

// newOriginal returns an error if the budget of edges, which may be nil, cannot span the graph.
func newOriginal(j *job.Job, g *graph.Graph, ridge float64, edges *int, seed int64) (*original, error) {
	o := &original{graph: g, ridge: ridge, seed: seed}
	if ridge == 0 {
		o.leastEdges = g.NumNodes() - g.Components(j).Count()
	}
	if edges != nil && *edges < o.leastEdges {
		return nil, fault.Invalidf("edges is %d, but %d are needed to keep the graph's components connected; "+
			"raise edges, or set a ridge", *edges, o.leastEdges)
	}
	return o, nil
}

// measured returns the reference, whose factor the scores and the comparisons share.
func (o *original) measured(j *job.Job) *similarity.Reference {
	if o.reference == nil {
		o.reference = similarity.NewReference(j, o.graph, o.ridge)
	}
	return o.reference
}

func (o *original) project(j *job.Job) (_ *resistance.Projection, err error) {
	if o.projection == nil {
		o.projection, err = resistance.ProjectSystem(j, o.measured(j).System(), projections, random.New(o.seed, "leverage"))
	}
	return o.projection, err
}

// dimension returns the effective dimension, or nil if that needs a solve and none is wanted.
func (o *original) dimension(j *job.Job, solve bool) (*float64, error) {
	value := float64(o.leastEdges)
	if o.ridge == 0 || o.graph.NumEdges() == 0 {
		return &value, nil
	}
	if !solve {
		return nil, nil
	}
	if o.graph.NumNodes() <= exactDimensionNodes {
		value, err := resistance.EffectiveDimension(j, o.graph, o.ridge)
		return &value, err
	}
	projection, err := o.project(j)
	if err != nil {
		return nil, err
	}
	value = projection.Dimension(j)
	return &value, nil
}
