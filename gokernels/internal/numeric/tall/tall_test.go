package tall

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

func TestOrthonormalizeKeepsTheSpanOfHardColumns(t *testing.T) {
	j := job.New(2, 0)
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{9, ChunkRows - 1, ChunkRows + 1, chunksPerSum*ChunkRows + 1} {
		a := dense.New(n, 6)
		for u := range n {
			x, y := rng.NormFloat64(), rng.NormFloat64()
			copy(dense.Row(a, u), []float64{1 / math.Sqrt(float64(n)), 1e-100 * x, x + 1e-9*y, 0, 1 + 1e-10*rng.NormFloat64(),
				3 * x})
		}
		fixed := dense.Clone(Columns(a, 0, 1))
		w, err := Orthonormalize(j, dense.Clone(Columns(a, 1, 6)), fixed)
		if err != nil || w.Cols < 3 {
			t.Fatalf("%d rows: %d new columns, error %v", n, w.Cols, err)
		}
		q := dense.New(n, 1+w.Cols)
		Copy(q, fixed)
		Copy(Columns(q, 1, q.Cols), w)
		for at, entry := range dense.Mul(j, blas.Trans, blas.NoTrans, q, q).Data {
			if at%(q.Cols+1) == 0 {
				entry--
			}
			if !(math.Abs(entry) < 1e-13) {
				t.Errorf("%d rows: entry %d of the Gram matrix is off by %v", n, at, entry)
			}
		}
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, q, Inner(j, a, fixed, w), 1, a)
		for _, left := range a.Data {
			if !(math.Abs(left) < 1e-12) {
				t.Fatalf("%d rows: %v lies outside the span", n, left)
			}
		}
	}
}
