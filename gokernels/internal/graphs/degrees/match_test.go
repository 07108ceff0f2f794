package degrees

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func TestDegreesAreRestoredAndCertainEdgesStay(t *testing.T) {
	const n, chance = 120, 0.4
	j, rng := job.New(1, 0), rand.New(rand.NewPCG(1, 1))
	g := fixtures.WeightedClique(t, n)
	all := g.Edges(j)
	var sample graph.Edges
	var own []float64
	for k, w := range all.W {
		if k == 0 {
			sample.Add(all.U[k], all.V[k], w)
		} else if rng.Float64() < chance {
			sample.Add(all.U[k], all.V[k], w/chance)
		} else {
			continue
		}
		own = append(own, w)
	}
	Match(j, sample, own, g.Degrees, nil, 50)
	got := fixtures.Must(graph.FromEdges(j, n, sample, graph.Agree))
	if !floats.EqualApprox(got.Degrees, g.Degrees, 1e-6) || sample.W[0] != all.W[0] {
		t.Errorf("the degrees are off by %v, and a certain edge weighs %v for %v",
			floats.Distance(got.Degrees, g.Degrees, 1), sample.W[0], all.W[0])
	}
}

func TestALightCutIsRestored(t *testing.T) {
	const size, light = 12, 1e-9
	j := job.New(1, 0)
	var all, sample graph.Edges
	var own []float64
	for u := range int32(2 * size) {
		for v := u + 1; v < 2*size; v++ {
			w, reweighted := 1.0, 1.0
			if u/size != v/size {
				w, reweighted = light, 3*light // a sixth are kept, so this is half of the truth
			}
			all.Add(u, v, w)
			if w == 1 || (u+v)%6 == 0 {
				sample.Add(u, v, reweighted)
				own = append(own, w)
			}
		}
	}
	g := fixtures.Must(graph.FromEdges(j, 2*size, all, graph.Agree))
	Match(j, sample, own, g.Degrees, FindCuts(j, g), 50)
	cut := 0.0
	for k, w := range sample.W {
		if own[k] == light {
			cut += w
		}
	}
	if want := size * size * light; math.Abs(cut/want-1) > 1e-3 {
		t.Errorf("the cut weighs %v, want %v", cut, want)
	}
}
