package rowwise

import (
	"cmp"
	"slices"
	"sync/atomic"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// increasing reports whether the indices of a CSR or CSC matrix increase along each line.
func increasing(j *job.Job, m *matrix.Matrix) bool {
	var broken atomic.Bool
	count, _ := m.Lines()
	j.For(count, 1+int(1e5*float64(count)/float64(m.Stored()+count+1)), func(_, lo, hi int) {
		for line := lo; line < hi; line++ {
			start, end := m.Offset(line), m.Offset(line+1)
			if m.Minor.I32 != nil && !ascends(m.Minor.I32[start:end]) ||
				m.Minor.I64 != nil && !ascends(m.Minor.I64[start:end]) {
				broken.Store(true)
				return
			}
		}
	})
	return !broken.Load()
}

func ascends[T int32 | int64](indices []T) bool {
	for k := 1; k < len(indices); k++ {
		if indices[k] <= indices[k-1] {
			return false
		}
	}
	return true
}

type entry struct {
	col   int32
	value float64
}

// sparseRows holds entries by rows.
type sparseRows struct {
	starts  []int
	entries []entry
	space   Scratch
}

func (r *sparseRows) row(i int) []entry { return r.entries[r.starts[i]:r.starts[i+1]] }

// collect sorts the entries that each visits into rows, by counting.
func (r *sparseRows) collect(rows int, each func(visit func(row, col int, value float64))) {
	starts := array.Resize(&r.starts, rows+2)
	clear(starts)
	each(func(row, _ int, _ float64) { starts[row+2]++ })
	for i := range rows {
		starts[i+2] += starts[i+1]
	}
	entries := array.Resize(&r.entries, starts[rows+1])
	each(func(row, col int, value float64) {
		entries[starts[row+1]] = entry{int32(col), value}
		starts[row+1]++
	})
	r.starts, r.entries = starts, entries
}

// read collects the rows [r0, r1) of a sparse source.
func (r *sparseRows) read(s *Source, r0, r1 int) *sparseRows {
	r.collect(r1-r0, func(visit func(row, col int, value float64)) {
		s.each(s.rowBlock(r0, r1), &r.space, func(row, col int, value float64) { visit(row-r0, col, value) })
	})
	return r
}

// compressRows copies a sparse matrix into sorted rows, with repeats summed.
func compressRows(j *job.Job, m *matrix.Matrix) *matrix.Matrix {
	j.Report("sorting entries", 0)
	var all sparseRows
	all.collect(m.Rows, func(visit func(row, col int, value float64)) { m.Each(j, visit) })
	offsets := job.Make[int64](m.Rows + 1)
	cols := job.Make[int32](m.Stored())[:0]
	values := job.Make[float64](m.Stored())[:0]
	for i := range m.Rows {
		j.Check()
		row := all.row(i)
		slices.SortFunc(row, func(x, y entry) int { return cmp.Compare(x.col, y.col) })
		for k, e := range row {
			if k > 0 && e.col == row[k-1].col {
				values[len(values)-1] += e.value
			} else {
				cols, values = append(cols, e.col), append(values, e.value)
			}
		}
		offsets[i+1] = int64(len(cols))
	}
	return &matrix.Matrix{Layout: matrix.CSR, Rows: m.Rows, Cols: m.Cols,
		Values: matrix.Vector{F64: values}, Major: matrix.Vector{I64: offsets}, Minor: matrix.Vector{I32: cols}}
}
