package multiscale

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// A node has a copy for each group that holds it, the ground's first. The copy's potential
// is relative to that group's anchor, and an edge joins its ends' copies in the innermost
// group that holds both. With E the map from coordinates to copies, the Laplacian in the
// basis is EᵀLE, for the ordinary Laplacian L of the copies.

// nodeGrain is the number of nodes in a chunk of parallel work.
const nodeGrain = 1 << 12

func (b *Basis) numberCopies() {
	b.first = job.Make[int32](len(b.group) + 1)
	total := 0
	for u, anchor := range b.group {
		total += 1 + int(b.depth(anchor))
		if total >= math.MaxInt32 {
			panic(fault.New(fault.TooLarge, "the weights are spread over too many nested scales for a graph of %d nodes",
				len(b.group)))
		}
		b.first[u+1] = int32(total)
	}
}

// Flat reports whether the coordinates are just the nodes' potentials.
func (b *Basis) Flat() bool { return len(b.Anchors) == 0 }

// NumCopies returns the number of copies of all nodes.
func (b *Basis) NumCopies() int { return int(b.first[len(b.group)]) }

// Outermost returns the copy of u whose potential is relative to the ground.
func (b *Basis) Outermost(u int32) int32 { return b.first[u] }

// Innermost returns the copy of u in its innermost group.
func (b *Basis) Innermost(u int32) int32 { return b.first[u+1] - 1 }

// Owners returns the node of each copy.
func (b *Basis) Owners() []int32 {
	owners := job.Make[int32](b.NumCopies())
	for u := range b.group {
		for c := b.first[u]; c < b.first[u+1]; c++ {
			owners[c] = int32(u)
		}
	}
	return owners
}

// shared returns the level of the innermost group that holds both nodes.
func (b *Basis) shared(u, v int32) int32 {
	u, v = b.group[u], b.group[v]
	for u != v {
		if b.depth(u) < b.depth(v) {
			u, v = v, u
		}
		u = b.Anchor[u]
	}
	return b.depth(u)
}

// Ends returns the copies that an edge between u and v joins.
func (b *Basis) Ends(u, v int32) (int32, int32) {
	level := b.shared(u, v)
	return b.first[u] + level, b.first[v] + level
}

// own returns the values of the copies that depend on u's coordinate: all but an
// anchor's innermost one, which is 0.
func own[T lanes.Float](b *Basis, copies lanes.Block[T], u int32) []T {
	return copies.Data[int(b.first[u])*copies.Width:][:int(b.level[u]+1)*copies.Width]
}

// Expand sets the copies' potentials from the coordinates z.
func Expand[T lanes.Float](j *job.Job, b *Basis, z, copies lanes.Block[T]) {
	fill := func(u int32) {
		out := own(b, copies, u)
		coordinate := z.Row(int(u))
		outer := len(out) - z.Width
		copy(out[outer:], coordinate)
		if outer > 0 {
			for at, base := range own(b, copies, b.Anchor[u]) {
				out[at] = base + coordinate[at&(z.Width-1)]
			}
		}
	}
	for _, anchor := range b.Anchors {
		fill(anchor)
		clear(copies.Row(int(b.Innermost(anchor))))
	}
	j.For(len(b.group), nodeGrain, func(_, lo, hi int) {
		for u := int32(lo); u < int32(hi); u++ {
			if b.group[u] != u {
				fill(u)
			}
		}
	})
}

// Restrict is the transpose of Expand: it sets the coordinates' flows r from those of
// the copies, which it overwrites.
func Restrict[T lanes.Float](j *job.Job, b *Basis, copies, r lanes.Block[T]) {
	gather := func(u int32) {
		j.Check()
		flows, sum := own(b, copies, u), r.Row(int(u))
		outer := len(flows) - r.Width
		copy(sum, flows[outer:])
		if outer > 0 {
			above := own(b, copies, b.Anchor[u])
			for at, flow := range flows[:outer] {
				above[at] += flow
				sum[at&(r.Width-1)] += flow
			}
		}
	}
	b.Upwards(gather)
}

// Upwards visits every node before its anchor.
func (b *Basis) Upwards(visit func(u int32)) {
	for u, group := range b.group {
		if group != int32(u) {
			visit(int32(u))
		}
	}
	for i := len(b.Anchors) - 1; i >= 0; i-- {
		visit(b.Anchors[i])
	}
}

// NodeFlows sets each node's flow to the sum of its copies'.
func NodeFlows[T lanes.Float](b *Basis, copies, nodes lanes.Block[T]) {
	clear(nodes.Data)
	for u := range b.group {
		for c := b.first[u]; c < b.first[u+1]; c++ {
			lanes.Subtract(nodes.Row(u), -1, copies.Row(int(c)))
		}
	}
}

// AddDipole adds to one lane of r a unit flow into u and out of v.
func (b *Basis) AddDipole(r lanes.Block[float64], lane int, u, v int32) {
	for ; u != Ground; u = b.Anchor[u] {
		r.Row(int(u))[lane]++
	}
	for ; v != Ground; v = b.Anchor[v] {
		r.Row(int(v))[lane]--
	}
}

// Potentials replaces the coordinates in x by the nodes' potentials.
func (b *Basis) Potentials(x lanes.Block[float64]) {
	add := func(u int32) {
		if anchor := b.Anchor[u]; anchor != Ground {
			lanes.Subtract(x.Row(int(u)), -1, x.Row(int(anchor)))
		}
	}
	for _, anchor := range b.Anchors {
		add(anchor)
	}
	for u, group := range b.group {
		if group != int32(u) {
			add(int32(u))
		}
	}
}

// AddDistances is lanes.AddDistances for each block of the copies' potentials, or of the
// nodes' if b is nil.
func AddDistances[T lanes.Float](b *Basis, blocks []lanes.Block[T], u int, others []int32, sums []float64) {
	if b != nil && len(blocks) > 0 {
		addCopyDistances(b, blocks, u, others, sums)
		return
	}
	for _, block := range blocks {
		lanes.AddDistances(block, u, others, sums)
	}
}

func addCopyDistances[T lanes.Float](b *Basis, blocks []lanes.Block[T], u int, others []int32, sums []float64) {
	const chunk = 256
	var levels, ends, places [chunk]int32
	var parts [chunk]float64
	for lo := 0; lo < len(others); lo += chunk {
		row, least, most := others[lo:min(lo+chunk, len(others))], int32(math.MaxInt32), int32(0)
		for k, v := range row {
			levels[k] = b.shared(int32(u), v)
			least, most = min(least, levels[k]), max(most, levels[k])
		}
		for level := least; level <= most; level++ {
			count := 0
			for k, v := range row {
				ends[count], places[count] = b.first[v]+level, int32(k)
				if levels[k] == level {
					count++
				}
			}
			clear(parts[:count])
			AddDistances(nil, blocks, int(b.first[u]+level), ends[:count], parts[:count])
			for i, k := range places[:count] {
				sums[lo+int(k)] += parts[i]
			}
		}
	}
}
