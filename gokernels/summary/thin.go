package summary

import (
	"math"
	"runtime"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/resistance"
)

func (s *Summary) tidy(j *job.Job) { s.Repeats = s.list.tidy(j, s.Nodes) || s.Repeats }

// thin makes room in a full list: among the arrivals if that is enough, or else
// by bringing all of it down to about its capacity.
func (s *Summary) thin(j *job.Job) error {
	if s.filter != nil {
		s.thinArrivals(j)
		if s.Kept() < s.limit()-(s.limit()-s.capacity())/4 {
			return nil
		}
	}
	s.tidy(j)
	if s.Kept() <= s.capacity() {
		return nil
	}
	l, ridge := &s.list, s.Ridge
	if s.Directions == BothWays {
		ridge *= 2 // as the weights are
	}
	s.filter = nil
	resistances, leverages, err := scoreEdges(j, s.Nodes, &l.Edges, ridge, s.key("leverage"))
	if err != nil {
		return err
	}
	rate := findRate(j, leverages, s.capacity())
	l.resample(j, leverages, rate, s.key("thin"))
	l.sorted, s.Thinned, s.filter = l.Len(), true, &filter{resistances, rate, s.key("admit")}
	return nil
}

// thinArrivals needs no solve. It serves sorted lists, in which each node is new to the filter.
func (s *Summary) thinArrivals(j *job.Job) {
	l, resistances := &s.list, s.filter.resistances
	arrivals := l.Slice(l.screened, l.Len())
	leverages := job.Make[float64](arrivals.Len())
	resistances.Extend(j, arrivals).Leverages(j, arrivals, leverages)
	if s.Ridge == 0 {
		resistances.Joins(j, arrivals, func(k int) { leverages[k] = math.Inf(1) })
	}
	l.resample(j, leverages, s.filter.rate, s.key("arrivals"))
}

// resample keeps each of the last edges with the probability rate times its leverage.
func (l *list) resample(j *job.Job, leverages []float64, rate float64, key random.Key) {
	first := l.Len() - len(leverages)
	kept := first
	for i, leverage := range leverages {
		j.Check()
		if k, chance := first+i, min(rate*leverage, 1); key.Uniform(uint64(i)) < chance {
			l.set(kept, l.U[k], l.V[k], l.W[k]/chance, l.chance[k]*float32(chance))
			kept++
		}
	}
	l.truncate(kept)
	l.screened = kept
}

// collect frees the large arrays of a step before the next one makes its own,
// which keeps the peak of memory steady.
func collect(edges int) {
	if edges > 1<<20 {
		runtime.GC()
	}
}

// scoreEdges estimates the leverages of sorted, distinct edges. At ridge 0 those of a
// spanning forest are infinite: if it is kept, no component ever falls apart.
func scoreEdges(j *job.Job, n int, edges *graph.Edges, ridge float64, key random.Key) (*resistance.Embedding, []float64,
	error) {
	count := edges.Len()
	collect(count)
	g, err := graph.FromEdges(j, n, *edges, graph.Sum)
	if err != nil {
		return nil, nil, err
	}
	// The solve is the peak of memory, and during it the graph holds the edges.
	*edges = graph.Edges{}
	collect(count)
	resistances, err := resistance.NewEmbedding(j, g, ridge, key)
	if err != nil {
		return nil, nil, err
	}
	var forest graph.Edges
	if ridge == 0 {
		forest = g.SpanningForest(j)
	}
	collect(count)
	*edges = g.Edges(j)
	collect(count)
	leverages := job.Make[float64](count)
	resistances.Leverages(j, *edges, leverages)
	for i, u := range forest.U {
		leverages[position(*edges, u, forest.V[i])] = math.Inf(1)
	}
	return resistances, leverages, nil
}

// position finds a pair among sorted edges.
func position(edges graph.Edges, u, v int32) int {
	lo := 0
	hi := edges.Len()
	wanted := random.Pair(u, v)
	for lo < hi {
		if middle := (lo + hi) / 2; random.Pair(edges.U[middle], edges.V[middle]) < wanted {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo
}

// findRate returns a rate c at which Σ min(1, c leverage) is just below the goal. The
// sum is concave in c, so Newton's method rises to it from 0.
func findRate(j *job.Job, leverages []float64, goal int) float64 {
	const grain, closeEnough, steps = 1 << 16, 0.99, 100
	type sums struct{ certain, slope float64 }
	rate := math.SmallestNonzeroFloat64
	for range steps {
		parts, cut := make([]sums, len(leverages)/grain+1), 1/rate
		j.For(len(leverages), grain, func(_, lo, hi int) {
			var part sums
			for _, leverage := range leverages[lo:hi] {
				if leverage >= cut {
					part.certain++
				} else {
					part.slope += leverage
				}
			}
			parts[lo/grain] = part
		})
		var all sums
		for _, part := range parts {
			all = sums{all.certain + part.certain, all.slope + part.slope}
		}
		if all.certain+rate*all.slope >= closeEnough*float64(goal) {
			break
		}
		rate = (float64(goal) - all.certain) / all.slope
	}
	return rate
}
