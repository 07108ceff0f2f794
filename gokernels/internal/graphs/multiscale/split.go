package multiscale

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// An edge this far below the bottleneck between its ends has a leverage under n times as
// much. Even 2^40 such terms stay below what any tolerance here can see.
const negligible = 0x1p-80

// Split returns the graph of the copies, and their shift, with all weights multiplied by
// scale. It leaves out the edges that are negligible beside the basis's own graph.
func (b *Basis) Split(j *job.Job, g *graph.Graph, shift []float64, scale float64) (*graph.Graph, []float64) {
	floors := b.bottlenecks()
	for c := range floors {
		floors[c] *= negligible
	}
	eachEdge := func(visit func(from int32, to []int32, weights []float64)) {
		b.forRuns(j, g, func(from int32, to []int32, weights []float64) {
			kept, floor := 0, floors[from]
			for k, w := range weights {
				if w >= floor || w >= floors[to[k]] {
					to[kept], weights[kept] = to[k], w*scale
					kept++
				}
			}
			visit(from, to[:kept], weights[:kept])
		})
	}
	offsets := job.Make[int](b.NumCopies() + 1)
	eachEdge(func(from int32, to []int32, _ []float64) { offsets[from+1] = len(to) })
	for c := range b.NumCopies() {
		offsets[c+1] += offsets[c]
	}
	entries := offsets[b.NumCopies()]
	neighbors := job.Make[int32](entries)
	scaled := job.Make[float64](entries)
	eachEdge(func(from int32, to []int32, weights []float64) {
		copy(neighbors[offsets[from]:], to)
		copy(scaled[offsets[from]:], weights)
	})
	split, err := graph.FromRows(j, offsets, neighbors, scaled)
	if err != nil {
		panic(err)
	}
	if shift == nil {
		return split, nil
	}
	grounded := job.Make[float64](b.NumCopies())
	for u, weight := range shift {
		grounded[b.first[u]] = weight * scale
	}
	return split, grounded
}

// forRuns calls visit in parallel with each copy's edges, which it may overwrite.
func (b *Basis) forRuns(j *job.Job, g *graph.Graph, visit func(from int32, to []int32, weights []float64)) {
	type scratch struct {
		levels, to []int32
		weights    []float64
	}
	workers := make([]scratch, j.Threads())
	g.ForRows(j, func(rows *graph.Rows) {
		s := workers[rows.Worker]
		for u := int32(rows.Lo); u < int32(rows.Hi); u++ {
			neighbors, weights := rows.Row(int(u))
			if n := len(neighbors); n > len(s.to) {
				s = scratch{job.Make[int32](2 * n), job.Make[int32](2 * n), job.Make[float64](2 * n)}
			}
			if b.Flat() {
				visit(u, s.to[:copy(s.to, neighbors)], s.weights[:copy(s.weights, weights)])
				continue
			}
			for k, v := range neighbors {
				s.levels[k] = b.shared(u, v)
			}
			for level := range b.first[u+1] - b.first[u] {
				count := 0
				for k, v := range neighbors {
					s.to[count], s.weights[count] = b.first[v]+level, weights[k]
					if s.levels[k] == level {
						count++
					}
				}
				visit(b.first[u]+level, s.to[:count], s.weights[:count])
			}
		}
		workers[rows.Worker] = s
	})
}

// bottlenecks returns, for each copy, a weight that some path to its group's anchor never falls below.
func (b *Basis) bottlenecks() []float64 {
	weights := job.Make[float64](b.NumCopies())
	for u := range int32(len(b.group)) {
		weights[b.Innermost(u)] = math.Inf(1)
		least := math.Inf(1)
		for v := u; v != Ground; v = b.Anchor[v] {
			least = min(least, b.reach[v])
			weights[b.first[u]+b.level[v]] = least
		}
	}
	return weights
}

// GroupsLeft returns, for each copy, the outermost group that its edges leave: one more
// than its anchor's position in Anchors, or 0 for none.
func (b *Basis) GroupsLeft() []int32 {
	groups := job.Make[int32](b.NumCopies())
	numbers := job.Make[int32](len(b.group))
	for i, anchor := range b.Anchors {
		numbers[anchor] = int32(i + 1)
	}
	for u, anchor := range b.group {
		for ; anchor != Ground; anchor = b.Anchor[anchor] {
			groups[b.first[u]+b.level[anchor]] = numbers[anchor]
		}
	}
	return groups
}

// Outflows returns the degree in g of each copy whose edges leave a group.
func (b *Basis) Outflows(j *job.Job, g *graph.Graph) []float64 {
	degrees := job.Make[float64](b.NumCopies())
	g.ForRows(j, func(rows *graph.Rows) {
		for u := int32(rows.Lo); u < int32(rows.Hi); u++ {
			if b.group[u] == Ground {
				continue
			}
			neighbors, weights := rows.Row(int(u))
			for k, v := range neighbors {
				if b.group[v] != b.group[u] {
					degrees[b.first[u]+b.shared(u, v)] += weights[k]
				}
			}
		}
	})
	return degrees
}

// ScanOutflows is Outflows for a graph that is not stored.
func (b *Basis) ScanOutflows(j *job.Job, source graph.Source) []float64 {
	return graph.Accumulate(j, source, "weighing narrow cuts", b.NumCopies(), func(run *graph.Run, degrees []float64) {
		u := int32(run.U)
		for k, v := range run.Neighbors {
			if b.group[v] != b.group[u] {
				from, to := b.Ends(u, v)
				degrees[from] += run.Weights[k]
				degrees[to] += run.Weights[k]
			}
		}
	})
}
