package similarity

import (
	"math"
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

// Changing one edge by d moves one eigenvalue, by d times its resistance: the hardest kind to find.
func TestCompareFindsOneChangedEdge(t *testing.T) {
	const n = 1500
	for _, reach := range []int{1, 3, 30} {
		for seed, change := range []float64{-0.9, 0.5, 12} {
			want := math.Abs(change) * fixtures.RingResistance(n, reach, 1, 0)
			got, err := Compare(job.New(2, int64(seed)), fixtures.Ring(t, n, reach, 1), fixtures.Ring(t, n, reach, 1+change),
				0, DefaultSlack)
			if err != nil || math.Abs(got.Error-want) > 0.005 || got.Bound < want {
				t.Errorf("reach %d, change %v: %+v, want %v (%v)", reach, change, got, want, err)
			}
		}
	}
}

func TestProductsMeasureWhatPotentialsCanHold(t *testing.T) {
	j := job.New(1, 1)
	for _, bridge := range []float64{1, 1e-12, 1e-60} {
		g := fixtures.Cliques(t, 20, 1, bridge)
		edges := g.Edges(j)
		got, err := CompareStreamed(j, g, fixtures.Cliques(t, 20, 1.3, bridge), 0, func(x, y []float64) error {
			for k, u := range edges.U {
				flow := edges.W[k] * (x[u] - x[edges.V[k]])
				y[u], y[edges.V[k]] = y[u]+flow, y[edges.V[k]]-flow
			}
			return nil
		})
		if refused := bridge < lightestInNodes; refused != (err != nil) || !refused && math.Abs(got.Error-0.3) > 0.01 {
			t.Errorf("bridge %v: %+v (%v)", bridge, got, err)
		}
	}
}
