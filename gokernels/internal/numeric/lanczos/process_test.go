package lanczos

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// run takes some steps on the pencil of two diagonal matrices, from a constant start.
func run(a, b []float64, steps int) *Process {
	pencil := Pencil{Scale: 2, Multiply: func(z, y []float64) float64 { return floats.Dot(z, floats.MulTo(y, a, z)) }}
	if b != nil {
		pencil.Solve = func(r []float64) ([]float64, float64, bool) {
			z := floats.DivTo(make([]float64, len(r)), r, b)
			return z, floats.Dot(r, z), true
		}
	}
	p := New(pencil, slices.Repeat([]float64{1}, len(a)))
	p.Normalize()
	for range steps {
		p.Step()
		p.Normalize()
	}
	return p
}

func TestRitzValuesReachThePencilsEnds(t *testing.T) {
	a, b := floats.Span(make([]float64, 50), 1, 9), floats.Span(make([]float64, 50), 4, 3)
	for _, c := range []struct {
		b         []float64
		low, high float64
	}{{nil, 2, 18}, {b, 0.5, 6}} {
		if low, high := run(a, c.b, 60).Extremes(); math.Abs(low-c.low) > 1e-9 || math.Abs(high-c.high) > 1e-9 {
			t.Errorf("got %v and %v, want %v and %v", low, high, c.low, c.high)
		}
	}
}

// The start has 1/n of its energy in each eigenvector.
func TestChristoffelBoundsTheMeasureBeyondAPoint(t *testing.T) {
	const n = 200
	a := floats.Span(make([]float64, n), 0, 1)
	for steps := 1; steps < 12; steps++ {
		p := run(a, nil, steps)
		_, high := p.Extremes()
		x := (high + 2) / 2
		beyond := floats.Count(func(value float64) bool { return 2*value >= x }, a)
		if bound := 1 / p.Christoffel(x); bound < float64(beyond)/n || bound > 1/float64(steps) {
			t.Errorf("%d steps: the bound is %v, and the measure %v", steps, bound, float64(beyond)/n)
		}
	}
}
