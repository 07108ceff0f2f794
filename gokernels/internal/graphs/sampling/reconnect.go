package sampling

import (
	"cmp"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// joins returns the number of edges in a spanning forest of the candidates.
func joins(j *job.Job, n int, edges []candidate) (count int) {
	sets := graph.NewSets(n)
	for _, e := range edges {
		j.Check()
		if sets.Join(e.u, e.v) {
			count++
		}
	}
	return count
}

// reconnect swaps the last edges that close cycles for those of the graph's forest, of
// the given size, that the sample lacks. It returns the edges and their new threshold.
func reconnect(j *job.Job, n int, sample []candidate, forest graph.Edges, size int) (kept []candidate,
	threshold float64) {
	j.Report("reconnecting", 0)
	order := job.Make[candidate](len(sample))
	copy(order, sample)
	j.Detach(func() {
		slices.SortFunc(order, func(a, b candidate) int { return cmp.Compare(a.priority, b.priority) })
	})
	sets, spare := graph.NewSets(n), len(sample)-size
	kept, threshold = sample[:0], order[len(order)-1].priority
	for _, e := range order {
		j.Check()
		if sets.Join(e.u, e.v) {
			kept = append(kept, e)
		} else if spare > 0 {
			spare--
			kept = append(kept, e)
		} else {
			threshold = min(threshold, e.priority)
		}
	}
	for k, u := range forest.U {
		if sets.Join(u, forest.V[k]) {
			kept = append(kept, candidate{u: u, v: forest.V[k], weight: forest.W[k]})
		}
	}
	return kept, threshold
}
