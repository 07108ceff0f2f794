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
	return NewReference(j, g, ridge).Compare(j, other, slack, wanted)
}

// Reference is a graph at a ridge, with what its projections and comparisons share.
type Reference struct {
	solver *Solver
	ridge  float64
}

// NewReference returns the reference of a graph at a finite ridge that is not negative.
func NewReference(j *job.Job, g *graph.Graph, ridge float64) *Reference {
	return &Reference{NewSolver(j, g, constant(ridge, g.NumNodes())), ridge}
}

// Compare is CompareIf for the reference's graph and ridge.
func (r *Reference) Compare(j *job.Job, other *graph.Graph, slack float64, wanted func(found float64) bool) (Comparison, error) {
	original := r.solver
	if err := original.graph.CheckSameNodes(other); err != nil {
		return Comparison{}, err
	}
	if identical(original.graph, other) {
		return Comparison{}, nil
	}
	g, other, err := withoutIsolated(j, original.graph, other)
	if err != nil {
		return Comparison{}, err
	}
	shift := constant(r.ridge, g.NumNodes())
	if g != original.graph {
		original = NewSolver(j, g, shift)
	}
	changed := NewSolver(j, other, shift)
	if r.ridge == 0 && !refines(changed.components, original.components) {
		return Comparison{math.Inf(1), math.Inf(1)}, nil
	}
	if result, ok := compareDensely(j, original, changed); ok {
		return result, nil
	}
	invertibleInNodes := !changed.needsBasisAgainst(original)
	if original.needsBasisAgainst(changed) {
		original = original.inOwnBasis(j)
		changed = changed.inBasis(j, original.basis, min(original.scale, math.Ldexp(changed.scale, widestExponent)))
	}
	least, most := diagonalRatios(original, changed)
	if math.IsInf(most, 1) {
		return Comparison{most, most}, nil
	}
	// Each step solves in one graph and multiplies by the other. Solving in the sparser
	// is quicker, but inverts the eigenvalues, which suits only those near 1.
	alike := least > 1/invertible && most < invertible && (original.basis != nil || invertibleInNodes)
	if alike && other.NumEdges() < g.NumEdges() && (r.ridge > 0 || changed.components.Count() == original.components.Count()) {
		if result, ok := (pencil{multiplied: original, solved: changed, unit: 1, inverted: true, wanted: wanted}).measure(j, slack); ok {
			return result, nil
		}
	}
	// Lanczos squares the eigenvalues. Beside one of 2^60, the 1 in the error is lost anyway.
	unit := max(1, most*0x1p-60)
	result, ok := pencil{multiplied: changed, solved: original, unit: unit, wanted: wanted}.measure(j, slack)
	if !ok {
		return result, errStalled("the spectral error")
	}
	return Comparison{result.Error * unit, result.Bound * unit}, nil
}

// needsBasisAgainst reports whether the nodes' potentials cannot carry s's solutions into a
// product with other. Centring hides a light ridge only from a graph that keeps s's components apart.
func (s *Solver) needsBasisAgainst(other *Solver) bool {
	light := s.shift != nil && s.shift[0] < s.heaviest()/spreadRatio
	return s.spread || light && !refines(other.components, s.components)
}

// diagonalRatios returns the extremes of changed's diagonal over original's, which lie
// within the spectrum of their pencil.
func diagonalRatios(original, changed *Solver) (least, most float64) {
	least = math.Inf(1)
	for u, inverse := range original.inverseDiagonal {
		if inverse == 0 {
			continue
		}
		ratio := 0.0
		if other := changed.inverseDiagonal[u]; other > 0 {
			ratio = inverse / other
		}
		least, most = min(least, ratio), max(most, ratio)
	}
	units := original.scale / changed.scale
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
