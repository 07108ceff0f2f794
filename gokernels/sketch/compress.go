package sketch

import (
	"cmp"
	"slices"
	"sync/atomic"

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
			if m.Minor.I32 != nil && !ascends(m.Minor.I32[start:end]) || m.Minor.I64 != nil && !ascends(m.Minor.I64[start:end]) {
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

// compressRows copies a sparse matrix into sorted rows, with repeats summed.
func compressRows(j *job.Job, m *matrix.Matrix) *matrix.Matrix {
	type entry struct {
		col   int32
		value float64
	}
	j.Report("sorting entries", 0)
	ends := job.Make[int](m.Rows + 1)
	m.Each(j, func(row, _ int, _ float64) { ends[row+1]++ })
	for i := range m.Rows {
		ends[i+1] += ends[i]
	}
	entries := job.Make[entry](m.Stored())
	m.Each(j, func(row, col int, value float64) {
		entries[ends[row]] = entry{int32(col), value}
		ends[row]++
	})

	offsets := job.Make[int64](m.Rows + 1)
	cols, values := job.Make[int32](len(entries))[:0], job.Make[float64](len(entries))[:0]
	start := 0
	for i, end := range ends[:m.Rows] {
		j.Check()
		row := entries[start:end]
		slices.SortFunc(row, func(x, y entry) int { return cmp.Compare(x.col, y.col) })
		for k, e := range row {
			if k > 0 && e.col == row[k-1].col {
				values[len(values)-1] += e.value
			} else {
				cols, values = append(cols, e.col), append(values, e.value)
			}
		}
		start, offsets[i+1] = end, int64(len(cols))
	}
	return &matrix.Matrix{Layout: matrix.CSR, Rows: m.Rows, Cols: m.Cols,
		Values: matrix.Vector{F64: values}, Major: matrix.Vector{I64: offsets}, Minor: matrix.Vector{I32: cols}}
}
