package rowwise

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// layouts returns one matrix, with the given share of entries that are not 0, in three layouts.
func layouts(rows, cols int, share float64) []*matrix.Matrix {
	a, rng := fixtures.Normals(rows, cols), rand.New(rand.NewPCG(1, 1))
	listed := &matrix.Matrix{Layout: matrix.COO, Rows: rows, Cols: cols}
	for at, value := range a.Values.F64 {
		if rng.Float64() > share {
			a.Values.F64[at] = 0
			continue
		}
		listed.Major.I32, listed.Minor.I32 = append(listed.Major.I32, int32(at/cols)), append(listed.Minor.I32,
			int32(at%cols))
		listed.Values.F64 = append(listed.Values.F64, value)
	}
	return []*matrix.Matrix{a, fixtures.ByColumns(a), listed}
}

func TestExactProductsInEveryLayout(t *testing.T) {
	j := job.New(2, 0)
	for _, rows := range []int{63, 2048, 8193} {
		for _, share := range []float64{0.03, 0.9} {
			left, right := layouts(rows, 7, share), layouts(rows, 4, share)
			want := dense.Mul(j, blas.Trans, blas.NoTrans, fixtures.AsDense(left[0]), fixtures.AsDense(right[0]))
			for _, a := range left {
				for _, b := range right {
					got := fixtures.Must(fixtures.Must(NewInput(j, "a", a, "b", b)).ExactProduct(j))
					if !floats.EqualApprox(got.Data, want.Data, 1e-10) {
						t.Errorf("%d rows, share %v, layouts %d and %d differ", rows, share, a.Layout, b.Layout)
					}
				}
			}
		}
	}
}
