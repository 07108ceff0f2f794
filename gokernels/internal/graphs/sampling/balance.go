package sampling

import (
	"math"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

const (
	// From so many edges a node on, the counts are even enough: balancing would lower the error by under 3%.
	balancedDegree = 32
	// Edges are exchanged within the pool that a threshold so many times as high would keep. A larger one
	// does not lower the error, nor do more sweeps.
	poolRatio, balanceSweeps = 1.4, 3
	// A sweep's step in a tilt's logarithm is this share of the degree's relative error. Counts are whole, so
	// the steps shrink to let them settle.
	firstStep, stepDecay = 0.6, 0.8
	// The priority of an edge in the pool is cut off at mostOdds, and that of any other lies above it.
	mostOdds = 256
)

// tilted ranks the edges of a queue anew, but leaves them the chances that they have at a fixed threshold.
type tilted struct {
	Ranking
	threshold float64
}

func (t tilted) chance(e *candidate, _ float64) float64 { return t.Ranking.chance(e, t.threshold) }

// odds returns those of an edge's uniform number over those of its chance: below 1 if it is kept, and 0
// if that is certain.
func (t tilted) odds(e *candidate, priority float64) float64 {
	if priority >= poolRatio*t.threshold {
		return math.Inf(1)
	}
	chance := t.chance(e, 0)
	if e.score == 0 || chance == 1 {
		return 0
	}
	return priority / t.threshold * (1 - chance) / max(1-priority*e.score, 0x1p-53)
}

// Balanced returns a queue, ranked by score, whose first count edges nearly keep the given degrees. Such a
// sample is not unbiased.
//
// A node's count of edges is about Poisson's, so among many nodes some get too few for any rescaling to
// mend, and those set the error. Here an edge is kept if its odds are below the product of its ends' tilts,
// which rise where weight is lacking. That evens the counts, as in a regular graph.
func (q *Queue) Balanced(j *job.Job, count int, degrees []float64, ridge float64) *Queue {
	if count >= balancedDegree*len(degrees) {
		return q
	}
	q.reserve(j, count, poolRatio)
	t := tilted{Ranking: q.Ranking}
	if t.threshold, _ = q.threshold(j, count); t.threshold == 0 {
		return q
	}
	if q.reached < poolRatio*t.threshold {
		q.scan(j, poolRatio*t.threshold)
	}
	b := &Queue{Ranking: t, source: q.source, blocks: q.blocks, held: q.held}
	b.priorities = make([][]float64, len(q.blocks))
	b.eachBlock(j, func(at int) {
		b.priorities[at] = job.Make[float64](len(q.blocks[at]))
		for k, priority := range q.priorities[at] {
			b.priorities[at][k] = t.odds(&q.blocks[at][k], priority)
		}
	})
	tilts := b.tilts(j, t.threshold, degrees, ridge)
	b.eachBlock(j, func(at int) {
		for k, odds := range b.priorities[at] {
			if e := &b.blocks[at][k]; math.IsInf(odds, 1) {
				b.priorities[at][k] = 2 * mostOdds
			} else {
				b.priorities[at][k] = min(odds/(tilts[e.u]*tilts[e.v]), mostOdds)
			}
		}
	})
	return b
}

// tilts returns the nodes' factors, for a queue whose priorities are odds at the given threshold.
func (q *Queue) tilts(j *job.Job, threshold float64, degrees []float64, ridge float64) []float64 {
	// Kept edges weigh own for themselves, and rest for those that are dropped.
	type load struct{ own, rest float64 }
	tilts, loads := array.Constant(1.0, len(degrees)), job.Make[load](len(degrees))
	for sweep, step := 0, firstStep; sweep < balanceSweeps; sweep, step = sweep+1, step*stepDecay {
		clear(loads)
		for at, block := range q.blocks {
			j.Check()
			for k, odds := range q.priorities[at] {
				if e := &block[k]; odds < tilts[e.u]*tilts[e.v] {
					rest := 0.0
					if odds > 0 {
						rest = e.weight/(threshold*e.score) - e.weight
					}
					loads[e.u] = load{loads[e.u].own + e.weight, loads[e.u].rest + rest}
					loads[e.v] = load{loads[e.v].own + e.weight, loads[e.v].rest + rest}
				}
			}
		}
		for u, l := range loads {
			const rounding = 1e-11
			dropped := max(degrees[u]-l.own, 0)
			if lack := step * (dropped - l.rest) / (dropped + l.rest + 2*ridge + rounding*degrees[u]); math.Abs(lack) < 1 {
				tilts[u] *= (1 + lack) / (1 - lack)
			}
		}
	}
	return tilts
}
