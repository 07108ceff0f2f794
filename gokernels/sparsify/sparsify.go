// Package sparsify keeps a few of a graph's edges, reweighted so that the Laplacian
// changes little, and measures how little.
package sparsify

import (
	"cmp"
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/laplacian"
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
}

func (o Options) check() error {
	switch {
	case !slices.Contains([]string{"resistance", "uniform", "neighbors", "disre"}, o.Method):
		return fault.Invalidf(`method is %q; it must be "resistance", "uniform", "neighbors" or "disre"`, o.Method)
	case o.Epsilon != nil && o.Edges != nil:
		return fault.Invalidf("both epsilon and edges are given; give the error to reach or the edges to keep, not both")
	case o.Epsilon != nil && !(*o.Epsilon > 0 && *o.Epsilon < 1):
		return fault.Invalidf("epsilon is %v; it must lie between 0 and 1", *o.Epsilon)
	case o.Edges != nil && *o.Edges < 0:
		return fault.Invalidf("edges is %d; it must not be negative", *o.Edges)
	}
	return cmp.Or(o.checkDiSRe(), laplacian.CheckRidge("ridge", o.Ridge))
}

// Sparsify samples the edges of g. At ridge 0 every component stays connected.
func Sparsify(j *job.Job, g *graph.Graph, options Options) (*Sparsifier, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	s, err := newSampler(j, g, options)
	if err != nil {
		return nil, err
	}
	result := &Sparsifier{Ridge: options.Ridge, Method: options.Method, OriginalEdges: g.NumEdges(), Seed: j.Seed()}
	if result.EffectiveDimension, err = s.dimension(j); err != nil {
		return nil, err
	}
	epsilon := defaultEpsilon
	if options.Epsilon != nil {
		epsilon = *options.Epsilon
	}
	switch {
	case options.byCopies():
		result.Graph, err = s.copyTree(j, epsilon)
	case options.Edges != nil:
		result.Graph, err = s.sample(j, *options.Edges)
	default:
		result.Graph, result.Epsilon, err = s.search(j, epsilon, *result.EffectiveDimension)
		return result, err
	}
	if err != nil {
		return nil, err
	}
	if options.Measure || result.Graph == g {
		measured, err := laplacian.Compare(j, g, result.Graph, options.Ridge, laplacian.DefaultSlack)
		if result.Epsilon = &measured.Error; options.Epsilon != nil && measured.Error > epsilon {
			j.Warnf("the measured error is %.3g, above epsilon; raise qbar", measured.Error)
		}
		return result, err
	}
	return result, nil
}

// search returns a sample of few edges whose error is provably at most epsilon. Samples
// of all sizes are nested, so the error falls almost steadily as edges are added.
func (s *sampler) search(j *job.Job, epsilon, dimension float64) (*graph.Graph, *float64, error) {
	const closeEnough, trials = 0.94, 12
	all, slack := s.graph.NumEdges(), min(laplacian.DefaultSlack, 0.03*epsilon)
	best, bestError := s.graph, 0.0
	tooFew, enough := s.leastEdges-1, all
	// The error is about √(spread (1/edges − 1/all)); at best, spread is twice the dimension.
	spread, aim := 2*dimension, 0.98*epsilon
	for trial := 0; trial < trials && enough-tooFew > max(1, enough/25); trial++ {
		edges := int(1 / (aim*aim/spread + 1/float64(all)))
		// A guess near either end teaches little, and a model that keeps missing is dropped.
		if margin := max(1, min((enough-tooFew)/8, tooFew/8)); trial < 4 {
			edges = min(max(edges, tooFew+margin), enough-margin)
		} else {
			edges = max(tooFew+1, int(math.Sqrt(float64(tooFew+1)*float64(enough-1))))
		}
		sample, err := s.sample(j, edges)
		if err != nil {
			return nil, nil, err
		}
		measured, err := laplacian.Compare(j, s.graph, sample, s.Ridge, slack)
		if err != nil {
			return nil, nil, err
		}
		if measured.Bound > epsilon {
			tooFew = edges
		} else if best, bestError, enough = sample, measured.Error, edges; measured.Bound >= closeEnough*epsilon {
			break
		}
		spread = measured.Bound * measured.Bound / (1/float64(max(edges, 1)) - 1/(float64(all)+0.5))
	}
	return best, &bestError, nil
}
