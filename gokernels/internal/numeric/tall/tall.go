package tall

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// ChunkRows is the most rows that Sweep gives its body at once.
const ChunkRows = 512

// A worker takes at least this many chunks at a time, and they share one sum.
const chunksPerSum = 4

// Sweep calls body on chunks [lo, hi) of n rows, and returns the total of what
// the calls add to sum, a rows x cols matrix.
func Sweep(j *job.Job, n, rows, cols int, body func(worker, lo, hi int, sum dense.Matrix)) dense.Matrix {
	grain := ChunkRows * max(chunksPerSum, min(rows, cols)/64)
	sums := make([]dense.Matrix, max(1, (n+grain-1)/grain))
	for i := range sums {
		sums[i] = dense.New(rows, cols)
	}
	j.For(n, grain, func(worker, lo, hi int) {
		for start := lo; start < hi; start += ChunkRows {
			j.Check()
			body(worker, start, min(start+ChunkRows, hi), sums[lo/grain])
		}
	})
	for _, part := range sums[1:] {
		for i, value := range part.Data {
			sums[0].Data[i] += value
		}
	}
	return sums[0]
}

// Each is Sweep with nothing to sum.
func Each(j *job.Job, n int, body func(worker, lo, hi int)) {
	Sweep(j, n, 0, 0, func(worker, lo, hi int, _ dense.Matrix) { body(worker, lo, hi) })
}

// Rows returns a view of the rows [lo, hi) of a.
func Rows(a dense.Matrix, lo, hi int) dense.Matrix { return dense.Slice(a, lo, hi, 0, a.Cols) }

// Columns returns a view of the columns [lo, hi) of a.
func Columns(a dense.Matrix, lo, hi int) dense.Matrix { return dense.Slice(a, 0, a.Rows, lo, hi) }

// Copy copies from into the matrix to, of the same shape.
func Copy(to, from dense.Matrix) {
	for i := range from.Rows {
		copy(dense.Row(to, i), dense.Row(from, i))
	}
}

// Inner returns [parts]ᵀb, where [parts] are matrices side by side.
func Inner(j *job.Job, b dense.Matrix, parts ...dense.Matrix) dense.Matrix {
	width := 0
	for _, part := range parts {
		width += part.Cols
	}
	return Sweep(j, b.Rows, width, b.Cols, func(_, lo, hi int, sum dense.Matrix) {
		at := 0
		for _, part := range parts {
			if part.Cols > 0 {
				dense.Gemm(j, blas.Trans, blas.NoTrans, 1, Rows(part, lo, hi), Rows(b, lo, hi), 1, Rows(sum, at, at+part.Cols))
			}
			at += part.Cols
		}
	})
}

// Buffer is storage that is used again for matrices of changing shape.
type Buffer []float64

// Matrix returns a compact matrix of arbitrary content, valid until the next call.
func (b *Buffer) Matrix(rows, cols int) dense.Matrix {
	*b = job.Grow((*b)[:0], rows*cols)[:rows*cols]
	return dense.Matrix{Rows: rows, Cols: cols, Stride: max(cols, 1), Data: *b}
}

// Combine sets the rows [lo, hi) of to, which may be one of the parts, to those of
// [parts] · coefficients. It spoils what lies between the rows of to.
func (b *Buffer) Combine(j *job.Job, lo, hi int, to, coefficients dense.Matrix, parts ...dense.Matrix) {
	product := Columns(b.Matrix(hi-lo, to.Stride), 0, coefficients.Cols)
	at := 0
	for _, part := range parts {
		if part.Cols > 0 {
			dense.Gemm(j, blas.NoTrans, blas.NoTrans, 1, Rows(part, lo, hi), Rows(coefficients, at, at+part.Cols),
				float64(min(at, 1)), product)
		}
		at += part.Cols
	}
	copy(to.Data[lo*to.Stride:], product.Data)
}

// ScaleRows multiplies each row of a by its factor.
func ScaleRows(j *job.Job, a dense.Matrix, factor func(row int) float64) {
	Each(j, a.Rows, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			floats.Scale(factor(u), dense.Row(a, u))
		}
	})
}
