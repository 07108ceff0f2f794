package matrix

import (
	"math"
	"slices"
	"strconv"
	"unsafe"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// FromMat returns a validated matrix with the entries of a.
//
// It borrows a *mat.Dense, *mat.VecDense, *sparse.CSR or *sparse.CSC, and the
// transpose of any of them. Other sparse and banded types are copied to a sparse
// layout, and all the rest to a dense one. Repeated sparse entries add up.
func FromMat(j *job.Job, a mat.Matrix, name string) (m *Matrix, err error) {
	if a == nil {
		return nil, fault.Invalidf("%s is nil; pass a matrix", name)
	}
	// The methods of a nil or inconsistent matrix panic, and nothing else reveals one.
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *fault.Error:
			m, err = nil, cause
		default:
			m, err = nil, fault.Invalidf("%s is a nil or malformed %T (%v); build it again", name, a, cause)
		}
	}()
	rows, cols := a.Dims()
	if err := (&Matrix{Layout: COO, Rows: rows, Cols: cols}).Validate(j, name); err != nil {
		return nil, err
	}
	m = view(j, a, name)
	if err := m.Validate(j, name); err != nil {
		return nil, err
	}
	return m, nil
}

// ToMat returns a gonum matrix that shares the values of a. It is empty if a has no entries.
func ToMat(a blas64.General) *mat.Dense {
	var m mat.Dense
	if a.Rows > 0 && a.Cols > 0 {
		m.SetRawMatrix(a)
	}
	return &m
}

// FromSparse returns a view of a, which it does not validate.
func FromSparse(a *sparse.CSR) *Matrix {
	raw := a.RawMatrix()
	values := raw.Data
	if values == nil {
		values = []float64{} // absent values would all be 1
	}
	return &Matrix{
		Layout: CSR, Rows: raw.I, Cols: raw.J,
		Values: Vector{F64: values}, Major: FromInts(raw.Indptr), Minor: FromInts(raw.Ind),
	}
}

// FromInts returns a view of values, which is absent if they are nil.
func FromInts(values []int) Vector {
	first := unsafe.Pointer(unsafe.SliceData(values))
	if strconv.IntSize == 32 {
		return Vector{I32: unsafe.Slice((*int32)(first), len(values))}
	}
	return Vector{I64: unsafe.Slice((*int64)(first), len(values))}
}

// view borrows by concrete type, as a caller's type may embed a matrix and redefine At.
func view(j *job.Job, a mat.Matrix, name string) *Matrix {
	switch a := a.(type) {
	case *mat.Dense:
		raw := a.RawMatrix()
		return &Matrix{Rows: raw.Rows, Cols: raw.Cols, Stride: raw.Stride, Values: Vector{F64: raw.Data}}
	case *mat.VecDense:
		rows, cols := a.Dims()
		raw := a.RawVector()
		return &Matrix{Rows: rows, Cols: cols, Stride: raw.Inc, Values: Vector{F64: raw.Data}}
	case *sparse.CSR:
		return FromSparse(a)
	case *sparse.CSC:
		return view(j, a.T(), name).transposed()
	case mat.Untransposer:
		return view(j, a.Untranspose(), name).transposed()
	case *sparse.DOK:
		return copyKeyed(j, a)
	case sparse.Sparser:
		// Not ToCSR, which fails to merge the repeats of a row's first entry.
		return copyTriplets(j, a, a.NNZ(), a.DoNonZero)
	case mat.Banded:
		return copyBand(j, a)
	}
	return copyDense(j, a, name)
}

// transposed returns a view of the transpose.
func (m *Matrix) transposed() *Matrix {
	t := *m
	t.Rows, t.Cols = m.Cols, m.Rows
	t.Layout = [...]Layout{RowMajor: ColMajor, ColMajor: RowMajor, CSR: CSC, CSC: CSR, COO: COO}[m.Layout]
	if m.Layout == COO {
		t.Major, t.Minor = m.Minor, m.Major
	}
	return &t
}

// copyTriplets returns the entries that each visits, which are at most count, in the shape of a.
func copyTriplets(j *job.Job, a mat.Matrix, count int, each func(visit func(row, col int, value float64))) *Matrix {
	rows := job.Make[int](count)[:0]
	cols := job.Make[int](count)[:0]
	values := job.Make[float64](count)[:0]
	each(func(row, col int, value float64) {
		j.Check()
		rows = append(rows, row)
		cols = append(cols, col)
		values = append(values, value)
	})
	m := &Matrix{Layout: COO, Values: Vector{F64: values}, Major: FromInts(rows), Minor: FromInts(cols)}
	m.Rows, m.Cols = a.Dims()
	return m
}

// copyKeyed sorts the entries, as a map's order would make sums differ from run to run.
func copyKeyed(j *job.Job, a *sparse.DOK) *Matrix {
	keys := job.Make[int64](a.NNZ())[:0]
	a.DoNonZero(func(row, col int, _ float64) {
		j.Check()
		keys = append(keys, int64(row)<<32|int64(col))
	})
	j.Detach(func() { slices.Sort(keys) })
	return copyTriplets(j, a, len(keys), func(visit func(row, col int, value float64)) {
		for _, key := range keys {
			row, col := int(key>>32), int(key&math.MaxUint32)
			visit(row, col, a.At(row, col))
		}
	})
}

func copyBand(j *job.Job, a mat.Banded) *Matrix {
	rows, cols := a.Dims()
	below, above := a.Bandwidth()
	return copyTriplets(j, a, rows*min(below+1+above, cols), func(visit func(row, col int, value float64)) {
		for row := range rows {
			for col := max(row-below, 0); col < min(row+above+1, cols); col++ {
				visit(row, col, a.At(row, col))
			}
		}
	})
}

// copyDense reads through At, as symmetric and triangular types store only half of their entries.
// It does so on one goroutine, as a caller's At need not be safe for more.
func copyDense(j *job.Job, a mat.Matrix, name string) *Matrix {
	rows, cols := a.Dims()
	if err := job.Fits(8*float64(rows)*float64(cols), "a dense copy of "+name); err != nil {
		panic(err)
	}
	values := job.Make[float64](rows * cols)
	for row := range rows {
		for col := range cols {
			j.Check()
			values[row*cols+col] = a.At(row, col)
		}
	}
	return FromRows(rows, cols, values)
}
