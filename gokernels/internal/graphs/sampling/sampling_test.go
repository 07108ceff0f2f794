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
	order, edges := ByScore{Key: 4}, g.Edges(j)
	all := make([]float64, edges.Len())
	for k, u := range edges.U {
		order.rank(int(u), edges.V[k:k+1], nil, all[k:])
	}
	slices.Sort(all)
	q := NewQueue(j, g, order, nil)
	for _, count := range []int{0, 1, 777, len(all) - 1} {
		kept, threshold := q.first(j, count)
		if len(kept) != count || threshold != all[count] ||
			slices.ContainsFunc(kept, func(e candidate) bool { return e.priority >= threshold }) {
			t.Errorf("first(%d) kept %d below %v, want %v", count, len(kept), threshold, all[count])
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
