package summary

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/resistance"
)

// filter samples edges as they arrive, by their resistances at the last thinning.
// These can only have fallen since, so that thinnings grow ever rarer.
type filter struct {
	resistances *resistance.Embedding
	rate        float64
	key         random.Key
}

// Add takes valid edges in any order. The outcome does not depend on how a
// stream is cut into calls.
func (s *Summary) Add(j *job.Job, edges graph.Edges) error {
	const step = 1 << 16
	leverages := make([]float64, min(step, edges.Len()))
	for at := 0; at < edges.Len(); {
		part := edges.Slice(at, min(at+step, at+s.limit(), edges.Len()))
		if s.filter != nil {
			s.filter.resistances.Leverages(j, part, leverages)
		}
		j.Check()
		at += s.admit(part, leverages)
		if s.Kept() >= s.limit() {
			if err := s.thin(j); err != nil {
				return err
			}
		}
	}
	return nil
}

// Hash is what a listing of the pair adds to a summary's Fingerprint.
func Hash(u, v int32) uint64 { return random.Mix(random.Pair(min(u, v), max(u, v))) }

// admit takes edges until the list is full, and returns how many.
func (s *Summary) admit(edges graph.Edges, leverages []float64) (taken int) {
	l, limit, t := &s.list, s.limit(), s.tally
	l.reserve(min(edges.Len(), limit-l.Len()), limit)
	kept := l.Len()
	l.truncate(cap(l.U))
	for ; taken < edges.Len() && kept < limit; taken++ {
		from, to, w := edges.U[taken], edges.V[taken], 1.0
		if edges.W != nil {
			w = edges.W[taken]
		}
		if from == to || w == 0 {
			continue
		}
		u, v := min(from, to), max(from, to)
		s.degrees[u] += w
		s.degrees[v] += w
		// Weights that agree to rounding have the same leading bits, all but surely.
		hash, sign := Hash(u, v), uint64((to-from)>>31|1)
		t.Listed++
		t.Fingerprint += hash
		t.PairBalance += sign * hash
		t.WeightBalance += sign * hash * ((math.Float64bits(w) + 1<<31) >> 32)
		chance := 1.0
		if f := s.filter; f != nil {
			chance = f.rate * leverages[taken]
			if f.key.Uniform(uint64(t.Listed)) >= chance {
				continue
			}
			chance = min(chance, 1)
		}
		l.set(kept, u, v, w/chance, float32(chance))
		kept++
	}
	l.truncate(kept)
	s.tally = t
	return taken
}
