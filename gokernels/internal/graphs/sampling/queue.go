package sampling

import (
	"math"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

const (
	// With fewer edges, sorting all priorities is quicker than clearing the bins.
	leastBinned = 1 << 12
)

// candidate is an edge, u < v, with its priority. The lowest go first, and 0 is certain.
type candidate struct {
	u, v             int32
	weight, priority float64
}

// Ranking gives each edge a random priority. Keeping the first k edges, each divided by
// its chance at the priority of the next, is unbiased (Duffield, Lund and Thorup 2007).
type Ranking interface {
	// rank sets out[k] to the positive priority of the edge from u to neighbors[k].
	rank(u int, neighbors []int32, weights, out []float64)
	// chance returns the probability that the edge's priority is below threshold.
	chance(e candidate, threshold float64) float64
}

// ByScore samples in proportion to a score, or uniformly if there is none.
type ByScore struct {
	Key   random.Key
	Score func(u int, neighbors []int32, weights, out []float64)
}

func (b ByScore) rank(u int, neighbors []int32, weights, out []float64) {
	if b.Score != nil {
		b.Score(u, neighbors, weights, out)
	}
	for k, v := range neighbors {
		priority := b.Key.Uniform(random.Pair(int32(u), v))
		if b.Score != nil {
			priority /= out[k] + 1e-200
		}
		out[k] = priority
	}
}

func (b ByScore) chance(e candidate, threshold float64) float64 {
	return min(1, threshold/e.priority*b.Key.Uniform(random.Pair(e.u, e.v)))
}

// Queue finds the edges of lowest priority in two passes, without storing the others.
type Queue struct {
	Ranking
	graph   *graph.Graph
	certain *graph.Graph // edges to put first, or nil
	counts  []int        // of the edges in each bin
}

// A bin is a sixteenth of an octave of priorities.
const binShift = 48

func bin(priority float64) int { return int(math.Float64bits(priority) >> binShift) }

// NewQueue counts the priorities of g's edges. Those of certain, which may be nil, come first.
func NewQueue(j *job.Job, g *graph.Graph, order Ranking, certain *graph.Graph) *Queue {
	q := &Queue{Ranking: order, graph: g, certain: certain}
	if g.NumEdges() <= leastBinned {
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

func (q *Queue) scan(j *job.Job, visit func(rows *graph.Rows, u int, neighbors []int32, weights,
	priorities []float64)) {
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

// Draw returns the count edges of lowest priority, each weighing its own weight over its probability,
// and their own weights. If connect, they are made to span the graph's components.
func (q *Queue) Draw(j *job.Job, count int, connect bool) (sample graph.Edges, own []float64) {
	g := q.graph
	kept, threshold := q.first(j, count)
	if connect {
		forestSize := g.NumNodes() - g.Components(j).Count()
		if joins(j, g.NumNodes(), kept) < forestSize {
			kept, threshold = reconnect(j, g.NumNodes(), kept, g.SpanningForest(j), forestSize)
		}
	}
	sample = graph.Edges{U: job.Make[int32](count), V: job.Make[int32](count), W: job.Make[float64](count)}
	own = job.Make[float64](count)
	j.For(count, 1<<15, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			e := kept[k]
			sample.U[k], sample.V[k], sample.W[k], own[k] = e.u, e.v, e.weight, e.weight
			if e.priority > 0 {
				sample.W[k] /= q.chance(e, max(threshold, e.priority))
			}
		}
	})
	return sample, own
}

// first returns, in the graph's order, the count edges of lowest priority, and the
// priority of the next.
func (q *Queue) first(j *job.Job, count int) (kept []candidate, threshold float64) {
	j.Report("sampling edges", 0.5)
	// The next edge lies in [from, to), and below edges come before that.
	from, to, below := 0.0, math.Inf(1), 0
	for b, inBin := range q.counts {
		if below+inBin > count {
			from = math.Float64frombits(uint64(b) << binShift)
			to = math.Float64frombits(uint64(b+1) << binShift)
			break
		}
		below += inBin
	}
	parts := make([][]candidate, q.graph.NumChunks())
	scratch := make([][]candidate, j.Threads())
	q.scan(j, func(rows *graph.Rows, u int, neighbors []int32, weights, priorities []float64) {
		found := job.Grow(scratch[rows.Worker], len(neighbors))
		for k, priority := range priorities {
			if priority < to {
				found = append(found, candidate{int32(u), neighbors[k], weights[k], priority})
			}
		}
		scratch[rows.Worker] = found
		if u == rows.Hi-1 {
			parts[rows.Chunk] = slices.Clone(found)
			scratch[rows.Worker] = found[:0]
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
