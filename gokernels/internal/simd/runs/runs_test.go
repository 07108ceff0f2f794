package runs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/internal/cpu"
)

const nodes = 300

// eachRun runs the assembly, if there is any, and its twin, at lengths either side of a step.
func eachRun(t *testing.T, body func(t *testing.T, neighbors []int32, rng *rand.Rand)) {
	native := cpu.AVX2
	defer func() { cpu.AVX2 = native }()
	for name, vectors := range map[string]bool{"native": native, "plain": false} {
		cpu.AVX2 = vectors
		t.Run(name, func(t *testing.T) {
			for _, n := range []int{0, 1, 3, 4, 5, 7, 8, 9, 15, 16, 17, 63, 257} {
				rng, neighbors := rand.New(rand.NewPCG(uint64(n), 1)), make([]int32, n)
				for k, v := range rng.Perm(nodes)[:n] {
					neighbors[k] = int32(v)
				}
				body(t, neighbors, rng)
			}
		})
	}
}

func uniforms(n int, rng *rand.Rand) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = rng.Float64()
	}
	return values
}

func TestTossKeepsTheNumbersNotAboveTheirChances(t *testing.T) {
	eachRun(t, func(t *testing.T, neighbors []int32, rng *rand.Rand) {
		for _, c := range [][2]float64{{0, 0}, {0, 0.25}, {0.3, 0.1}, {1, 0}, {50, 0}, {1e305, 0}, {math.Inf(1), 0}} {
			coins, scores, rate, floor := Coins(rng.Uint64()), uniforms(len(neighbors), rng), c[0], c[1]
			var want []int32
			for k, v := range neighbors {
				own := coins.Uniform(v)
				scores[k] = []float64{scores[k], scores[k], own, own - 0x1p-33, 0, math.NaN()}[rng.IntN(6)]
				if chance := rate*scores[k] + floor; own <= chance || math.IsNaN(chance) {
					want = append(want, int32(k))
				}
			}
			got := coins.Toss(make([]int32, len(neighbors)+8), neighbors, scores, rate, floor)
			if !slices.Equal(got, want) {
				t.Errorf("%d neighbours at the rate %v: kept %v, want %v", len(neighbors), rate, got, want)
			}
		}
	})
}

// Each statistic is chi-squared with 255 degrees of freedom, and is outside (140, 420) under once in 10⁸.
func TestCoinsAreUniformInPairs(t *testing.T) {
	const draws, side = 1 << 16, 16
	rng := rand.New(rand.NewPCG(2, 2))
	for _, step := range []int32{0, 1, 2, 256, 1 << 16} {
		var counts [side * side]float64
		first := Coins(rng.Uint64())
		second := first
		if step == 0 { // the same neighbour of two nodes
			second = Coins(rng.Uint64())
		}
		for v := int32(0); v < 2*draws; v++ {
			if v&max(step, 1) == 0 {
				counts[int(side*first.Uniform(v))*side+int(side*second.Uniform(v+step))]++
			}
		}
		statistic, expected := 0.0, float64(draws/len(counts))
		for _, count := range counts {
			statistic += (count - expected) * (count - expected) / expected
		}
		if statistic < 140 || statistic > 420 {
			t.Errorf("neighbours %d apart: chi-squared is %v", step, statistic)
		}
	}
}

func TestSharesAndLeveragesFollowTheirFormulas(t *testing.T) {
	eachRun(t, func(t *testing.T, neighbors []int32, rng *rand.Rand) {
		n, u, a := len(neighbors), rng.IntN(nodes), uniforms(nodes, rng)
		e := &Embedding{Z: make([]float32, nodes*Width), Inverses: a, Scale: 0.7, Share: 0.3}
		for i := range e.Z {
			e.Z[i] = rng.Float32()
		}
		weights, shares, leverages := uniforms(n, rng), make([]float64, n+1), make([]float64, n+1)
		Shares(shares, u, neighbors, weights, a)
		e.Leverages(leverages, u, neighbors, weights)
		for k, v := range neighbors {
			if want := weights[k] * (a[u] + a[v]); shares[k] != want {
				t.Errorf("share %d of %d is %v, want %v", k, n, shares[k], want)
			}
			square, w := 0.0, 0.7*weights[k]
			for i := range Width {
				square += math.Pow(float64(e.Z[u*Width+i])-float64(e.Z[int(v)*Width+i]), 2)
			}
			if want := w * (a[u] + a[v] - 2*w*a[u]*a[v] + 0.3*square); !(math.Abs(leverages[k]-want) <= 1e-6*want) {
				t.Errorf("leverage %d of %d is %v, want %v", k, n, leverages[k], want)
			}
		}
		if shares[n] != 0 || leverages[n] != 0 {
			t.Errorf("a run of %d wrote past its end", n)
		}
	})
}
