package pcg

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// SpreadRatio is the most by which weights may exceed a cut before they get coordinates
	// of their own. Its square root, 1e4, is what rounding errors then grow by. A smaller
	// ratio would spend a copy of the graph on kernels that do not need it.
	SpreadRatio = 1e8
	// A shift this far above the weights leaves them no room in one scale with it.
	shiftRatio = 1e30
	// Scaled weights lie within 2^±widestExponent, which leaves room for their sums.
	WidestExponent = 1012
)

// hasLightCut reports whether some node or group hangs on edges that are all light.
func (s *System) hasLightCut(j *job.Job) bool {
	n, labels := int32(s.NumNodes()), s.Components.Label
	if n == 0 {
		return false
	}
	light := max(floats.Max(s.Graph.Degrees)/SpreadRatio, 1/s.Scale/shiftRatio, 0x1p-1000)
	held := job.Make[bool](s.Components.Count())
	allHeld := s.Shift != nil
	for u, shift := range s.Shift {
		if shift >= light {
			held[labels[u]] = true
		} else {
			allHeld = false
		}
	}
	// Centring takes care of a component with a constant shift, however small.
	for c, level := range s.ComponentShift {
		if level < 0 && !held[c] {
			return true
		}
	}
	if allHeld || s.hasNoEdgeBelow(j, light) {
		return false
	}
	sets := graph.NewSets(int(n) + 1)
	for u, shift := range s.Shift {
		if shift >= light {
			sets.Join(int32(u), n)
		}
	}
	s.Graph.JoinAbove(j, sets, light)
	firsts := job.Make[int32](s.Components.Count())[:0]
	for u, component := range labels {
		set := sets.Find(int32(u))
		if int(component) == len(firsts) {
			firsts = append(firsts, set)
		}
		if set != firsts[component] {
			return true
		}
	}
	return false
}

// hasNoEdgeBelow may miss the answer yes on a dense graph, where joining sets is quicker than looking.
func (s *System) hasNoEdgeBelow(j *job.Job, weight float64) bool {
	if _, uniform := s.Graph.Uniform(); !uniform && sampling.NeedsSubgraph(s.Graph) {
		return false
	}
	least, _ := s.Graph.WeightRange(j)
	return least >= weight
}

// Conditioned returns a solver of the same matrix whose coordinates can carry its solutions.
func (s *System) Conditioned(j *job.Job) *System {
	if !s.IsSpread {
		return s
	}
	return s.InOwnBasis(j)
}

// InOwnBasis returns the twin, which it makes once.
func (s *System) InOwnBasis(j *job.Job) *System {
	s.building.Lock()
	defer s.building.Unlock()
	if s.twin == nil {
		basis, scale := s.NewBasis(j)
		s.twin = s.InBasis(j, basis, scale)
	}
	return s.twin
}

// NewBasis returns the matrix's basis, and the power of two that centres its weights on 1.
func (s *System) NewBasis(j *job.Job) (basis *multiscale.Basis, scale float64) {
	j.Report("finding the scales of the weights", 0)
	basis = multiscale.New(j, s.NumNodes(), s.Graph.SpanningForest(j), s.Shift, SpreadRatio)
	_, low := math.Frexp(basis.Lightest)
	_, high := math.Frexp(s.Heaviest())
	if high-low > 2*WidestExponent {
		panic(fault.Invalidf("the graph is held together by weights from %.0e to %.0e, "+
			"and float64 cannot work across more than 609 orders of magnitude; "+
			"use a ridge, or drop the lightest edges", basis.Lightest, s.Heaviest()))
	}
	return basis, math.Ldexp(1, min(max(-(low+high)/2, -WidestExponent), WidestExponent))
}

// InBasis returns the solver of the same matrix in a basis, which may be another graph's.
func (s *System) InBasis(j *job.Job, basis *multiscale.Basis, scale float64) *System {
	t := &System{Graph: s.Graph, Shift: s.Shift, Scale: scale, Components: s.Components, runs: s.runs, Basis: basis,
		ComponentShift: slices.Clone(s.ComponentShift)}
	for c, level := range t.ComponentShift {
		if level > 0 {
			t.ComponentShift[c] = -1 // the basis sees to a small shift
		}
	}
	t.Operator.Graph, t.Operator.Shift = basis.Split(j, s.Graph, s.Shift, scale)
	t.Operator.Scale = 1
	t.InverseDegree = invert(Operator{s.Graph, s.Shift, scale}.diagonal())
	// A coordinate's diagonal entry is the weight of the cut around the nodes that hang on it.
	cuts := job.Make[float64](s.NumNodes())
	multiscale.Restrict(j, basis, AsBlock(t.Operator.diagonal()), AsBlock(cuts))
	t.InverseDiagonal = invert(cuts)
	return t
}

// AsBlock returns a view of one vector as a block.
func AsBlock(values []float64) lanes.Block[float64] {
	return lanes.Block[float64]{Width: 1, Data: values}
}

// HasGroups reports whether the coordinates differ from the nodes' potentials.
func (s *System) HasGroups() bool { return s.Basis != nil && !s.Basis.Flat() }

// Ends returns the rows of s.rows that an edge between two nodes joins.
func (s *System) Ends(u, v int32) (int32, int32) {
	if !s.HasGroups() {
		return u, v
	}
	return s.Basis.Ends(u, v)
}

// RemoveNullPart removes the part of the flows r that only moves a component's constant. In a
// basis that part is rounding, and goes to the root, where it is too small to matter.
func RemoveNullPart[T lanes.Float](s *System, r lanes.Block[T]) {
	if s.Basis == nil {
		Centre(s, r)
		return
	}
	labels := s.Components.Label
	sums := lanes.Block[T]{Width: r.Width, Data: job.Make[T](s.Components.Count() * r.Width)}
	for u, anchor := range s.Basis.Anchor {
		if anchor == multiscale.Ground {
			lanes.Subtract(sums.Row(int(labels[u])), -1, r.Row(u))
		}
	}
	for _, root := range s.Basis.Roots {
		lanes.Subtract(r.Row(int(root)), 1, sums.Row(int(labels[root])))
	}
}

// AddDipole sets one lane of the zeroed r to a unit current into one node and out of another.
func (s *System) AddDipole(r lanes.Block[float64], lane int, in, out int32) {
	if s.Basis != nil {
		s.Basis.AddDipole(r, lane, in, out)
		return
	}
	r.Row(int(in))[lane], r.Row(int(out))[lane] = 1, -1
}
