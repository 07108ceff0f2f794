package linop

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// A dense matrix with at most this share of nonzero entries is quicker in compressed rows.
const sparseShare = 0.2

// Read returns a validated matrix or its transpose, whichever can be borrowed. Repeated entries are
// summed, and one that is not finite is an error.
func Read(j *job.Job, a *matrix.Matrix, name string) (*Matrix, error) {
	j.Report("checking the matrix", 0)
	m := &Matrix{Name: name, Single: a.Values.F32 != nil, transposed: a.Layout == matrix.ColMajor ||
		a.Layout == matrix.CSC}
	m.Rows, m.Cols = a.Lines()
	switch {
	case m.Rows*m.Cols == 0:
		m.offsets = job.Make[int](m.Rows + 1)
	case a.Dense():
		m.readDense(j, a)
	case a.Layout == matrix.COO:
		m.assemble(j, func(add func(u, v int, value float64)) { a.Each(j, add) })
	default:
		m.readCompressed(j, a)
	}
	for u, size := range m.RowSizes(j) {
		if !(size < math.Inf(1)) {
			columns, values := m.Row(u)
			k := slices.IndexFunc(values, func(value float64) bool { return value-value != 0 })
			row, col := m.Position(u, int(columns[k]))
			return nil, fault.Invalidf("%s[%d, %d] is %v; every value must be finite", name, row, col, values[k])
		}
	}
	if m.Dense() && float64(m.nonzeros(j)) <= sparseShare*float64(m.Stored()) {
		return m.Sparse(j), nil
	}
	return m, nil
}

// Position returns where the caller has an entry.
func (m *Matrix) Position(u, v int) (row, col fault.Index) {
	if m.transposed {
		u, v = v, u
	}
	return fault.Index(u), fault.Index(v)
}

func (m *Matrix) readDense(j *job.Job, a *matrix.Matrix) {
	m.indices = job.Make[int32](m.Cols)
	for v := range m.indices {
		m.indices[v] = int32(v)
	}
	m.values, m.stride = a.Values.F64, a.Stride
	if m.values == nil {
		m.values, m.stride = job.Make[float64](m.Rows*m.Cols), m.Cols
		m.ForRows(j, func(u int, _ []int32, values []float64) { matrix.Read(values, a.Values, u*a.Stride, 1) })
	}
}

func (m *Matrix) readCompressed(j *job.Job, a *matrix.Matrix) {
	stored := a.Stored()
	m.offsets = job.Make[int](m.Rows + 1)
	for u := range m.offsets {
		m.offsets[u] = a.Offset(u)
	}
	m.indices = a.Minor.I32
	if m.indices == nil {
		m.indices = job.Make[int32](stored)
		matrix.Read(m.indices, a.Minor, 0, 1)
	}
	if a.Values.Absent() {
		m.values = job.Make[float64](stored)
		for k := range m.values {
			m.values[k] = 1
		}
	} else {
		m.values = a.Values.Floats(0, stored, new([]float64))
	}
	if !m.canonical(j) {
		given := *m
		m.assemble(j, func(add func(u, v int, value float64)) { given.each(j, add) })
	}
}

// canonical reports whether every row is sorted and has no repeats.
func (m *Matrix) canonical(j *job.Job) bool {
	var disordered atomic.Bool
	m.ForRows(j, func(_ int, columns []int32, _ []float64) {
		for k := 1; k < len(columns); k++ {
			if columns[k] <= columns[k-1] {
				disordered.Store(true)
				return
			}
		}
	})
	return !disordered.Load()
}

func (m *Matrix) nonzeros(j *job.Job) int {
	var total atomic.Int64
	m.ForRows(j, func(_ int, _ []int32, values []float64) {
		count := int64(0)
		for _, value := range values {
			if value != 0 {
				count++
			}
		}
		total.Add(count)
	})
	return int(total.Load())
}

// each visits the nonzero entries in order.
func (m *Matrix) each(j *job.Job, visit func(u, v int, value float64)) {
	for u := range m.Rows {
		j.Check()
		columns, values := m.Row(u)
		for k, v := range columns {
			if values[k] != 0 {
				visit(u, int(v), values[k])
			}
		}
	}
}

// assemble sets the compressed rows to the sum of the entries that list gives, which it calls twice.
func (m *Matrix) assemble(j *job.Job, list func(add func(u, v int, value float64))) {
	offsets := job.Make[int](m.Rows + 2)
	list(func(u, _ int, _ float64) { offsets[u+2]++ })
	for u := range m.Rows {
		offsets[u+2] += offsets[u+1]
	}
	indices, values := job.Make[int32](offsets[m.Rows+1]), job.Make[float64](offsets[m.Rows+1])
	list(func(u, v int, value float64) {
		indices[offsets[u+1]], values[offsets[u+1]] = int32(v), value
		offsets[u+1]++
	})
	m.offsets, m.indices, m.values = offsets[:m.Rows+1], indices, values
	if !m.canonical(j) {
		m.sortAndMerge(j)
	}
}

// sortAndMerge makes rows canonical, in arrays that are not the caller's.
func (m *Matrix) sortAndMerge(j *job.Job) {
	type entry struct {
		column int32
		value  float64
	}
	var row []entry
	kept := 0
	for u := range m.Rows {
		j.Check()
		columns, values := m.Row(u)
		row = job.Grow(row[:0], len(columns))
		for k, v := range columns {
			row = append(row, entry{v, values[k]})
		}
		slices.SortStableFunc(row, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
		m.offsets[u] = kept
		for k, e := range row {
			if k > 0 && e.column == row[k-1].column {
				m.values[kept-1] += e.value
				continue
			}
			m.indices[kept], m.values[kept] = e.column, e.value
			kept++
		}
	}
	m.offsets[m.Rows] = kept
}

// Sparse returns the matrix in compressed rows.
func (m *Matrix) Sparse(j *job.Job) *Matrix {
	if !m.Dense() {
		return m
	}
	compressed := *m
	compressed.assemble(j, func(add func(u, v int, value float64)) { m.each(j, add) })
	return &compressed
}

// Transpose returns the transpose in compressed rows.
func (m *Matrix) Transpose(j *job.Job) *Matrix {
	t := *m
	t.Rows, t.Cols, t.transposed = m.Cols, m.Rows, !m.transposed
	t.assemble(j, func(add func(u, v int, value float64)) {
		m.each(j, func(u, v int, value float64) { add(v, u, value) })
	})
	return &t
}
