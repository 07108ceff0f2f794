package similarity

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// Comparison is the spectral distance from a graph's Laplacian L to another's, L'.
type Comparison struct {
	// Error is the least e with −e(L + rI) ≼ L' − L ≼ e(L + rI), as Lanczos finds it: from below, but for
	// the error of its solves.
	Error float64
	// Bound is at least the true value, but for one start vector in a thousand.
	Bound float64
}

const (
	// DefaultSlack is the most by which a Comparison's Bound exceeds its Error by default.
	DefaultSlack = 0.015
	// LawFactor gives the error of a good sample of m edges: about √(LawFactor n/m), as a Ramanujan graph has.
	LawFactor = 2
)

// Goal says what a comparison has to prove.
type Goal struct {
	Slack float64 // the most by which the Bound may exceed the Error
	// Limit, if it is a quarter of the Slack or more above the Error, caps the Bound.
	Limit float64
	// Wanted, if set, lets a comparison settle for a rough Error, with an infinite Bound, once that is not
	// a wanted one. A search saves most of its time so.
	Wanted func(found float64) bool
}

// Compare measures other against g, at the given ridge, to within slack.
func Compare(j *job.Job, g, other *graph.Graph, ridge, slack float64) (Comparison, error) {
	return CompareIf(j, g, other, ridge, slack, nil)
}

// CompareIf is Compare with a Goal's Wanted.
func CompareIf(j *job.Job, g, other *graph.Graph, ridge, slack float64, wanted func(found float64) bool) (Comparison,
	error) {
	if err := fault.CheckNotNegative("ridge", ridge); err != nil {
		return Comparison{}, err
	}
	return NewReference(j, g, ridge).Compare(j, other, Goal{Slack: slack, Wanted: wanted})
}

// Reference is a graph at a ridge, whose factor several comparisons share.
type Reference struct {
	system *pcg.System
	ridge  float64
	// Precondition, if not nil, is the system of a sample at the same ridge. Its factor serves the
	// solves in any graph that is near the reference, in place of one of that graph's own.
	Precondition *pcg.System
}

// NewReference returns the reference of a graph at a finite ridge that is not negative.
func NewReference(j *job.Job, g *graph.Graph, ridge float64) *Reference {
	return &Reference{system: pcg.WithRidge(j, g, ridge), ridge: ridge}
}

// System returns the reference's matrix, for other work to share its factor.
func (r *Reference) System() *pcg.System { return r.system }

// Compare measures other against the reference's graph, at its ridge.
func (r *Reference) Compare(j *job.Job, other *graph.Graph, goal Goal) (Comparison, error) {
	original := r.system
	if err := original.Graph.CheckSameNodes(other); err != nil {
		return Comparison{}, err
	}
	if identical(original.Graph, other) {
		return Comparison{}, nil
	}
	g, other, err := withoutIsolated(j, original.Graph, other)
	if err != nil {
		return Comparison{}, err
	}
	shift := array.Constant(r.ridge, g.NumNodes())
	if g != original.Graph {
		original = pcg.New(j, g, shift)
	}
	changed := pcg.New(j, other, shift)
	if r.ridge == 0 && !refines(changed.Components, original.Components) {
		return Comparison{math.Inf(1), math.Inf(1)}, nil
	}
	if result, ok := compareDensely(j, original, changed); ok {
		return result, nil
	}
	invertibleInNodes := !needsBasisAgainst(changed, original)
	if needsBasisAgainst(original, changed) {
		original = original.InOwnBasis(j)
		changed = changed.InBasis(j, original.Basis, min(original.Scale, math.Ldexp(changed.Scale, pcg.WidestExponent)))
	}
	least, most := diagonalRatios(original, changed)
	if math.IsInf(most, 1) {
		return Comparison{most, most}, nil
	}
	// Each step solves in one graph and multiplies by the other. Solving in the sparser
	// is quicker, but inverts the eigenvalues, which suits only those near 1.
	alike := least > 1/invertible && most < invertible && (original.Basis != nil || invertibleInNodes)
	if alike && other.NumEdges() < g.NumEdges() &&
		(r.ridge > 0 || changed.Components.Count() == original.Components.Count()) {
		if r.Precondition != nil && original == r.system {
			changed.Borrow(j, r.Precondition)
		}
		inverted := pencil{multiplied: original, solved: changed, unit: 1, inverted: true, Goal: goal}
		if result, ok := inverted.measure(j); ok {
			return result, nil
		}
	}
	// Lanczos squares the eigenvalues. Beside one of 2^60, the 1 in the error is lost anyway.
	unit := max(1, most*0x1p-60)
	result, ok := pencil{multiplied: changed, solved: original, unit: unit, Goal: goal}.measure(j)
	if !ok {
		return result, pcg.ErrStalled("the spectral error")
	}
	return Comparison{result.Error * unit, result.Bound * unit}, nil
}

// needsBasisAgainst reports whether the nodes' potentials cannot carry s's solutions into a
// product with other. Centring hides a light ridge only from a graph that keeps s's components apart.
func needsBasisAgainst(s *pcg.System, other *pcg.System) bool {
	light := s.Shift != nil && s.Shift[0] < s.Heaviest()/pcg.SpreadRatio
	return s.IsSpread || light && !refines(other.Components, s.Components)
}

// diagonalRatios returns the extremes of changed's diagonal over original's, which lie
// within the spectrum of their pencil.
func diagonalRatios(original, changed *pcg.System) (least, most float64) {
	least = math.Inf(1)
	for u, inverse := range original.InverseDiagonal {
		if inverse == 0 {
			continue
		}
		ratio := 0.0
		if other := changed.InverseDiagonal[u]; other > 0 {
			ratio = inverse / other
		}
		least, most = min(least, ratio), max(most, ratio)
	}
	units := original.Scale / changed.Scale
	return least * units, most * units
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
		a, err = a.Induced(j, nodes)
		if err == nil {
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
