package sampling

import (
	"math"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

const (
	// A scan aims at so many times the edges wanted, as the survey's count has an error of a percent or
	// two, and at a few standard deviations more.
	oversampling, deviations = 1.06, 4
	// A scan that fell short is repeated with at least so many times its limit.
	leastGrowth = 1.5
	// Priorities are counted in bins of 1/256 of an octave, down from the greatest.
	binShift, bins = 44, 1 << 12
)

// candidate is an edge, u < v, with what its ranking knows of it. A score of 0 marks one that is certain.
type candidate struct {
	u, v          int32
	weight, score float64
}

// finder puts some of a run's edges on a pile.
type finder func(run *graph.Run, found *pile[candidate])

// Ranking gives each edge a positive random priority. Keeping the k edges of lowest priority, each divided by
// its chance at the priority of the next, is unbiased (Duffield, Lund and Thorup 2007).
type Ranking interface {
	// limit returns a priority that about so many edges are below.
	limit(count float64) float64
	// below finds the edges whose priorities are below limit.
	below(j *job.Job, limit float64) finder
	priority(e *candidate) float64
	// chance returns the probability that the edge's priority is below threshold.
	chance(e *candidate, threshold float64) float64
}

// ByScore gives an edge the priority of a uniform number over its score.
type ByScore struct {
	Key    random.Key
	Score  Score
	Survey Survey
}

func (b ByScore) limit(count float64) float64 { return b.Survey.Rate(count) }

func (b ByScore) below(j *job.Job, limit float64) finder {
	t := newThinner(j, b.Score, limit, b.Key)
	return func(run *graph.Run, found *pile[candidate]) {
		kept, scores := t.thin(run)
		if len(kept) == 0 {
			return
		}
		room := found.extend(len(kept))
		for at, k := range kept {
			score := scores[k] + leastScore
			if !(score > 0 && score <= math.MaxFloat64) { // only an overflow does this, and such an edge is kept
				score = math.MaxFloat64
			}
			room[at] = candidate{int32(run.U), run.Neighbors[k], run.Weights[k], score}
		}
	}
}

func (b ByScore) priority(e *candidate) float64 { return coins(b.Key, int(e.u)).Uniform(e.v) / e.score }

func (b ByScore) chance(e *candidate, threshold float64) float64 {
	return probability(threshold * e.score)
}

// Queue holds the edges of lowest priority, which one scan finds. Its samples are nested.
type Queue struct {
	Ranking
	source  graph.Source
	certain *graph.Graph // edges to put first, or nil

	blocks     [][]candidate
	priorities [][]float64 // of the blocks' edges; 0 for a certain one
	held       int
	reached    float64 // every edge of a lower priority is held
}

// NewQueue returns an empty queue. The edges of certain, which may be nil, come first.
func NewQueue(source graph.Source, order Ranking, certain *graph.Graph) *Queue {
	return &Queue{Ranking: order, source: source, certain: certain}
}

// reserve scans the source, unless the queue holds more than count edges already. The source must have more.
// The scan reaches so many times the priority that those need.
func (q *Queue) reserve(j *job.Job, count int, times float64) {
	if q.held > count {
		return
	}
	wanted := oversampling*float64(count) + deviations*math.Sqrt(float64(count)+1) + deviations
	for limit := max(times*q.limit(wanted), oversampling*q.reached); q.held <= count; {
		q.scan(j, limit)
		// Where many edges are certain, their count grows more slowly than the limit.
		limit *= max(math.Pow(wanted/float64(q.held+1), 2), leastGrowth)
	}
}

func (q *Queue) scan(j *job.Job, limit float64) {
	q.blocks, q.priorities, q.reached, q.held = nil, nil, limit, 0
	q.blocks = gather(j, q.source, "sampling edges", q.below(j, limit))
	q.priorities = make([][]float64, len(q.blocks))
	q.eachBlock(j, func(b int) {
		if q.certain != nil {
			q.blocks[b] = slices.DeleteFunc(q.blocks[b], func(e candidate) bool { return q.certain.Weight(e.u, e.v) > 0 })
		}
		q.priorities[b] = job.Make[float64](len(q.blocks[b]))
		for k := range q.blocks[b] {
			q.priorities[b][k] = q.priority(&q.blocks[b][k])
		}
	})
	if q.certain != nil {
		edges := q.certain.Edges(j)
		first := job.Make[candidate](edges.Len())
		for k := range first {
			first[k] = candidate{u: edges.U[k], v: edges.V[k], weight: edges.W[k]}
		}
		q.blocks, q.priorities = append(q.blocks, first), append(q.priorities, job.Make[float64](len(first)))
	}
	for _, block := range q.blocks {
		q.held += len(block)
	}
}

func (q *Queue) eachBlock(j *job.Job, body func(b int)) {
	j.For(len(q.blocks), 8, func(_, lo, hi int) {
		for b := lo; b < hi; b++ {
			body(b)
		}
	})
}

// Draw returns the count edges of lowest priority, in the source's order. If forest is not nil, they
// are made to span what that spanning forest does, which has forestSize edges.
func (q *Queue) Draw(j *job.Job, count, forestSize int, forest func() graph.Edges) Sample {
	q.reserve(j, count, 1)
	threshold, ties := q.threshold(j, count)
	starts, tied := make([]int, len(q.blocks)+1), make([]int, len(q.blocks))
	q.eachBlock(j, func(b int) { starts[b+1], tied[b] = countBelow(q.priorities[b], threshold) })
	for b := range q.blocks {
		tied[b] = min(tied[b], ties)
		ties -= tied[b]
		starts[b+1] += starts[b] + tied[b]
	}
	sample := newSample(count)
	q.eachBlock(j, func(b int) {
		at := starts[b]
		for k, priority := range q.priorities[b] {
			if priority > threshold || priority == threshold && tied[b] == 0 {
				continue
			}
			if priority == threshold {
				tied[b]--
			}
			q.keep(&sample, at, &q.blocks[b][k], threshold)
			at++
		}
	})
	if forest != nil && joins(j, q.source.NumNodes(), sample.Edges, forestSize) < forestSize {
		q.reconnect(j, &sample, threshold, forest(), forestSize)
	}
	return sample
}

// keep stores an edge in a sample whose next edge would have the priority threshold.
func (q *Queue) keep(sample *Sample, at int, e *candidate, threshold float64) {
	chance := 1.0
	if e.score > 0 {
		chance = q.chance(e, threshold)
	}
	sample.set(at, e, chance)
}

func countBelow(values []float64, threshold float64) (below, equal int) {
	for _, value := range values {
		if value < threshold {
			below++
		}
		if value == threshold {
			equal++
		}
	}
	return below, equal
}

// threshold returns the priority that has count edges before it, and how many of those are equal to it.
func (q *Queue) threshold(j *job.Job, count int) (priority float64, ties int) {
	top := uint64(0)
	for _, block := range q.priorities {
		for _, priority := range block {
			top = max(top, math.Float64bits(priority))
		}
	}
	bin := func(priority float64) int {
		return bins - 1 - int(min((top-math.Float64bits(priority))>>binShift, bins-1))
	}
	var counts [bins]int
	for _, block := range q.priorities {
		j.Check()
		for _, priority := range block {
			counts[bin(priority)]++
		}
	}
	last := 0
	for ; count >= counts[last]; last++ {
		count -= counts[last]
	}
	undecided := job.Make[float64](counts[last])[:0]
	for _, block := range q.priorities {
		j.Check()
		for _, priority := range block {
			if bin(priority) == last {
				undecided = append(undecided, priority)
			}
		}
	}
	slices.Sort(undecided)
	lower, _ := slices.BinarySearch(undecided, undecided[count])
	return undecided[count], count - lower
}
