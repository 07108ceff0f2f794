package graph

import (
	"fmt"
	"math/bits"
	"slices"
	"sync/atomic"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Densify joins, with weight 1, every two nodes that are at most hops apart.
func Densify(j *job.Job, g *Graph, hops int) (*Graph, error) {
	if hops < 1 {
		return nil, fault.Invalidf("hops is %d; it must be at least 1", hops)
	}
	n := g.NumNodes()
	offsets := job.Make[int](n + 1)
	searches := make([]search, j.Threads())
	// Counting stops as soon as the result cannot fit, with its weights and one copy.
	const bytesPerEntry = 24
	var entries, counted atomic.Int64
	room := job.AvailableMemory()
	what := fmt.Sprintf("the %d-hop graph", hops)
	if hops > 1 {
		if err := job.Fits(bytesPerEntry*g.leastTwoHopEntries(j), what+", at the least,"); err != nil {
			return nil, err
		}
	}
	err := j.Try(n, 16, func(worker, lo, hi int) error {
		for u := lo; u < hi; u++ {
			j.Check()
			offsets[u+1] = len(searches[worker].ball(g, int32(u), hops, false))
			entries.Add(int64(offsets[u+1]))
		}
		done := float64(counted.Add(int64(hi - lo)))
		j.Report("densifying", done/float64(2*n))
		if need := bytesPerEntry * float64(entries.Load()); need > room {
			return job.Fits(need*float64(n)/done, what)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	accumulate(offsets)
	neighbors := job.Make[int32](offsets[n])
	j.For(n, 16, func(worker, lo, hi int) {
		j.Report("densifying", float64(n+lo)/float64(2*n))
		for u := lo; u < hi; u++ {
			j.Check()
			copy(neighbors[offsets[u]:], searches[worker].ball(g, int32(u), hops, true))
		}
	})
	dense, err := assemble(j, offsets, neighbors, matrix.Vector{}, 1)
	if err == nil {
		dense.Names = g.Names
	}
	return dense, err
}

// leastTwoHopEntries counts, for each node, the degree of its largest neighbour.
func (g *Graph) leastTwoHopEntries(j *job.Job) float64 {
	var total atomic.Int64
	j.For(g.NumNodes(), 1024, func(_, lo, hi int) {
		sum := 0
		for u := lo; u < hi; u++ {
			largest := 0
			for _, v := range g.Neighbors[g.Offsets[u]:g.Offsets[u+1]] {
				largest = max(largest, g.Offsets[v+1]-g.Offsets[v])
			}
			sum += largest
		}
		total.Add(int64(sum))
	})
	return float64(total.Load())
}

// search is one worker's breadth-first search.
type search struct {
	seen  []uint64
	queue []int32
	_     [64]byte
}

// ball returns the nodes within hops of centre, but for centre itself.
func (s *search) ball(g *Graph, centre int32, hops int, sorted bool) []int32 {
	if s.seen == nil {
		s.seen = job.Make[uint64](g.NumNodes()/64 + 1)
		s.queue = job.Make[int32](g.NumNodes() + 1)
	}
	seen, queue, next, end := s.seen, s.queue, 0, 1
	queue[0], seen[centre>>6] = centre, 1<<(centre&63)
	for ; hops > 0 && next < end; hops-- {
		for level := end; next < level; next++ {
			u := queue[next]
			for _, v := range g.Neighbors[g.Offsets[u]:g.Offsets[u+1]] {
				word := seen[v>>6]
				queue[end], seen[v>>6] = v, word|1<<(v&63)
				end += int(^word >> (v & 63) & 1)
			}
		}
	}
	found := queue[1:end]
	seen[centre>>6] &^= 1 << (centre & 63)
	if sorted && len(found)*16 > len(seen) {
		found = found[:0]
		for at, word := range seen {
			for ; word != 0; word &= word - 1 {
				found = append(found, int32(at<<6+bits.TrailingZeros64(word)))
			}
		}
	} else if sorted {
		slices.Sort(found)
	}
	for _, v := range found {
		seen[v>>6] = 0
	}
	return found
}
