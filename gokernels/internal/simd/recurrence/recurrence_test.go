package recurrence

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/cpu"
)

func TestTheAssemblyMatchesItsTwin(t *testing.T) {
	const rows = 23
	rng := rand.New(rand.NewPCG(1, 2))
	normals := func(n int) (values []float64) {
		for range n {
			values = append(values, rng.NormFloat64())
		}
		return values
	}
	offsets, indices := []int{0}, []int32{}
	for row := range rows {
		for range row % 6 {
			indices = append(indices, rng.Int32N(rows))
		}
		offsets = append(offsets, len(indices))
	}
	values, x := normals(len(indices)), normals(rows*Width)
	c := [3]Lanes{Lanes(normals(Width)), Lanes(normals(Width)), Lanes(normals(Width))}
	run := func() []float64 {
		y, z := make([]float64, len(x)), slices.Clone(x)
		dot := Product(offsets, indices, values, x, y, x)
		squares := Product(offsets[4:], indices, values, x, z, z)
		first := Combine(&c, y, x, z, false)
		second := Combine(&c, y, x, z, true)
		return slices.Concat(y, z, dot[:], squares[:], first[:], second[:])
	}
	chosen, had := run(), cpu.AVX2
	cpu.AVX2 = false
	defer func() { cpu.AVX2 = had }()
	if plain := run(); !floats.EqualApprox(chosen, plain, 1e-12) {
		t.Errorf("the twins differ by %g", floats.Distance(chosen, plain, 2))
	}
}
