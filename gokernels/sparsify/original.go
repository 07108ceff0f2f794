package sparsify

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/graphs/sampling"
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

// form is what sampling needs of a graph, whether it is stored or lazy.
type form interface {
	graph.Source
	NumEdges() int
	degrees() []float64
	// guide returns the matrix on which resistances are estimated. It has the graph's components.
	guide(j *job.Job) *pcg.System
	// survey returns some edges, and how many each stands for.
	survey(j *job.Job) (graph.Edges, []float64)
	// forest returns a heavy spanning forest.
	forest(j *job.Job) graph.Edges
	cuts(j *job.Job) *degrees.Cuts
	// refine makes a sample's weights exact.
	refine(j *job.Job, sample sampling.Sample)
	// whole returns every edge.
	whole(j *job.Job) (*graph.Graph, error)
	compare(j *job.Job, sample *graph.Graph, goal similarity.Goal) (similarity.Comparison, error)
}

// original is the graph that samples are scored by and compared with.
type original struct {
	form
	ridge      float64
	leastEdges int // that keep the components connected, at ridge 0
	seed       int64

	projection *resistance.Projection
}

// newOriginal takes the graph's components from a graph that has them. It returns an error if the budget
// of edges, which may be nil, cannot span those.
func newOriginal(j *job.Job, f form, spanning *graph.Graph, ridge float64, edges *int, seed int64) (*original, error) {
	o := &original{form: f, ridge: ridge, seed: seed}
	if ridge == 0 {
		o.leastEdges = spanning.NumNodes() - spanning.Components(j).Count()
	}
	if edges != nil && *edges < o.leastEdges {
		return nil, fault.Invalidf("edges is %d, but %d are needed to keep the graph's components connected; "+
			"raise edges, or set a ridge", *edges, o.leastEdges)
	}
	return o, nil
}

func (o *original) project(j *job.Job) (_ *resistance.Projection, err error) {
	if o.projection == nil {
		o.projection, err = resistance.ProjectSystem(j, o.guide(j), projections, random.New(o.seed, "leverage"))
	}
	return o.projection, err
}

// dimension returns the effective dimension, or nil if that needs a solve and none is wanted.
func (o *original) dimension(j *job.Job, solve bool) (*float64, error) {
	value := float64(o.leastEdges)
	if o.ridge == 0 || o.NumEdges() == 0 {
		return &value, nil
	}
	if !solve {
		return nil, nil
	}
	if o.NumNodes() <= exactDimensionNodes {
		value, err := resistance.EffectiveDimension(j, o.guide(j).Graph, o.ridge)
		return &value, err
	}
	projection, err := o.project(j)
	if err != nil {
		return nil, err
	}
	value = projection.Dimension(j)
	return &value, nil
}
