package sampling

import (
	"math"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Skeleton returns a sample of about SubgraphEdges edges for each node, from which a source's
// resistances can be estimated. It has the source's components, whose number is
// given if it is known, and is otherwise 0.
//
// An edge is kept by its share of its ends' degrees, which is blind to a narrow cut between large
// sets: the sample misses it, or crosses it by luck with an edge of the wrong weight. So the sets
// that it joins firmly become the nodes of another round, which samples the edges between them anew.
func Skeleton(j *job.Job, source graph.Source, degrees []float64, components int, key random.Key) Sample {
	n := source.NumNodes()
	inverses := job.Make[float64](n)
	for u, degree := range degrees {
		inverses[u] = min(1/degree, math.MaxFloat64/4)
	}
	fresh := Independent(j, source, "sampling a first graph", byRates(inverses), SubgraphEdges, key)
	var skeleton Sample
	labels := array.Count(n)
	for round := 1; ; round++ {
		labels = firmSets(j, labels, fresh, key.Sub(-round))
		var cuts []float64
		if !spans(labels, degrees, components) {
			cuts = cutsOf(j, source, labels)
		}
		done := !slices.ContainsFunc(cuts, func(cut float64) bool { return cut > 0 })
		if done && round == 1 {
			return fresh
		}
		skeleton.keepWithin(fresh, labels)
		if done {
			return skeleton
		}
		fresh = Independent(j, source, "sampling narrow cuts", func(u int, neighbors []int32, weights, out []float64) {
			clear(out)
			for k, v := range neighbors {
				if w := weights[k]; labels[v] != labels[u] {
					out[k] = w/min(degrees[u], cuts[labels[u]]) + w/min(degrees[v], cuts[labels[v]])
				}
			}
		}, SubgraphEdges, key.Sub(round))
	}
}

// firmSets merges the sets of the given labels that both of two random halves of a sample join, and
// returns their labels. An edge that was certain is in both halves. A set that is then still alone
// has been sampled by its own cut, and follows its heaviest edge.
func firmSets(j *job.Job, labels []int32, sample Sample, key random.Key) []int32 {
	n := len(labels)
	halves := [2]graph.Sets{graph.NewSets(n), graph.NewSets(n)}
	for k, u := range sample.U {
		j.Check()
		a, b, half := labels[u], labels[sample.V[k]], key.Bits(uint64(k))&1
		halves[half].Join(a, b)
		if sample.W[k] == sample.Own[k] {
			halves[1-half].Join(a, b)
		}
	}
	firm, heaviest := graph.NewSets(n), job.Make[int](n)
	for k, u := range sample.U {
		j.Check()
		a, b := labels[u], labels[sample.V[k]]
		if halves[0].Find(a) == halves[0].Find(b) && halves[1].Find(a) == halves[1].Find(b) {
			firm.Join(a, b)
		}
		for _, set := range [2]int32{a, b} {
			if heaviest[set] == 0 || sample.W[k] > sample.W[heaviest[set]-1] {
				heaviest[set] = k + 1
			}
		}
	}
	for set, k := range heaviest {
		if k > 0 && firm[set] == -1 {
			firm.Join(labels[sample.U[k-1]], labels[sample.V[k-1]])
		}
	}
	merged := job.Make[int32](n)
	for u, label := range labels {
		merged[u] = firm.Find(label)
	}
	return merged
}

// spans reports whether the labels' sets are known to be the components: they are as many, or all
// nodes that have an edge are in one.
func spans(labels []int32, degrees []float64, components int) bool {
	sets, isolated := 0, 0
	for u, label := range labels {
		if int(label) == u {
			sets++
		}
		if degrees[u] == 0 {
			isolated++
		}
	}
	return sets == components || sets <= isolated+1
}

// cutsOf returns the weight that leaves each label's set.
func cutsOf(j *job.Job, source graph.Source, labels []int32) []float64 {
	return graph.Accumulate(j, source, "weighing narrow cuts", len(labels), func(run *graph.Run, cuts []float64) {
		own, leaving := labels[run.U], 0.0
		for k, v := range run.Neighbors {
			if other := labels[v]; other != own {
				cuts[other] += run.Weights[k]
				leaving += run.Weights[k]
			}
		}
		cuts[own] += leaving
	})
}

// keepWithin adds the edges of other whose ends have the same label.
func (s *Sample) keepWithin(other Sample, labels []int32) {
	count := other.Len()
	s.U, s.V, s.W, s.Own = job.Grow(s.U, count), job.Grow(s.V, count), job.Grow(s.W, count), job.Grow(s.Own, count)
	for k, u := range other.U {
		if v := other.V[k]; labels[u] == labels[v] {
			s.U, s.V, s.W, s.Own = append(s.U, u), append(s.V, v), append(s.W, other.W[k]), append(s.Own, other.Own[k])
		}
	}
}
