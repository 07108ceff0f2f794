package array

import (
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
)

// ErrOverflow is the error for a result that is not finite although the input is.
var ErrOverflow = fault.Invalidf("the result overflows double precision; scale the input down")

// Column returns x as a matrix with one column.
func Column(x []float64) dense.Matrix {
	return dense.Matrix{Rows: len(x), Cols: 1, Stride: 1, Data: x}
}

// AllFinite reports whether compact matrices are free of NaN and infinity.
func AllFinite(j *job.Job, matrices ...dense.Matrix) bool {
	var failed atomic.Bool
	for _, m := range matrices {
		j.For(len(m.Data), 1<<17, func(_, lo, hi int) {
			if sum := floats.Sum(m.Data[lo:hi]); sum-sum == 0 {
				return
			}
			for _, value := range m.Data[lo:hi] {
				if value-value != 0 {
					failed.Store(true)
					return
				}
			}
		})
	}
	return !failed.Load()
}

// CopyTransposed sets dst to scale times the transpose of src.
func CopyTransposed(j *job.Job, dst, src dense.Matrix, scale float64) {
	j.For(dst.Rows, 256, func(_, lo, hi int) {
		scales := make([]float64, hi-lo)
		Fill(scales, scale)
		panel.Transpose(dst.Data[lo*dst.Stride:], dst.Stride, src.Data[lo:], src.Stride, dst.Cols, scales)
	})
}

// EachEntry visits the positions in a compact matrix, with their columns.
func EachEntry(a dense.Matrix, visit func(at, c int)) {
	for i := range a.Rows {
		for c := range a.Cols {
			visit(i*a.Cols+c, c)
		}
	}
}

// SideBySide returns the columns of one or two matrices together.
func SideBySide(parts []dense.Matrix) dense.Matrix {
	if len(parts) == 1 {
		return parts[0]
	}
	return dense.Augment(parts[0], parts[1])
}

// UndoUnits divides the columns of some matrices by their units, and reports whether all stay finite.
func UndoUnits(j *job.Job, units []float64, matrices ...dense.Matrix) bool {
	for _, a := range matrices {
		EachEntry(a, func(at, c int) { a.Data[at] /= units[c] })
	}
	return AllFinite(j, matrices...)
}

// ColumnLengths is safe from overflow and underflow.
func ColumnLengths(a dense.Matrix) []float64 {
	largest, sums := make([]float64, a.Cols), make([]float64, a.Cols)
	for i := range a.Rows {
		for c, value := range dense.Row(a, i) {
			if size := math.Abs(value); !(size <= largest[c]) && largest[c] == largest[c] {
				largest[c] = size
			}
		}
	}
	for i := range a.Rows {
		for c, value := range dense.Row(a, i) {
			if value != 0 {
				share := value / largest[c]
				sums[c] += share * share
			}
		}
	}
	for c, sum := range sums {
		largest[c] *= math.Sqrt(sum)
	}
	return largest
}

// RowsOf returns views of a compact matrix's rows.
func RowsOf(a dense.Matrix) [][]float64 { return slices.Collect(slices.Chunk(a.Data, a.Cols)) }

// Squared returns the squares of the entries of a compact matrix.
func Squared(a dense.Matrix) dense.Matrix {
	a.Data = floats.MulTo(job.Make[float64](len(a.Data)), a.Data, a.Data)
	return a
}

// Square returns a zero matrix, by rows.
func Square(size int) [][]float64 {
	return slices.AppendSeq(make([][]float64, 0, size), slices.Chunk(make([]float64, size*size), size))
}

// Diagonal returns a copy of the diagonal of a square matrix.
func Diagonal(a dense.Matrix) []float64 {
	diagonal := job.Make[float64](a.Rows)
	for i := range diagonal {
		diagonal[i] = a.Data[i*a.Stride+i]
	}
	return diagonal
}
