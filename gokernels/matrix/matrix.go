package matrix

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Layout says how a Matrix is stored. The values are those of ssk_layout.
type Layout int

// The layouts.
const (
	RowMajor Layout = iota // entry (i, j) is Values[i*Stride+j]
	ColMajor               // entry (i, j) is Values[j*Stride+i]
	CSR                    // Major holds row offsets, Minor column indices
	CSC                    // Major holds column offsets, Minor row indices
	COO                    // Major holds row indices, Minor column indices
)

// Matrix is a borrowed dense or sparse matrix. Sparse indices count from
// zero, and may be unsorted or repeated; absent sparse Values are all 1.
type Matrix struct {
	Layout       Layout
	Rows, Cols   int
	Stride       int
	Values       Vector
	Major, Minor Vector
}

// FromRows returns a view of row-major values.
func FromRows(rows, cols int, values []float64) *Matrix {
	return &Matrix{Layout: RowMajor, Rows: rows, Cols: cols, Stride: cols, Values: Vector{F64: values}}
}

// Dense reports whether every entry is stored.
func (m *Matrix) Dense() bool { return m.Layout == RowMajor || m.Layout == ColMajor }

// Lines returns the number and length of the lines in which m is stored:
// columns for ColMajor and CSC, and otherwise rows.
func (m *Matrix) Lines() (count, length int) {
	if m.Layout == ColMajor || m.Layout == CSC {
		return m.Cols, m.Rows
	}
	return m.Rows, m.Cols
}

// Offset returns where line i of a CSR or CSC matrix starts.
func (m *Matrix) Offset(i int) int {
	if m.Major.I32 != nil {
		return int(m.Major.I32[i])
	}
	return int(m.Major.I64[i])
}

// Stored returns the number of stored entries.
func (m *Matrix) Stored() int {
	switch count, _ := m.Lines(); m.Layout {
	case CSR, CSC:
		return m.Offset(count)
	case COO:
		return m.Minor.Len()
	}
	return m.Rows * m.Cols
}

// Validate checks sizes, offsets and indices, though not the values. Every
// other method assumes that it passed; the C layer calls it on each matrix.
func (m *Matrix) Validate(j *job.Job, name string) error {
	count, length := m.Lines()
	switch {
	case m.Layout < RowMajor || m.Layout > COO:
		return fault.Invalidf("%s has the unknown layout %d", name, int(m.Layout))
	case m.Rows < 0 || m.Cols < 0:
		return fault.Invalidf("%s has the negative shape %d x %d", name, m.Rows, m.Cols)
	case m.Rows >= math.MaxInt32 || m.Cols >= math.MaxInt32:
		return fault.New(fault.TooLarge, "%s is %d x %d, but 32-bit indices allow %d rows and columns", name, m.Rows,
			m.Cols, math.MaxInt32-1)
	case m.Dense() && m.Rows*m.Cols == 0:
		return nil
	case m.Dense():
		if m.Stride < length || float64(count-1)*float64(m.Stride)+float64(length) > float64(m.Values.Len()) {
			return fault.Invalidf("%s is %d x %d with stride %d, which its %d values cannot hold", name, m.Rows, m.Cols,
				m.Stride, m.Values.Len())
		}
		return nil
	}
	for _, indices := range []Vector{m.Major, m.Minor} {
		if indices.Len() != len(indices.I32)+len(indices.I64) {
			return fault.Invalidf("the indices of %s must be 32- or 64-bit integers", name)
		}
	}
	if m.Layout == COO {
		if m.Major.Len() != m.Minor.Len() {
			return fault.Invalidf("%s has %d row indices but %d column indices", name, m.Major.Len(), m.Minor.Len())
		}
		if err := checkIndices(j, name, m.Major, m.Stored(), count); err != nil {
			return err
		}
	} else if err := m.checkOffsets(name, count); err != nil {
		return err
	}
	if !m.Values.Absent() && m.Values.Len() < m.Stored() {
		return fault.Invalidf("%s has %d entries but only %d values", name, m.Stored(), m.Values.Len())
	}
	return checkIndices(j, name, m.Minor, m.Stored(), length)
}

func (m *Matrix) checkOffsets(name string, count int) error {
	if m.Major.Len() != count+1 || m.Offset(0) != 0 {
		return fault.Invalidf("%s needs %d offsets (row or column pointers) that start at 0", name, count+1)
	}
	for i := range count {
		if m.Offset(i+1) < m.Offset(i) || m.Offset(i+1) > m.Minor.Len() {
			return fault.Invalidf("offset %d of %s is %d; offsets (row or column pointers) must not decrease or pass the "+
				"%d indices",
				fault.Index(i+1), name, m.Offset(i+1), m.Minor.Len())
		}
	}
	return nil
}

func checkIndices(j *job.Job, name string, indices Vector, stored, limit int) error {
	return j.Try(stored, 1<<18, func(_, lo, hi int) error {
		var at int
		if indices.I32 != nil {
			at = firstOutside(indices.I32[lo:hi], limit)
		} else {
			at = firstOutside(indices.I64[lo:hi], limit)
		}
		if at < 0 {
			return nil
		}
		return fault.Invalidf("stored entry %d of %s has the index %.0f, outside 0 to %d", fault.Index(lo+at), name,
			indices.At(lo+at), limit-1)
	})
}

func firstOutside[T int32 | int64](indices []T, limit int) int {
	for i, index := range indices {
		if uint64(index) >= uint64(limit) {
			return i
		}
	}
	return -1
}
