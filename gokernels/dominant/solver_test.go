package dominant

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Sparse signs and excesses give every kind of component: singular or not, balanced or not.
func TestRandomSignedMatricesAreSolvedByThePseudoinverse(t *testing.T) {
	j, rng := job.New(2, 1), rand.New(rand.NewPCG(1, 1))
	for trial := range 200 {
		n := 1 + trial%20
		m := mat.NewDense(n, n, nil)
		for range n {
			edge, weight := mat.NewVecDense(n, nil), rng.Float64()+0.1
			edge.SetVec(rng.IntN(n), 1)
			edge.SetVec(rng.IntN(n), math.Copysign(1, rng.NormFloat64()))
			m.RankOne(m, weight, edge, edge)
		}
		var svd mat.SVD
		var truth mat.Dense
		b := fixtures.AsDense(fixtures.Normals(n, 2))
		svd.Factorize(m, mat.SVDThin)
		svd.SolveTo(&truth, matrix.ToMat(b), svd.Rank(1e-12))
		s := fixtures.Must(New(j, matrix.FromRows(n, n, m.RawMatrix().Data)))
		if x := fixtures.Must(s.Solve(j, b, 1e-11)); !mat.EqualApprox(matrix.ToMat(x), &truth, 1e-7) {
			t.Fatalf("trial %d: %v, and the truth is %v", trial, x.Data, truth.RawMatrix().Data)
		}
		if singular := s.reduction.Singular(j) >= 0; singular != (svd.Rank(1e-12) < n) {
			t.Fatalf("trial %d: singular is %v at rank %d of %d", trial, singular, svd.Rank(1e-12), n)
		}
	}
}
