package linop

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// scattered returns unsorted entries with repeats, and their sum.
func scattered(t *testing.T, rng *rand.Rand, rows, cols int, symmetric bool) (*Matrix, *mat.Dense) {
	coo, truth := &matrix.Matrix{Layout: matrix.COO, Rows: rows, Cols: cols}, mat.NewDense(rows, cols, nil)
	add := func(u, v int, value float64) {
		coo.Major.I32, coo.Minor.I32 = append(coo.Major.I32, int32(u)), append(coo.Minor.I32, int32(v))
		coo.Values.F64 = append(coo.Values.F64, value)
		truth.Set(u, v, truth.At(u, v)+value)
	}
	for range 3 * rows {
		u, v, value := rng.IntN(rows), rng.IntN(cols), rng.NormFloat64()
		add(u, v, value)
		if symmetric {
			add(v, u, value)
		}
	}
	m, err := Read(job.New(2, 1), coo, "m")
	if err != nil {
		t.Fatal(err)
	}
	return m, truth
}

func TestTracesOfPowersAreThoseOfDenseAlgebra(t *testing.T) {
	j, rng := job.New(2, 1), rand.New(rand.NewPCG(1, 1))
	compare := func(traces []float64, first, count int, a *mat.Dense) {
		if len(traces) != count {
			t.Fatalf("there are %d traces", len(traces))
		}
		for k, trace := range traces {
			var power mat.Dense
			power.Pow(a, first+k)
			if math.Abs(trace-mat.Trace(&power)) > 1e-12*mat.Norm(&power, 1) {
				t.Errorf("power %d has the trace %v, not %v", first+k, mat.Trace(&power), trace)
			}
		}
	}
	for n := 1; n < 30; n++ {
		m, truth := scattered(t, rng, n, n, true)
		for u := range n {
			truth.Set(u, u, truth.At(u, u)-0.7)
		}
		compare(m.PowerTraces(j, 0.7), 0, 5, truth)
		m, truth = scattered(t, rng, n, 17, false)
		var gram mat.Dense
		gram.Mul(truth.T(), truth)
		compare(m.GramTraces(j), 1, 2, &gram)
	}
}
