package laplacian

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/internal/multiscale"
	"specsketch/gokernels/job"
)

const (
	// spreadRatio is the most by which weights may exceed a cut before they get coordinates
	// of their own. Its square root, 1e4, is what rounding errors then grow by. A smaller
	// ratio would spend a copy of the graph on kernels that do not need it.
	spreadRatio = 1e8
	// A shift this far above the weights leaves them no room in one scale with it.
	shiftRatio = 1e30
	// Scaled weights lie within 2^±widestExponent, which leaves room for their sums.
	widestExponent = 1012
)

// isSpread reports whether some node or group hangs on edges that are all light.
func (s *Solver) isSpread(j *job.Job) bool {
	n, labels := int32(s.NumNodes()), s.components.Label
	if n == 0 {
		return false
	}
	light := max(floats.Max(s.graph.Degrees)/spreadRatio, 1/s.scale/shiftRatio, 0x1p-1000)
	held, allHeld := job.Make[bool](s.components.Count()), s.shift != nil
	for u, shift := range s.shift {
		if shift >= light {
			held[labels[u]] = true
		} else {
			allHeld = false
		}
	}
	// Centring takes care of a component with a constant shift, however small.
	for c, level := range s.level {
		if level < 0 && !held[c] {
			return true
		}
	}
	if allHeld || s.hasNoEdgeBelow(j, light) {
		return false
	}
	sets := graph.NewSets(int(n) + 1)
	for u, shift := range s.shift {
		if shift >= light {
			sets.Join(int32(u), n)
		}
	}
	s.graph.JoinAbove(j, sets, light)
	firsts := job.Make[int32](s.components.Count())[:0]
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
func (s *Solver) hasNoEdgeBelow(j *job.Job, weight float64) bool {
	if _, uniform := s.graph.Uniform(); !uniform && needsPilot(s.graph) {
		return false
	}
	least, _ := s.graph.WeightRange(j)
	return least >= weight
}

// Spread reports whether the weights are so spread that solves take place in coordinates
// of their own, in which they need a copy of the graph.
func (s *Solver) Spread() bool { return s.spread }

// conditioned returns a solver of the same matrix whose coordinates can carry its solutions.
func (s *Solver) conditioned(j *job.Job) *Solver {
	if !s.spread {
		return s
	}
	return s.inOwnBasis(j)
}

// inOwnBasis returns the twin, which it makes once.
func (s *Solver) inOwnBasis(j *job.Job) *Solver {
	s.building.Lock()
	defer s.building.Unlock()
	if s.twin == nil {
		basis, scale := s.newBasis(j)
		s.twin = s.inBasis(j, basis, scale)
	}
	return s.twin
}

// newBasis returns the matrix's basis, and the power of two that centres its weights on 1.
func (s *Solver) newBasis(j *job.Job) (basis *multiscale.Basis, scale float64) {
	j.Report("finding the scales of the weights", 0)
	basis = multiscale.New(j, s.NumNodes(), s.graph.SpanningForest(j), s.shift, spreadRatio)
	_, low := math.Frexp(basis.Lightest)
	_, high := math.Frexp(s.heaviest())
	if high-low > 2*widestExponent {
		panic(fault.Invalidf("the graph is held together by weights from %.0e to %.0e, and float64 cannot work across more than 609 orders of magnitude; "+
			"use a ridge, or drop the lightest edges", basis.Lightest, s.heaviest()))
	}
	return basis, math.Ldexp(1, min(max(-(low+high)/2, -widestExponent), widestExponent))
}

// inBasis returns the solver of the same matrix in a basis, which may be another graph's.
func (s *Solver) inBasis(j *job.Job, basis *multiscale.Basis, scale float64) *Solver {
	t := &Solver{graph: s.graph, shift: s.shift, scale: scale, components: s.components, runs: s.runs, basis: basis, level: slices.Clone(s.level)}
	for c, level := range t.level {
		if level > 0 {
			t.level[c] = -1 // the basis sees to a small shift
		}
	}
	t.rows.graph, t.rows.shift = basis.Split(j, s.graph, s.shift, scale)
	t.rows.scale = 1
	t.inverseDegree = invert(operator{s.graph, s.shift, scale}.diagonal())
	// A coordinate's diagonal entry is the weight of the cut around the nodes that hang on it.
	cuts := job.Make[float64](s.NumNodes())
	multiscale.Restrict(j, basis, single(t.rows.diagonal()), single(cuts))
	t.inverseDiagonal = invert(cuts)
	return t
}

func single(values []float64) lanes.Block[float64] {
	return lanes.Block[float64]{Width: 1, Data: values}
}

// hasGroups reports whether the coordinates differ from the nodes' potentials.
func (s *Solver) hasGroups() bool { return s.basis != nil && !s.basis.Flat() }

// ends returns the rows of s.rows that an edge between two nodes joins.
func (s *Solver) ends(u, v int32) (int32, int32) {
	if !s.hasGroups() {
		return u, v
	}
	return s.basis.Ends(u, v)
}

// balance removes the part of the flows r that only moves a component's constant. In a
// basis that part is rounding, and goes to the root, where it is too small to matter.
func balance[T lanes.Float](s *Solver, r lanes.Block[T]) {
	if s.basis == nil {
		centre(s, r)
		return
	}
	labels := s.components.Label
	sums := lanes.Block[T]{Width: r.Width, Data: job.Make[T](s.components.Count() * r.Width)}
	for u, anchor := range s.basis.Anchor {
		if anchor == multiscale.Ground {
			lanes.Subtract(sums.Row(int(labels[u])), -1, r.Row(u))
		}
	}
	for _, root := range s.basis.Roots {
		lanes.Subtract(r.Row(int(root)), 1, sums.Row(int(labels[root])))
	}
}
