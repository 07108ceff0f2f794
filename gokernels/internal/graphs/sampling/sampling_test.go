package sampling

import (
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func TestTheQueueAgreesWithSorting(t *testing.T) {
	j := job.New(2, 0)
	g := fixtures.WeightedClique(t, 150)
	edges := g.Edges(j)
	score := func(_ int, _ []int32, weights, out []float64) { copy(out, weights) }
	priority := func(u, v int32) float64 { return coins(4, int(u)).Uniform(v) / g.Weight(u, v) }
	all := make([]float64, edges.Len())
	for k, u := range edges.U {
		all[k] = priority(u, edges.V[k])
	}
	slices.Sort(all)
	// A survey that overcounts makes the first scans fall short.
	for _, standsFor := range []float64{1, 30} {
		survey := NewSurvey(j, edges, slices.Repeat([]float64{standsFor}, edges.Len()), score)
		q := NewQueue(g, ByScore{Key: 4, Score: score, Survey: survey}, nil)
		for _, count := range []int{0, 1, 777, len(all) - 1, 300} {
			sample := q.Draw(j, count, 0, nil)
			var kept []float64
			for k, u := range sample.U {
				own := g.Weight(u, sample.V[k])
				want := own / min(1, all[count]*own)
				if sample.Own[k] != own || sample.W[k] != want {
					t.Fatalf("of %d, edge %d weighs %v for %v, want %v for %v", count, k, sample.W[k], sample.Own[k],
						want, own)
				}
				kept = append(kept, priority(u, sample.V[k]))
			}
			slices.Sort(kept)
			if !slices.Equal(kept, all[:count]) {
				t.Errorf("the %d edges drawn are not those of lowest priority", count)
			}
		}
	}
}

func TestSmallestAgreesWithSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 200 {
		values := make([]float64, 1+rng.IntN(900))
		for i := range values {
			values[i] = rng.Float64()
		}
		want := slices.Sorted(slices.Values(values))
		out := make([]float64, 1+rng.IntN(1+len(values)/3))
		smallest(values, out)
		if !slices.Equal(out, want[:len(out)]) {
			t.Fatalf("the least %d of %d are wrong", len(out), len(values))
		}
	}
}
