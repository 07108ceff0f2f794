package similarity

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

const (
	// Up to here LAPACK is quicker than Lanczos.
	mostDenseNodes = 128
	// A pivot below this share of its diagonal's root has lost half of the digits, and so has so large an error.
	leastPivot, mostDenseError = 1e-4, 1e6
	// The bound's allowance for the rounding that those limits let through.
	denseRounding = 1e-6
)

// compareDensely is Compare by LAPACK, which is quicker for a tiny graph. It declines
// any other, and one whose Cholesky factor loses over half of the digits.
func compareDensely(j *job.Job, original, changed *pcg.System) (result Comparison, ok bool) {
	n := original.NumNodes()
	if n > mostDenseNodes || original.IsSpread {
		return result, false
	}
	base := original.Graph.DenseLaplacian()
	change := changed.Graph.DenseLaplacian()
	floats.Sub(change.Data, base.Data)
	diagonal, seen := make([]float64, n), int32(0)
	for u, component := range original.Components.Label {
		base.Data[u*n+u] += original.ShiftAt(u)
		// Grounding one node of a component, through any weight, adds only the eigenvalue 0.
		if component == seen {
			seen++
			if original.ShiftAt(u) == 0 {
				base.Data[u*n+u] += 1 / original.Scale
			}
		}
		diagonal[u] = base.Data[u*n+u]
	}
	dense.Call(func() {
		var c blas64.Triangular
		c, ok = lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Data: base.Data, Stride: n})
		if ok {
			blas64.Trsm(blas.Left, blas.Trans, 1, c, change)
			blas64.Trsm(blas.Right, blas.NoTrans, 1, c, change)
		}
	})
	for u, entry := range diagonal {
		if !ok || !(base.Data[u*n+u] > leastPivot*math.Sqrt(entry)) {
			return result, false
		}
	}
	values, _, err := dense.SymmetricEigen(j, change, false)
	found := floats.Norm(values, math.Inf(1))
	return Comparison{found, found * (1 + denseRounding)}, err == nil && found < mostDenseError
}
