package laplacian

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Comparison is the spectral distance from a graph's Laplacian L to another's, L'.
type Comparison struct {
	// Error is the least e with −e(L + rI) ≼ L' − L ≼ e(L + rI), as Lanczos finds it: from below.
	Error float64
	// Bound is at least the true value, but for one start vector in a thousand.
	Bound float64
}

// DefaultSlack is the most by which a Comparison's Bound exceeds its Error by default.
const DefaultSlack = 0.015

// Compare measures other against g, at the given ridge, to within slack.
func Compare(j *job.Job, g, other *graph.Graph, ridge, slack float64) (Comparison, error) {
	return CompareIf(j, g, other, ridge, slack, nil)
}

// CompareIf is Compare, but may settle for a rough Error, with an infinite Bound, once
// that is not a wanted one. A search saves most of its time so.
func CompareIf(j *job.Job, g, other *graph.Graph, ridge, slack float64, wanted func(found float64) bool) (Comparison, error) {
	if err := fault.CheckNotNegative("ridge", ridge); err != nil {
		return Comparison{}, err
	}
	if err := g.CheckSameNodes(other); err != nil {
		return Comparison{}, err
	}
	if identical(g, other) {
		return Comparison{}, nil
	}
	g, other, err := withoutIsolated(j, g, other)
	if err != nil {
		return Comparison{}, err
	}
	shift := constant(ridge, g.NumNodes())
	original, changed := NewSolver(j, g, shift), NewSolver(j, other, shift)
	if ridge == 0 && !refines(changed.components, original.components) {
		return Comparison{math.Inf(1), math.Inf(1)}, nil
	}
	if result, ok := compareDensely(j, original, changed); ok {
		return result, nil
	}
	// Each step solves in one graph and multiplies by the other. Solving in the sparser
	// is quicker, but inverts the eigenvalues, which suits only those well above 0.
	if other.NumEdges() < g.NumEdges() && (ridge > 0 || changed.components.Count() == original.components.Count()) {
		if result, ok := (pencil{multiplied: original, solved: changed, inverted: true, wanted: wanted}).measure(j, slack); ok {
			return result, nil
		}
	}
	result, ok := pencil{multiplied: changed, solved: original, wanted: wanted}.measure(j, slack)
	if !ok {
		return result, errSpread("the spectral error")
	}
	return result, nil
}

// withoutIsolated drops the nodes that have no edge in either graph, if they are many.
func withoutIsolated(j *job.Job, a, b *graph.Graph) (_, _ *graph.Graph, err error) {
	var nodes []int32
	for u := range a.NumNodes() {
		if a.Degrees[u]+b.Degrees[u] > 0 {
			nodes = append(job.Grow(nodes, 1), int32(u))
		}
	}
	if isolated := a.NumNodes() - len(nodes); isolated > len(nodes) && isolated > a.NumEdges()/16 {
		if a, err = a.Induced(j, nodes); err == nil {
			b, err = b.Induced(j, nodes)
		}
	}
	return a, b, err
}

func identical(a, b *graph.Graph) bool {
	if !slices.Equal(a.Offsets, b.Offsets) || !slices.Equal(a.Neighbors, b.Neighbors) {
		return false
	}
	for k := range a.Neighbors {
		if a.WeightAt(k) != b.WeightAt(k) {
			return false
		}
	}
	return true
}

// refines reports whether each component of fine lies within one of coarse.
func refines(fine, coarse *graph.Components) bool {
	var owner []int32
	for u, c := range fine.Label {
		if int(c) == len(owner) {
			owner = append(job.Grow(owner, 1), coarse.Label[u])
		}
		if owner[c] != coarse.Label[u] {
			return false
		}
	}
	return true
}
