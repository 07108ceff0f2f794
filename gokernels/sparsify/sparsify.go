package sparsify

import (
	"cmp"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
)

const defaultEpsilon = 0.5

// Options configures Sparsify. At most one of Epsilon and Edges is set.
type Options struct {
	Epsilon      *float64 // the largest measured error; 0.5 if neither is set
	Edges        *int     // the most edges to keep
	Ridge        float64
	Method       string // "resistance", "uniform", "neighbors" or "disre"
	MatchDegrees bool   // otherwise the sample is unbiased
	Measure      bool   // a search for Epsilon measures in any case
	DiSRe
	MeasureWhole bool // measure against every edge of a lazy graph, however long that takes
}

// DefaultOptions returns the defaults of Sparsify.
func DefaultOptions() Options {
	return Options{Method: "resistance", MatchDegrees: true, Measure: true}
}

// Sparsifier is a reweighted subgraph, and what is known of it.
type Sparsifier struct {
	Graph              *graph.Graph `ssk:"-"`
	Epsilon            *float64     // the measured spectral error; nil if it was not measured
	Ridge              float64
	EffectiveDimension *float64 // of the original; nil if neither scoring nor measuring was wanted
	Method             string
	OriginalEdges      int
	Seed               int64
	EpsilonBound       *float64 // at least the true error, but for one seed in a thousand; nil if Epsilon is
	// Estimated says that Epsilon is against a larger sample of a lazy graph, and has no bound.
	Estimated bool
}

// Record stores a measurement of the error.
func (s *Sparsifier) Record(measured similarity.Comparison) {
	s.Epsilon, s.EpsilonBound = &measured.Error, &measured.Bound
}

func (o Options) check() error {
	switch {
	case !slices.Contains([]string{"resistance", "uniform", "neighbors", "disre"}, o.Method):
		return fault.Invalidf(`method is %q; it must be "resistance", "uniform", "neighbors" or "disre"`, o.Method)
	case o.Epsilon != nil && o.Edges != nil:
		return fault.Invalidf("both epsilon and edges are given; give the error to reach or the edges to keep, not both")
	case o.Epsilon != nil && !(*o.Epsilon > 0 && *o.Epsilon < 1):
		return fault.CheckFraction("epsilon", *o.Epsilon)
	case o.Edges != nil && *o.Edges < 0:
		return fault.Invalidf("edges is %d; it must not be negative", *o.Edges)
	}
	return cmp.Or(o.checkDiSRe(), fault.CheckNotNegative("ridge", o.Ridge))
}

func (o Options) epsilon() float64 {
	if o.Epsilon == nil {
		return defaultEpsilon
	}
	return *o.Epsilon
}

// Sparsify samples the edges of g. At ridge 0 every component stays connected.
func Sparsify(j *job.Job, g *graph.Graph, options Options) (*Sparsifier, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	o, err := newOriginal(j, newStored(j, g, options.Ridge, options.Method == "resistance"), g, options.Ridge,
		options.Edges, j.Seed())
	if err != nil {
		return nil, err
	}
	result, err := o.sparsify(j, options)
	if err == nil && result.Graph != g {
		result.Graph.Names = g.Names
	}
	return result, err
}

func (o *original) sparsify(j *job.Job, options Options) (_ *Sparsifier, err error) {
	var s sampler = newPrioritySampler(j, o, options.Method, options.MatchDegrees)
	tree := mergeTree{original: o, DiSRe: options.DiSRe, matchDegrees: options.MatchDegrees}
	if options.Method == "disre" {
		if tree.graph, err = o.whole(j); err != nil {
			return nil, err
		}
		s = tree
	}
	solves := options.Method == "resistance" || options.Edges == nil || options.Measure
	result := &Sparsifier{Ridge: options.Ridge, Method: options.Method, OriginalEdges: o.NumEdges(), Seed: j.Seed()}
	if result.EffectiveDimension, err = o.dimension(j, solves); err != nil {
		return nil, err
	}
	switch {
	case options.byCopies():
		result.Graph, err = tree.sampleCopies(j, options.epsilon())
	case options.Edges != nil:
		result.Graph, err = s.sample(j, *options.Edges)
	default:
		var measured similarity.Comparison
		result.Graph, measured, err = o.search(j, s, options.epsilon(), *result.EffectiveDimension)
		result.Record(measured)
		return result, err
	}
	if err != nil {
		return nil, err
	}
	if !options.Measure && result.Graph.NumEdges() < o.NumEdges() {
		return result, nil
	}
	measured, err := o.compare(j, result.Graph, similarity.Goal{Slack: similarity.DefaultSlack})
	result.Record(measured)
	if options.Epsilon != nil && measured.Error > *options.Epsilon {
		j.Warnf("the measured error is %.3g, above epsilon; raise qbar", measured.Error)
	}
	return result, err
}
