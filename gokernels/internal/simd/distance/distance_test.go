package distance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/internal/cpu"
)

// eachLength runs the assembly, if there is any, and its twin, at lengths either side of a step.
func eachLength(t *testing.T, body func(t *testing.T, n int, rng *rand.Rand)) {
	native := cpu.AVX2
	defer func() { cpu.AVX2 = native }()
	for name, vectors := range map[string]bool{"native": native, "plain": false} {
		cpu.AVX2 = vectors
		t.Run(name, func(t *testing.T) {
			for _, n := range []int{0, 1, 7, 8, 9, 15, 16, 17, 63, 257} {
				body(t, n, rand.New(rand.NewPCG(uint64(n), 1)))
			}
		})
	}
}

func TestSquaredAndRecentreKeepTheDigitsOfAnOffset(t *testing.T) {
	eachLength(t, func(t *testing.T, n int, rng *rand.Rand) {
		x, y, want, square := make([]float64, n), make([]float64, n), make([]float32, n), 0.0
		for i := range x {
			x[i], y[i] = 1e9+rng.NormFloat64(), 1e9+rng.NormFloat64()
			want[i] = float32(-3 * (x[i] - y[i]))
			square += (x[i] - y[i]) * (x[i] - y[i])
		}
		if got := Squared(x, y); !(math.Abs(got-square) <= 1e-13*square) {
			t.Errorf("length %d: the square is %v, want %v", n, got, square)
		}
		out := slices.Repeat([]float32{7}, n+1)
		if got := Recentre(out, x, y, -3); !(math.Abs(got-9*square) <= 1e-12*square) {
			t.Errorf("length %d: the scaled square is %v, want %v", n, got, 9*square)
		}
		if !slices.Equal(out, append(want, 7)) {
			t.Errorf("length %d: the offsets are %v, want %v and 7 untouched", n, out, want)
		}
	})
}

func TestNextBelowPassesOverTiesAndNaN(t *testing.T) {
	eachLength(t, func(t *testing.T, n int, rng *rand.Rand) {
		values := make([]float32, n)
		for i := range values {
			values[i] = []float32{1, 2, float32(math.NaN()), float32(math.Inf(1))}[rng.IntN(4)]
			if rng.IntN(12) == 0 {
				values[i] = rng.Float32() - 0.5
			}
		}
		for start, want := n, n; start >= 0; start-- {
			if start < n && values[start] < 1 {
				want = start
			}
			if got := NextBelow(values, start, 1); got != want {
				t.Errorf("length %d, from %d: got %d, want %d", n, start, got, want)
			}
		}
	})
}

func TestGaussianIsAPowerOfTwo(t *testing.T) {
	const factor, limit = 0.5, 1000
	odd := []float32{0, -1e-3, 0.5, 999.9, limit, 1e30, float32(math.Inf(1)), float32(math.NaN())}
	eachLength(t, func(t *testing.T, n int, rng *rand.Rand) {
		for trial := range 8 * len(odd) {
			squares, scales := make([]float32, n), make([]float32, n)
			for k := range squares {
				squares[k], scales[k] = float32(math.Pow(990, 2*rng.Float64()-1)), 1+rng.Float32()
			}
			if n > 0 {
				at := rng.IntN(n)
				squares[at], scales[at] = odd[trial%len(odd)], 1/factor
			}
			out := slices.Repeat([]float64{7}, n+1)
			zeros := Gaussian(out, squares, scales, factor, limit)
			for k, square := range squares {
				want := 0.0
				if exponent := square * scales[k] * factor; exponent < limit {
					want = math.Pow(2, -max(float64(exponent), 0))
				}
				if !(math.Abs(out[k]-want) <= 4e-7*want) {
					t.Fatalf("length %d: the weight of %v is %v, want %v", n, square, out[k], want)
				}
			}
			if zeros != slices.Contains(out, 0) || out[n] != 7 {
				t.Fatalf("length %d: zeros is %v for %v, which should end in 7", n, zeros, out)
			}
		}
	})
}
