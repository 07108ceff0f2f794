package tall

import (
	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// AddProduct adds factor · a · coefficients to x.
func AddProduct(j *job.Job, x dense.Matrix, factor float64, a, coefficients dense.Matrix) {
	Each(j, x.Rows, func(_, lo, hi int) {
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, factor, Rows(a, lo, hi), coefficients, 1, Rows(x, lo, hi))
	})
}

// Project removes from x its part in the span of the orthonormal columns of basis.
func Project(j *job.Job, x, basis dense.Matrix) {
	if basis.Cols > 0 {
		AddProduct(j, x, -1, basis, Inner(j, x, basis))
	}
}
