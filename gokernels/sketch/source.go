package sketch

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/panel"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// source reads a matrix by blocks. It is dense, or compressed with increasing
// indices in each line (a stored row or column).
type source struct {
	*matrix.Matrix
	name     string
	byColumn bool
}

func newSource(j *job.Job, name string, m *matrix.Matrix) *source {
	if m.Layout == matrix.COO || !m.Dense() && !increasing(j, m) {
		m = compressRows(j, m)
	}
	return &source{Matrix: m, name: name, byColumn: m.Layout == matrix.ColMajor || m.Layout == matrix.CSC}
}

// block is the rows [r0, r1) and columns [c0, c1).
type block struct{ r0, r1, c0, c1 int }

func (s *source) rowBlock(r0, r1 int) block { return block{r0, r1, 0, s.Cols} }

// stored returns b with lines for rows.
func (s *source) stored(b block) block {
	if s.byColumn {
		return block{b.c0, b.c1, b.r0, b.r1}
	}
	return b
}

// blockRows is how many rows are worth reading at a time.
func (s *source) blockRows() int { return min(max(1<<20/s.Cols, 64), 8192) }

// scratch is one worker's space for conversions.
type scratch struct {
	values  []float64
	indices []int32
	moves   []panel.Move
	_       [64]byte // keeps workers on separate cache lines
}

func resize[T any](s *[]T, n int) []T {
	if cap(*s) < n {
		*s = job.Grow((*s)[:0], n)
	}
	return (*s)[:n]
}

// line returns the entries of a sparse line whose indices are in [lo, hi).
func (s *source) line(line, lo, hi int, space *scratch) (at []int32, values []float64) {
	start, end := s.Offset(line), s.Offset(line+1)
	if _, length := s.Lines(); hi-lo < length {
		start, end = s.seek(start, end, lo), s.seek(start, end, hi)
	}
	if s.Minor.I32 != nil {
		at = s.Minor.I32[start:end]
	} else {
		at = resize(&space.indices, end-start)
		for k, index := range s.Minor.I64[start:end] {
			at[k] = int32(index)
		}
	}
	return at, s.values(start, end, space)
}

// values returns those of the stored entries [start, end) of a sparse source.
func (s *source) values(start, end int, space *scratch) []float64 {
	if s.Values.F64 != nil {
		return s.Values.F64[start:end]
	}
	values := resize(&space.values, end-start)
	if s.Values.Absent() {
		fill(values, 1)
	} else {
		matrix.Read(values, s.Values, start, 1)
	}
	return values
}

// seek returns the first position in [start, end) whose index is at least the given one.
func (s *source) seek(start, end, index int) int {
	if s.Minor.I32 != nil {
		return start + sort.Search(end-start, func(k int) bool { return int(s.Minor.I32[start+k]) >= index })
	}
	return start + sort.Search(end-start, func(k int) bool { return int(s.Minor.I64[start+k]) >= index })
}

// each visits the entries of a block of a sparse source.
func (s *source) each(b block, space *scratch, visit func(row, col int, value float64)) {
	b = s.stored(b)
	for line := b.r0; line < b.r1; line++ {
		at, values := s.line(line, b.c0, b.c1, space)
		for k, value := range values {
			if s.byColumn {
				visit(int(at[k]), line, value)
			} else {
				visit(line, int(at[k]), value)
			}
		}
	}
}

// tile returns a non-empty block with lines for rows: a view if it is dense
// float64, and otherwise a copy that lasts until space is next used.
func (s *source) tile(b block, space *scratch) dense.Matrix {
	b = s.stored(b)
	if s.Dense() && s.Values.F64 != nil {
		return dense.Slice(dense.Matrix{Stride: s.Stride, Data: s.Values.F64}, b.r0, b.r1, b.c0, b.c1)
	}
	rows, cols := b.r1-b.r0, b.c1-b.c0
	t := dense.Matrix{Rows: rows, Cols: cols, Stride: cols, Data: resize(&space.values, rows*cols)}
	var inner scratch
	ahead := min(cols, 1024) // what is read next lies further down the matrix
	if !s.byColumn {
		ahead = s.Stride * (1 + 1024/cols)
	}
	for i := range rows {
		row, start := dense.Row(t, i), (b.r0+i)*s.Stride+b.c0
		switch {
		case !s.Dense():
			clear(row)
			at, values := s.line(b.r0+i, b.c0, b.c1, &inner)
			for k, value := range values {
				row[int(at[k])-b.c0] = value
			}
		case s.Values.F32 != nil:
			panel.Widen(row, s.Values.F32[start:start+cols], ahead)
		default:
			matrix.Read(row, s.Values, start, 1)
		}
	}
	return t
}

// op returns what turns a tile into its block, or into the block's transpose.
func (s *source) op(transposed bool) blas.Transpose {
	if s.byColumn == transposed {
		return blas.NoTrans
	}
	return blas.Trans
}

// largest returns the largest magnitude, or an error that names an entry that is not finite.
func (s *source) largest(j *job.Job) (largest float64, err error) {
	if s.Rows == 0 {
		return 0, nil
	}
	s.Each(j, func(row, col int, value float64) {
		if value-value != 0 {
			if err == nil {
				err = fault.Invalidf("%s[%d, %d] is %v; every value must be finite, so drop or fill in that row", s.name, fault.Index(row), fault.Index(col), value)
			}
		} else if math.Abs(value) > largest {
			largest = math.Abs(value)
		}
	})
	return largest, err
}
