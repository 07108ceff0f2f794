package panel

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/cpu"
)

func everyWay(t *testing.T, test func(t *testing.T)) {
	t.Run("native", test)
	defer func(avx2, avx512 bool) { cpu.AVX2, cpu.AVX512 = avx2, avx512 }(cpu.AVX2, cpu.AVX512)
	cpu.AVX512 = false
	t.Run("without AVX-512", test)
	cpu.AVX2 = false
	t.Run("plain", test)
}

// whole returns small whole numbers, on which every kernel is exact.
func whole[T float32 | float64](n int) []T {
	x := make([]T, n)
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	for i := range x {
		x[i] = T(rng.IntN(19) - 9)
	}
	return x
}

func TestAddRows(t *testing.T) {
	everyWay(t, func(t *testing.T) {
		for width := range 35 {
			dst, src := whole[float64](width+50), whole[float64](width+60)
			moves := []Move{{0, 60, 2}, {50, 0, -1}, {3, 7, 0.5}, {0, 1, 1}}
			want := slices.Clone(dst)
			for _, m := range moves {
				floats.AddScaled(want[m.To:][:width], m.Scale, src[m.From:][:width])
			}
			AddRows(dst, src, width, moves)
			if !slices.Equal(dst, want) {
				t.Errorf("width %d: got %v, want %v", width, dst, want)
			}
		}
		for _, move := range []Move{{To: 7}, {From: 7}, {To: -1}, {From: -1}} {
			func() {
				defer func() {
					if recover() == nil {
						t.Errorf("%v passed, though out of range", move)
					}
				}()
				AddRows(make([]float64, 10), make([]float64, 10), 4, []Move{move})
			}()
		}
	})
}

func TestTranspose(t *testing.T) {
	everyWay(t, func(t *testing.T) {
		for shape := range 11 * 11 {
			rows, cols := shape/11, shape%11
			src, scales := whole[float64](cols*13), whole[float64](rows)
			got, want := make([]float64, rows*12), make([]float64, rows*12)
			for k := range rows * cols {
				want[k/cols*12+k%cols] = scales[k/cols] * src[k%cols*13+k/cols]
			}
			Transpose(got, 12, src, 13, cols, scales)
			if !slices.Equal(got, want) {
				t.Errorf("%d x %d: got %v, want %v", rows, cols, got, want)
			}
		}
	})
}

func TestButterfliesMakeTheHadamardTransform(t *testing.T) {
	everyWay(t, func(t *testing.T) {
		const rows, width = 64, 12
		x := whole[float64](rows * width)
		want := make([]float64, rows*width)
		for k := range rows * rows {
			sign := float64(1 - 2*(bits.OnesCount(uint(k/rows&(k%rows)))&1))
			floats.AddScaled(want[k/rows*width:][:width], sign, x[k%rows*width:][:width])
		}
		for quarter := width; quarter < len(x); quarter *= 4 {
			Butterfly(x, quarter)
		}
		if !slices.Equal(x, want) {
			t.Error("the transform is wrong")
		}
	})
}

func TestSquaresAndWidening(t *testing.T) {
	everyWay(t, func(t *testing.T) {
		for n := range 35 {
			x := whole[float64](n)
			wide := make([]float64, n)
			sums := whole[float64](n)
			Widen(wide, whole[float32](n), 1<<20)
			AddSquares(sums, x)
			floats.Sub(sums, x)
			if !slices.Equal(wide, x) || SumSquares(x) != floats.Dot(x, x) || !slices.Equal(sums, floats.MulTo(wide, x, x)) {
				t.Errorf("length %d is wrong", n)
			}
		}
	})
}

func TestNarrowingAndAddingBack(t *testing.T) {
	everyWay(t, func(t *testing.T) {
		for n := range 35 {
			x, narrow := whole[float64](n), make([]float32, n)
			Narrow(narrow, x, 4)
			want := floats.ScaleTo(make([]float64, n), 3, x)
			AddWidened(x, narrow, 0.5)
			if !slices.Equal(x, want) {
				t.Errorf("length %d: got %v, want %v", n, x, want)
			}
		}
	})
}

func TestProductAndMeasure(t *testing.T) {
	everyWay(t, func(t *testing.T) {
		for rows := 1; rows < wideRows+3; rows++ {
			a, b := whole[float32](rows*Side), whole[float32](rows*Side+1)
			got, want := Tile{0: 99}, Tile{}
			var largest, squares float64
			for k := range want {
				for i := range rows {
					want[k] += a[i*Side+k/Side] * b[i*Side+k%Side]
				}
				largest = max(largest, math.Abs(float64(want[k])))
				squares = squares + float64(want[k]*want[k])
			}
			Product(&got, a, b)
			if l, s := Measure(&got); got != want || float64(l) != largest || float64(s) != squares {
				t.Errorf("%d rows: measured %v and %v, want %v and %v", rows, l, s, largest, squares)
			}
		}
	})
}
