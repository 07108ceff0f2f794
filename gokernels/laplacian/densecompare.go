package laplacian

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// compareDensely is Compare by LAPACK, which is quicker for a tiny graph. It declines
// any other, and one whose Cholesky factor loses over half of the digits.
func compareDensely(j *job.Job, original, changed *Solver) (result Comparison, ok bool) {
	n := original.NumNodes()
	if n > 128 || original.spread {
		return result, false
	}
	base, change := original.graph.DenseLaplacian(), changed.graph.DenseLaplacian()
	floats.Sub(change.Data, base.Data)
	diagonal, seen := make([]float64, n), int32(0)
	for u, component := range original.components.Label {
		base.Data[u*n+u] += original.shiftAt(u)
		// Grounding one node of a component, through any weight, adds only the eigenvalue 0.
		if component == seen {
			if seen++; original.shiftAt(u) == 0 {
				base.Data[u*n+u] += 1 / original.scale
			}
		}
		diagonal[u] = base.Data[u*n+u]
	}
	dense.Call(func() {
		var c blas64.Triangular
		if c, ok = lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Data: base.Data, Stride: n}); ok {
			blas64.Trsm(blas.Left, blas.Trans, 1, c, change)
			blas64.Trsm(blas.Right, blas.NoTrans, 1, c, change)
		}
	})
	for u, entry := range diagonal {
		if !ok || !(base.Data[u*n+u] > 1e-4*math.Sqrt(entry)) {
			return result, false
		}
	}
	values, _, err := dense.SymmetricEigen(j, change, false)
	found := floats.Norm(values, math.Inf(1))
	return Comparison{found, found * (1 + 1e-6)}, err == nil && found < 1e6
}
