package points

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/cells"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/distance"
	"specsketch/gokernels/job"
)

const (
	// Two boxes' pairs are skipped if together they weigh under this share of an edge on a path that
	// joins them anyway. A leaf has some tens of such boxes near it, whose pairs are mostly far lighter.
	negligible = 1e-4
	// Up to this many points, every pair is listed.
	leastPruned = 4096
	// Paths are sought whose exponents are within 1, 2, 4 and so on, for this many levels.
	levels = 10
)

// reach says which pairs of a kernel's cells can matter.
//
// An edge's leverage is its weight over that of a path between its ends, not its weight itself: the
// lightest edge matters if it is an outlier's only one. So the leaves are grouped by single linkage,
// and a pair of boxes is judged against the level at which all of their points are joined.
type reach struct {
	tree  *cells.Tree
	boxes map[*cells.Node]*box
}

type box struct {
	gentlest float64       // the least rate
	groups   [levels]int32 // at each level, the group that holds all of its points, or -1
}

// link says that two leaves are joined by a path whose exponents are all within some bound.
type link struct {
	a, b     int32
	exponent float64
}

func newReach(j *job.Job, k *kernel) *reach {
	t := k.tree
	r := &reach{tree: t, boxes: map[*cells.Node]*box{}}
	groups := make([][levels]int32, t.Count())
	for leaf := range groups {
		for level := range levels {
			groups[leaf][level] = -1
		}
	}
	if t.Points.Cols <= cells.FewDimensions && k.NumNodes() > leastPruned {
		links, sets := k.links(j), graph.NewSets(t.Count())
		for level := range levels {
			joined := job.Make[bool](t.Count())
			for _, l := range links {
				if l.exponent <= float64(int(1)<<level) {
					sets.Join(l.a, l.b)
					joined[l.a], joined[l.b] = true, true
				}
			}
			for leaf := range groups {
				if joined[leaf] {
					groups[leaf][level] = sets.Find(int32(leaf))
				}
			}
		}
	}
	r.describe(t.Root, k.rates, groups)
	return r
}

// describe fills in the boxes from a node down.
func (r *reach) describe(node *cells.Node, rates []float64, groups [][levels]int32) *box {
	var b box
	if node.Left == nil {
		b = box{slices.Min(rates[r.tree.Starts[node.First]:r.tree.Starts[node.End]]), groups[node.First]}
	} else {
		left, right := r.describe(node.Left, rates, groups), r.describe(node.Right, rates, groups)
		b = box{min(left.gentlest, right.gentlest), left.groups}
		for level, group := range right.groups {
			if group != b.groups[level] {
				b.groups[level] = -1
			}
		}
	}
	r.boxes[node] = &b
	return &b
}

// each visits, in order, the cells from a leaf on that may hold an edge to it that matters, with the
// exponent from which a pair of theirs does not.
func (r *reach) each(leaf int, visit func(cell int, cutoff float64)) {
	own := r.tree.Leaves[leaf]
	ownBox, cutoff := r.boxes[own], 0.0
	r.tree.Root.Walk(func(node *cells.Node) bool {
		if node.End <= leaf {
			return false
		}
		other := r.boxes[node]
		cutoff = underflow
		for level, group := range ownBox.groups {
			if group >= 0 && group == other.groups[level] {
				pairs := max(float64(own.Size())*float64(node.Size()), leastPruned)
				cutoff = min(float64(int(1)<<level)+math.Log(pairs/negligible), underflow)
				break
			}
		}
		return own.Gap(node)*ownBox.gentlest*other.gentlest < cutoff
	}, func(cell int) { visit(cell, cutoff) })
}

// links joins each leaf to itself, to the next, and to those whose boxes are near its own. Any path
// serves: a poor one only leaves more pairs to be listed.
func (k *kernel) links(j *job.Job) []link {
	t := k.tree
	inner := job.Make[float64](t.Count())
	j.For(t.Count(), 16, func(_, lo, hi int) {
		for leaf := lo; leaf < hi; leaf++ {
			inner[leaf] = k.bottleneck(t.Starts[leaf], t.Starts[leaf+1])
		}
	})
	found := make([][]link, t.Count())
	j.For(t.Count(), 16, func(_, lo, hi int) {
		for leaf := lo; leaf < hi; leaf++ {
			own := t.Leaves[leaf]
			near := t.Radii[t.Starts[leaf+1]-1] * t.Unit * t.Unit / 4
			wanted := func(node *cells.Node) bool {
				next := node.First <= leaf+1 && leaf+1 < node.End
				return next || node.End > leaf && own.Gap(node) <= near && len(found[leaf]) < 64
			}
			t.Root.Walk(wanted, func(other int) {
				u := k.closest(leaf, t.Leaves[other].GapTo)
				v := k.closest(other, func(y []float64) float64 { return distance.Squared(y, dense.Row(t.Points, u)) })
				exponent := max(k.exponent(u, v), inner[leaf], inner[other])
				found[leaf] = append(found[leaf], link{int32(leaf), int32(other), exponent})
			})
		}
	})
	return slices.Concat(found...)
}

// closest returns the point of a leaf for which some distance is least.
func (k *kernel) closest(leaf int, square func(x []float64) float64) (best int) {
	least := math.Inf(1)
	for u := k.tree.Starts[leaf]; u < k.tree.Starts[leaf+1]; u++ {
		if own := square(dense.Row(k.tree.Points, u)); own <= least {
			best, least = u, own
		}
	}
	return best
}

// bottleneck returns the greatest exponent in a minimum spanning tree of the points [lo, hi), by Prim's method.
func (k *kernel) bottleneck(lo, hi int) (worst float64) {
	left, exponents := array.Count(hi - lo)[1:], array.Constant(math.Inf(1), hi-lo-1)
	for added := lo; len(left) > 0; {
		best := 0
		for at, v := range left {
			exponents[at] = min(exponents[at], k.exponent(added, lo+int(v)))
			if exponents[at] < exponents[best] {
				best = at
			}
		}
		added, worst = lo+int(left[best]), max(worst, exponents[best])
		left[best], exponents[best] = left[0], exponents[0]
		left, exponents = left[1:], exponents[1:]
	}
	return worst
}
