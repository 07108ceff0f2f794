package tall

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// Orthonormalize overwrites w with an orthonormal extension of the fixed parts, whose
// columns are orthonormal already, and returns it. A dependent column is dropped or
// replaced by rounding noise.
//
// Each pass whitens by the eigenvectors of the projected Gram matrix (Stathopoulos
// and Wu 2002), and leaves an error of rounding over its least eigenvalue.
func Orthonormalize(j *job.Job, w dense.Matrix, fixed ...dense.Matrix) (dense.Matrix, error) {
	const wellConditioned = 1e-3
	buffers := make([]Buffer, j.Threads())
	for pass := 0; w.Cols > 0; pass++ {
		parts := append(slices.Clip(fixed), w)
		// A direction that two passes did not separate from the rest is given up.
		transform, least, err := whitening(j, Inner(j, w, parts...), pass >= 2)
		w.Cols = transform.Cols
		if err != nil || w.Cols == 0 {
			return w, err
		}
		Each(j, w.Rows, func(worker, lo, hi int) { buffers[worker].Combine(j, lo, hi, w, transform, parts...) })
		if least >= wellConditioned {
			break
		}
	}
	return w, nil
}

// whitening takes [Q W]ᵀW and returns T such that [Q W]T is orthonormal and
// orthogonal to Q, with the least eigenvalue that it divided by.
func whitening(j *job.Job, products dense.Matrix, dropWeak bool) (transform dense.Matrix, least float64, err error) {
	const noise, weak = 1e-14, 1e-6
	count := products.Cols
	fixed := products.Rows - count
	gram := Rows(products, fixed, products.Rows)
	scale := make([]float64, count)
	for c := range scale {
		if square := dense.Row(gram, c)[c]; square > 0 {
			scale[c] = 1 / math.Sqrt(square)
		}
	}
	if fixed > 0 {
		overlap := Rows(products, 0, fixed)
		dense.Gemm(j, blas.Trans, blas.NoTrans, -1, overlap, overlap, 1, gram)
	}
	for r := range count {
		for c := range count {
			dense.Row(gram, r)[c] = dense.Row(gram, r)[c] * scale[r] * scale[c]
		}
	}
	values, vectors, err := dense.SymmetricEigen(j, gram, true)
	if err != nil {
		return transform, 0, err
	}
	for dropWeak && len(values) > 0 && !(values[0] > weak) {
		values = values[1:]
	}
	transform = dense.New(products.Rows, len(values))
	if len(values) == 0 {
		return transform, 0, nil
	}
	own := Rows(transform, fixed, products.Rows)
	for r := range count {
		for c, entry := range dense.Row(vectors, r)[count-len(values):] {
			dense.Row(own, r)[c] = scale[r] * entry / math.Sqrt(max(values[c], noise))
		}
	}
	if fixed > 0 {
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, Rows(products, 0, fixed), own, 0, Rows(transform, 0, fixed))
	}
	return transform, values[0], nil
}
