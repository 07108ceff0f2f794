package sparsify

import (
	"math"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// candidate is an edge, u < v, with its priority. The lowest go first, and 0 is certain.
type candidate struct {
	u, v             int32
	weight, priority float64
}

// ranking gives each edge a random priority. Keeping the first k edges, each divided by
// its chance at the priority of the next, is unbiased (Duffield, Lund and Thorup 2007).
type ranking interface {
	// rank sets out[k] to the positive priority of the edge from u to neighbors[k].
	rank(u int, neighbors []int32, weights, out []float64)
	// chance returns the probability that the edge's priority is below threshold.
	chance(e candidate, threshold float64) float64
}

// byScore samples in proportion to a score, or uniformly if there is none.
type byScore struct {
	key   random.Key
	score func(u int, neighbors []int32, weights, out []float64)
}

func (b byScore) rank(u int, neighbors []int32, weights, out []float64) {
	if b.score != nil {
		b.score(u, neighbors, weights, out)
	}
	for k, v := range neighbors {
		priority := b.key.Uniform(random.Pair(int32(u), v))
		if b.score != nil {
			priority /= out[k] + 1e-200
		}
		out[k] = priority
	}
}

func (b byScore) chance(e candidate, threshold float64) float64 {
	return min(1, threshold/e.priority*b.key.Uniform(random.Pair(e.u, e.v)))
}

// queue finds the edges of lowest priority in two passes, without storing the others.
type queue struct {
	ranking
	graph   *graph.Graph
	certain *graph.Graph // edges to put first, or nil
	counts  []int        // of the edges in each bin
}

// A bin is a sixteenth of an octave of priorities.
const binShift = 48

func bin(priority float64) int { return int(math.Float64bits(priority) >> binShift) }

func newQueue(j *job.Job, g *graph.Graph, order ranking, certain *graph.Graph) *queue {
	q := &queue{ranking: order, graph: g, certain: certain}
	if g.NumEdges() <= 1<<12 {
		return q
	}
	j.Report("sampling edges", 0)
	counts := make([]*[1 << (63 - binShift)]int, j.Threads())
	q.scan(j, func(rows *graph.Rows, _ int, _ []int32, _, priorities []float64) {
		if counts[rows.Worker] == nil {
			counts[rows.Worker] = new([1 << (63 - binShift)]int)
		}
		for _, priority := range priorities {
			counts[rows.Worker][bin(priority)]++
		}
	})
	q.counts = make([]int, 1<<(63-binShift))
	for _, part := range counts {
		for b := 0; part != nil && b < len(part); b++ {
			q.counts[b] += part[b]
		}
	}
	return q
}

func (q *queue) scan(j *job.Job, visit func(rows *graph.Rows, u int, neighbors []int32, weights, priorities []float64)) {
	scratch := make([][]float64, j.Threads())
	q.graph.ForRows(j, func(rows *graph.Rows) {
		priorities := scratch[rows.Worker]
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Upper(u)
			priorities = job.Grow(priorities[:0], len(neighbors))[:len(neighbors)]
			q.rank(u, neighbors, weights, priorities)
			if c := q.certain; c != nil {
				for _, v := range c.Neighbors[c.Offsets[u]:c.Offsets[u+1]] {
					if k, above := slices.BinarySearch(neighbors, v); above {
						priorities[k] = 0
					}
				}
			}
			visit(rows, u, neighbors, weights, priorities)
		}
		scratch[rows.Worker] = priorities
	})
}

// first returns, in the graph's order, the count edges of lowest priority, and the
// priority of the next.
func (q *queue) first(j *job.Job, count int) (kept []candidate, threshold float64) {
	j.Report("sampling edges", 0.5)
	// The next edge lies in [from, to), and below edges come before that.
	from, to, below := 0.0, math.Inf(1), 0
	for b, inBin := range q.counts {
		if below+inBin > count {
			from, to = math.Float64frombits(uint64(b)<<binShift), math.Float64frombits(uint64(b+1)<<binShift)
			break
		}
		below += inBin
	}
	parts, scratch := make([][]candidate, q.graph.NumChunks()), make([][]candidate, j.Threads())
	q.scan(j, func(rows *graph.Rows, u int, neighbors []int32, weights, priorities []float64) {
		found := job.Grow(scratch[rows.Worker], len(neighbors))
		for k, priority := range priorities {
			if priority < to {
				found = append(found, candidate{int32(u), neighbors[k], weights[k], priority})
			}
		}
		if scratch[rows.Worker] = found; u == rows.Hi-1 {
			parts[rows.Chunk], scratch[rows.Worker] = slices.Clone(found), found[:0]
		}
	})
	var undecided []float64
	for _, part := range parts {
		for _, e := range part {
			if e.priority >= from {
				undecided = append(undecided, e.priority)
			}
		}
	}
	slices.Sort(undecided)
	threshold = undecided[count-below]
	lower, _ := slices.BinarySearch(undecided, threshold)
	kept, ties := job.Grow(kept, count), count-below-lower
	for at, part := range parts {
		for _, e := range part {
			if e.priority == threshold {
				ties--
			}
			if e.priority < threshold || e.priority == threshold && ties >= 0 {
				kept = append(kept, e)
			}
		}
		parts[at] = nil
	}
	return kept, threshold
}
