package sparsify

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
	"specsketch/gokernels/summary"
)

const defaultParts = 4

// DiSRe holds the options of the method "disre".
type DiSRe struct {
	Parts *int     // the leaves of the merge tree
	Qbar  *int     // the paper's copies of each edge, which then set the size in place of Edges or Epsilon
	Delta *float64 // take Qbar from the paper's theorem, for Epsilon and this chance of failure
}

func (o Options) checkDiSRe() error {
	switch {
	case o.Method != "disre" && o.DiSRe != DiSRe{}:
		return fault.Invalidf(`parts, qbar and delta belong to the method "disre"`)
	case o.Parts != nil && (*o.Parts < 2 || *o.Parts > 1<<16):
		return fault.Invalidf("parts is %d; it must be from 2 to %d", *o.Parts, 1<<16)
	case o.Qbar != nil && (*o.Qbar < 1 || *o.Qbar > 1<<40):
		return fault.Invalidf("qbar is %d; it must be from 1 to 2^40", *o.Qbar)
	case o.Delta != nil && !(*o.Delta > 0 && *o.Delta < 1):
		return fault.CheckFraction("delta", *o.Delta)
	case o.Qbar != nil && o.Delta != nil || o.byCopies() && o.Edges != nil:
		return fault.Invalidf("each of edges, qbar and delta sets the size; give one of them")
	}
	return nil
}

func (d DiSRe) byCopies() bool { return d.Qbar != nil || d.Delta != nil }

func (d DiSRe) parts() int {
	if d.Parts == nil {
		return defaultParts
	}
	return *d.Parts
}

// mergeTree summarises parts of a graph, merges the summaries, and samples what is left.
type mergeTree struct {
	*original
	graph *graph.Graph
	DiSRe
	matchDegrees bool
}

func (t mergeTree) sample(j *job.Job, edges int) (*graph.Graph, error) {
	if edges >= t.graph.NumEdges() {
		return t.graph, nil
	}
	root, err := summary.Tree(j, t.graph, t.parts(), edges, t.ridge)
	if err != nil {
		return nil, err
	}
	return t.finish(j, root, edges)
}

// sampleCopies returns the graph that the paper's algorithm leaves.
func (t mergeTree) sampleCopies(j *job.Job, epsilon float64) (*graph.Graph, error) {
	var qbar float64
	if t.Qbar != nil {
		qbar = float64(*t.Qbar)
	} else {
		qbar = min(summary.TheoremCopies(t.graph.NumNodes(), epsilon, *t.Delta), 1<<40)
	}
	root, err := summary.CopyTree(j, t.graph, t.parts(), qbar, epsilon, t.ridge)
	if err != nil {
		return nil, err
	}
	if root.Graph.NumEdges() == t.graph.NumEdges() {
		return t.graph, nil // nothing is saved, so nothing need be lost
	}
	return t.finish(j, root, math.MaxInt)
}

func (t mergeTree) finish(j *job.Job, root *summary.Sample, edges int) (*graph.Graph, error) {
	result, err := FromSample(j, root, edges, t.ridge, t.matchDegrees, t.seed)
	if err != nil {
		return nil, err
	}
	return result.Graph, nil
}

// FromSample sparsifies a stand-in for a graph, and matches the original's degrees.
// The error is known only if every edge is kept.
func FromSample(j *job.Job, sample *summary.Sample, edges int, ridge float64, matchDegrees bool,
	seed int64) (*Sparsifier, error) {
	g := sample.Graph
	o, err := newOriginal(j, newStored(j, g, ridge, false), g, ridge, &edges, seed)
	if err != nil {
		return nil, err
	}
	s := newPrioritySampler(j, o, "resistance", matchDegrees)
	if !sample.Exact {
		s.origin = sample
	}
	result := &Sparsifier{Ridge: ridge, Method: "disre", OriginalEdges: sample.Edges, Seed: seed}
	if result.EffectiveDimension, err = o.dimension(j, true); err != nil {
		return nil, err
	}
	if s.origin != nil && matchDegrees && edges >= g.NumEdges() {
		all := g.Edges(j)
		result.Graph, err = s.build(j, sampling.Sample{Edges: all, Own: append(job.Grow([]float64{}, all.Len()), all.W...)})
	} else {
		result.Graph, err = s.sample(j, edges)
	}
	if err != nil {
		return nil, err
	}
	if result.Graph != g {
		result.Graph.Names = g.Names
	}
	if sample.Exact && result.Graph == g {
		result.Record(similarity.Comparison{})
	}
	return result, nil
}

func (mergeTree) scores(*job.Job) (*sampling.Survey, error) { return nil, nil }
