package multiscale

import (
	"cmp"
	"math"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Ground stands for the ground where a node is expected.
const Ground = -1

// Basis is a forest of anchors. It is immutable.
type Basis struct {
	Anchor []int32 // of each node, or Ground
	// Anchors lists the nodes that anchor a group, each after its own anchor.
	Anchors []int32
	// Roots holds the heaviest node of each component that has no shift.
	Roots []int32
	// Lightest is the least weight that the graph's connections depend on, or +Inf.
	Lightest float64

	level []int32   // the number of anchors above a node
	group []int32   // the anchor of a node's innermost group: itself, if it is one
	first []int32   // its copies are [first[u], first[u+1])
	reach []float64 // the bottleneck on the way to its anchor
}

// merge records that the set headed by a node joined the one headed by elder.
type merge struct {
	head, elder int32
	weight      float64
	apart       bool // the set becomes a group
}

// New returns the basis of a graph with the given maximum spanning forest and shift, which may
// be nil. A set becomes a group if its heaviest edge is over ratio times its heaviest way out.
func New(j *job.Job, n int, forest graph.Edges, shift []float64, ratio float64) *Basis {
	merges := link(j, n, forest, shift, ratio)
	b := &Basis{
		Anchor: job.Make[int32](n), Lightest: math.Inf(1),
		level: job.Make[int32](n), group: job.Make[int32](n), reach: job.Make[float64](n),
	}
	merged := job.Make[bool](n)
	for u := range n {
		b.Anchor[u], b.group[u], b.reach[u] = Ground, Ground, math.Inf(1)
	}
	for _, m := range slices.Backward(merges) {
		u := m.head
		merged[u], b.reach[u], b.Lightest = true, m.weight, min(b.Lightest, m.weight)
		if m.elder != Ground {
			b.Anchor[u] = b.group[m.elder]
		}
		if m.elder != b.Anchor[u] {
			b.reach[u] = min(m.weight, b.reach[m.elder])
		}
		b.level[u], b.group[u] = b.depth(b.Anchor[u]), b.Anchor[u]
		if m.apart {
			b.group[u], b.Anchors = u, append(job.Grow(b.Anchors, 1), u)
		}
	}
	for u, gone := range merged {
		if !gone {
			b.Roots = append(job.Grow(b.Roots, 1), int32(u))
		}
	}
	b.numberCopies()
	return b
}

// link runs Kruskal's algorithm. Of two sets, the elder is the one with the heavier
// edge, and its head, an end of that edge, heads their union.
func link(j *job.Job, n int, forest graph.Edges, shift []float64, ratio float64) []merge {
	type edge struct {
		u, v   int32
		weight float64
	}
	edges := job.Make[edge](forest.Len() + len(shift))[:0]
	for k, w := range forest.W {
		edges = append(edges, edge{forest.U[k], forest.V[k], w})
	}
	for u, w := range shift {
		if w > 0 {
			edges = append(edges, edge{int32(u), int32(n), w})
		}
	}
	j.Detach(func() { slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(b.weight, a.weight) }) })

	sets := graph.NewSets(n + 1)
	heads := job.Make[int32](n + 1)
	heaviest := job.Make[float64](n + 1)
	for u := range heads {
		heads[u] = int32(u)
	}
	heads[n], heaviest[n] = Ground, math.Inf(1)
	merges := job.Make[merge](n)[:0]
	for _, e := range edges {
		j.Check()
		elder, younger := sets.Find(e.u), sets.Find(e.v)
		if elder == younger {
			continue
		}
		// Among sets of like weight the larger is the elder, which keeps the nesting shallow.
		if cmp.Or(band(heaviest[elder])-band(heaviest[younger]), int(sets[younger]-sets[elder])) < 0 {
			elder, younger = younger, elder
		}
		merges = append(merges, merge{heads[younger], heads[elder], e.weight, heaviest[younger] > ratio*e.weight})
		head, weight := heads[elder], max(heaviest[elder], heaviest[younger], e.weight)
		sets.Join(elder, younger)
		root := sets.Find(elder)
		heads[root], heaviest[root] = head, weight
	}
	return merges
}

// band orders weights, and takes those within a factor of about 64 as alike.
func band(weight float64) int { return int(min(max(math.Log2(weight), -2000), 2000)+2000) / 6 }

// depth returns the level of the members of an anchor's group.
func (b *Basis) depth(anchor int32) int32 {
	if anchor == Ground {
		return 0
	}
	return b.level[anchor] + 1
}

// Stages returns the nodes that an elimination must leave to the end, in batches:
// every anchor after its members, and the roots last.
func (b *Basis) Stages() [][]int32 {
	var stages [][]int32
	for _, anchor := range b.Anchors {
		level := b.level[anchor]
		if int(level) == len(stages) {
			stages = append(stages, nil)
		}
		stages[level] = append(stages[level], anchor)
	}
	slices.Reverse(stages)
	return append(stages, slices.Clone(b.Roots))
}
