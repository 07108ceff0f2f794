package nystrom

import (
	"math"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

func TestADecayingSpectrumIsFlattenedAndAFlatOneLeft(t *testing.T) {
	const n, floor = 300, 1e-8
	j := job.New(2, 1)
	build := func(value func(u int) float64) *Preconditioner {
		p, err := New(j, n, n/2, func(x dense.Matrix) dense.Matrix {
			y := dense.Clone(x)
			tall.ScaleRows(j, y, value)
			return y
		})
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	if p := build(func(u int) float64 { return float64(u + 1) }); p != nil {
		t.Errorf("an even spectrum got the rank %d", p.Rank())
	}
	decaying := func(u int) float64 { return math.Pow(0.5, float64(u)) + floor }
	p, x := build(decaying), lanes.New[float64](n, 8)
	for lane := range 8 {
		x.Row(5 * lane)[lane] = 1
	}
	forms := p.Power(j, -1, x)
	for lane := range 8 {
		if quotient := decaying(5*lane) * forms[lane]; quotient < floor/2 || quotient > 100*floor {
			t.Errorf("eigenvalue %d has become %v", 5*lane, quotient)
		}
	}
}
