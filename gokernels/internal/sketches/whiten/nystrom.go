package whiten

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// Singular returns a's descending singular values, and its right singular vectors as rows.
func Singular(j *job.Job, a dense.Matrix) (values []float64, vectors dense.Matrix, err error) {
	if a.Rows > a.Cols {
		gram := dense.Gram(j, blas.Trans, a)
		if !array.AllFinite(j, gram) {
			return nil, vectors, array.ErrOverflow
		}
		a = RootOf(j, gram)
	}
	if !array.AllFinite(j, a) {
		return nil, vectors, array.ErrOverflow
	}
	_, values, vectors, err = dense.SVD(j, a)
	return values, vectors, err
}

// Deflate splits AᵀA, for the joint input, along the rows of q: into LᵀL, which is exact on
// those directions (Nyström), and the product of AP, which is orthogonal to their images.
func Deflate(j *job.Job, in *rowwise.Input, q dense.Matrix) (l, p dense.Matrix) {
	l, coefficients := Nystrom(j, in, q)
	p = dense.Mul(j, blas.NoTrans, blas.NoTrans, coefficients, l)
	floats.Scale(-1, p.Data)
	for i := range p.Rows {
		dense.Row(p, i)[i]++
	}
	return l, p
}

// Nystrom returns UᵀA for an orthonormal basis U of the images of the rows of q, and the V with AV = U.
func Nystrom(j *job.Job, in *rowwise.Input, q dense.Matrix) (l, v dense.Matrix) {
	directions, images := dense.New(q.Cols, q.Rows), dense.New(in.NRows, q.Rows)
	array.CopyTransposed(j, directions, q, 1)
	top := 0
	for _, s := range in.Sides {
		s.Times(j, rowwise.PassStage, dense.Slice(directions, top, top+s.Cols, 0, q.Rows),
			func(r0 int, product dense.Matrix) {
				floats.Add(images.Data[r0*q.Rows:][:len(product.Data)], product.Data)
			})
		top += s.Cols
	}
	p := choleskyTo(j, dense.Gram(j, blas.Trans, images), 0, weakPivot)
	whitener := p.inverse()
	whitener.Cols = p.rank
	var parts []dense.Matrix
	for _, s := range in.Sides {
		products := s.TransposeTimes(j, rowwise.PassStage, q.Rows, func(_, r0, r1 int) dense.Matrix {
			return dense.Slice(images, r0, r1, 0, q.Rows)
		})
		parts = append(parts, dense.Mul(j, blas.Trans, blas.Trans, whitener, products))
	}
	return array.SideBySide(parts), dense.Mul(j, blas.NoTrans, blas.NoTrans, directions, whitener)
}
