package lanczos

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// run takes some steps on the pencil of two diagonal matrices, from a constant start. Lane i has
// 1 + i times a.
func run[T lanes.Float](a, b []float64, width, steps int) []Tridiagonal {
	solved, start := lanes.New[T](len(a), width), lanes.New[T](len(a), width)
	pencil := Pencil[T]{Scale: 2}
	pencil.Multiply = func(z, y lanes.Block[T]) (products lanes.Values) {
		for at, value := range z.Data {
			y.Data[at] = value * T(a[at/width]*float64(1+at%width))
			products[at%width] += float64(value) * float64(y.Data[at])
		}
		return products
	}
	pencil.Solve = func(r lanes.Block[T]) (_ lanes.Block[T], energy lanes.Values, ok bool) {
		for at, value := range r.Data {
			solved.Data[at] = value / T(b[at/width])
			energy[at%width] += float64(value) * float64(solved.Data[at])
		}
		return solved, energy, true
	}
	for at := range start.Data {
		start.Data[at] = 1
	}
	p := New(job.New(2, 0), pencil, start)
	p.Normalize()
	for range steps {
		p.Step()
		p.Normalize()
	}
	return p.Lanes
}

func ones(n int) []float64 { return slices.Repeat([]float64{1}, n) }

func TestRitzValuesReachThePencilsEnds(t *testing.T) {
	a, b := floats.Span(make([]float64, 50), 1, 9), floats.Span(make([]float64, 50), 4, 3)
	for _, c := range []struct {
		b         []float64
		low, high float64
	}{{ones(50), 2, 18}, {b, 0.5, 6}} {
		check := func(found []Tridiagonal, tolerance float64) {
			for lane := range found {
				low, high := found[lane].Extremes()
				low, high = low/float64(1+lane), high/float64(1+lane)
				if !(math.Abs(low-c.low) <= tolerance && math.Abs(high-c.high) <= tolerance) {
					t.Errorf("lane %d of %d: got %v and %v, want %v and %v", lane, len(found), low, high, c.low, c.high)
				}
			}
		}
		check(run[float64](a, c.b, 1, 60), 1e-9)
		check(run[float64](a, c.b, 8, 60), 1e-9)
		check(run[float32](a, c.b, 16, 60), 2e-5)
	}
}

// The start has 1/n of its energy in each eigenvector.
func TestChristoffelBoundsTheMeasureBeyondAPoint(t *testing.T) {
	const n = 200
	a := floats.Span(make([]float64, n), 0, 1)
	for steps := 1; steps < 12; steps++ {
		p := run[float64](a, ones(n), 1, steps)[0]
		_, high := p.Extremes()
		x := (high + 2) / 2
		beyond := floats.Count(func(value float64) bool { return 2*value >= x }, a)
		if bound := 1 / p.Christoffel(x); bound < float64(beyond)/n || bound > 1/float64(steps) {
			t.Errorf("%d steps: the bound is %v, and the measure %v", steps, bound, float64(beyond)/n)
		}
	}
}
