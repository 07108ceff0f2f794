package sampling

import (
	"cmp"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// joins returns the number of edges in a spanning forest of some edges, which is at most limit.
func joins(j *job.Job, n int, edges graph.Edges, limit int) (count int) {
	sets := graph.NewSets(n)
	for k := 0; k < edges.Len() && count < limit; k++ {
		j.Check()
		if sets.Join(edges.U[k], edges.V[k]) {
			count++
		}
	}
	return count
}

// reconnect draws a sample, whose threshold is given, again so that it spans the graph. It swaps the last
// edges that close cycles for those of the graph's forest, of the given size, that the sample lacks.
func (q *Queue) reconnect(j *job.Job, sample *Sample, threshold float64, forest graph.Edges, size int) {
	j.Report("reconnecting", 0)
	// The edges that only close cycles can be dropped. Those of the highest priorities are, and the
	// others then have their chances at the least of those. Few go, so only the last are sorted.
	n, count := q.source.NumNodes(), sample.Len()
	lacking := size - joins(j, n, sample.Edges, size)
	for tail := 2*lacking + 64; ; tail *= 4 {
		split := 0.0
		if tail < count {
			split, _ = q.threshold(j, count-tail)
		}
		if q.redraw(j, sample, split, threshold, forest, size) {
			return
		}
	}
}

// redraw is reconnect if enough edges from the priority split on close cycles, and reports whether they do.
func (q *Queue) redraw(j *job.Job, sample *Sample, split, threshold float64, forest graph.Edges, size int) bool {
	type ranked struct {
		*candidate
		priority float64
	}
	sets, count := graph.NewSets(q.source.NumNodes()), sample.Len()
	kept := job.Make[*candidate](count)[:0]
	var tail []ranked
	spare := count - size // the edges that may close cycles
	for b, block := range q.priorities {
		j.Check()
		for k, priority := range block {
			if e := &q.blocks[b][k]; priority < split {
				kept = append(kept, e)
				if !sets.Join(e.u, e.v) {
					spare--
				}
			} else if priority <= threshold {
				tail = append(job.Grow(tail, 1), ranked{e, priority})
			}
		}
	}
	if spare < 0 {
		return false
	}
	j.Detach(func() { slices.SortFunc(tail, func(a, b ranked) int { return cmp.Compare(a.priority, b.priority) }) })
	for _, e := range tail[:count-len(kept)] {
		if sets.Join(e.u, e.v) {
			kept = append(kept, e.candidate)
		} else if spare > 0 {
			spare--
			kept = append(kept, e.candidate)
		} else {
			threshold = min(threshold, e.priority)
		}
	}
	for k, u := range forest.U {
		if sets.Join(u, forest.V[k]) {
			kept = append(kept, &candidate{u: u, v: forest.V[k], weight: forest.W[k]})
		}
	}
	j.For(count, 1<<15, func(_, lo, hi int) {
		for at := lo; at < hi; at++ {
			own := threshold
			if kept[at].score > 0 {
				own = max(threshold, q.priority(kept[at]))
			}
			q.keep(sample, at, kept[at], own)
		}
	})
	return true
}
