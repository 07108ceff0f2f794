package rowwise

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Source reads a matrix by blocks. It is dense, or compressed with increasing
// indices in each line (a stored row or column).
type Source struct {
	*matrix.Matrix
	Name     string
	ByColumn bool
}

func newSource(j *job.Job, name string, m *matrix.Matrix) *Source {
	if m.Layout == matrix.COO || !m.Dense() && !increasing(j, m) {
		m = compressRows(j, m)
	}
	return &Source{Matrix: m, Name: name, ByColumn: m.Layout == matrix.ColMajor || m.Layout == matrix.CSC}
}

// Block is the rows [r0, r1) and columns [c0, c1).
type Block struct{ R0, R1, C0, C1 int }

func (s *Source) rowBlock(r0, r1 int) Block { return Block{r0, r1, 0, s.Cols} }

// stored returns b with lines for rows.
func (s *Source) stored(b Block) Block {
	if s.ByColumn {
		return Block{b.C0, b.C1, b.R0, b.R1}
	}
	return b
}

// BlockRows is how many rows are worth reading at a time.
func (s *Source) BlockRows() int { return min(max(1<<20/s.Cols, 64), 8192) }

// Scratch is one worker's space for conversions.
type Scratch struct {
	values  []float64
	indices []int32
	Moves   []panel.Move
	_       [64]byte // keeps workers on separate cache lines
}

// Line returns the entries of a sparse line whose indices are in [lo, hi).
func (s *Source) Line(line, lo, hi int, space *Scratch) (at []int32, values []float64) {
	start, end := s.Offset(line), s.Offset(line+1)
	if _, length := s.Lines(); hi-lo < length {
		start, end = s.seek(start, end, lo), s.seek(start, end, hi)
	}
	if s.Minor.I32 != nil {
		at = s.Minor.I32[start:end]
	} else {
		at = array.Resize(&space.indices, end-start)
		for k, index := range s.Minor.I64[start:end] {
			at[k] = int32(index)
		}
	}
	return at, s.values(start, end, space)
}

// values returns those of the stored entries [start, end) of a sparse source.
func (s *Source) values(start, end int, space *Scratch) []float64 {
	if s.Values.F64 != nil {
		return s.Values.F64[start:end]
	}
	values := array.Resize(&space.values, end-start)
	if s.Values.Absent() {
		array.Fill(values, 1)
	} else {
		matrix.Read(values, s.Values, start, 1)
	}
	return values
}

// seek returns the first position in [start, end) whose index is at least the given one.
func (s *Source) seek(start, end, index int) int {
	if s.Minor.I32 != nil {
		return start + sort.Search(end-start, func(k int) bool { return int(s.Minor.I32[start+k]) >= index })
	}
	return start + sort.Search(end-start, func(k int) bool { return int(s.Minor.I64[start+k]) >= index })
}

// each visits the entries of a block of a sparse source.
func (s *Source) each(b Block, space *Scratch, visit func(row, col int, value float64)) {
	b = s.stored(b)
	for line := b.R0; line < b.R1; line++ {
		at, values := s.Line(line, b.C0, b.C1, space)
		for k, value := range values {
			if s.ByColumn {
				visit(int(at[k]), line, value)
			} else {
				visit(line, int(at[k]), value)
			}
		}
	}
}

// tile returns a non-empty block with lines for rows: a view if it is dense
// float64, and otherwise a copy that lasts until space is next used.
func (s *Source) tile(b Block, space *Scratch) dense.Matrix {
	b = s.stored(b)
	if s.Dense() && s.Values.F64 != nil {
		return dense.Slice(dense.Matrix{Stride: s.Stride, Data: s.Values.F64}, b.R0, b.R1, b.C0, b.C1)
	}
	rows, cols := b.R1-b.R0, b.C1-b.C0
	t := dense.Matrix{Rows: rows, Cols: cols, Stride: cols, Data: array.Resize(&space.values, rows*cols)}
	var inner Scratch
	ahead := min(cols, 1024) // what is read next lies further down the matrix
	if !s.ByColumn {
		ahead = s.Stride * (1 + 1024/cols)
	}
	for i := range rows {
		row, start := dense.Row(t, i), (b.R0+i)*s.Stride+b.C0
		switch {
		case !s.Dense():
			clear(row)
			at, values := s.Line(b.R0+i, b.C0, b.C1, &inner)
			for k, value := range values {
				row[int(at[k])-b.C0] = value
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
func (s *Source) op(transposed bool) blas.Transpose {
	if s.ByColumn == transposed {
		return blas.NoTrans
	}
	return blas.Trans
}

// largest returns the largest magnitude, or an error that names an entry that is not finite.
func (s *Source) largest(j *job.Job) (largest float64, err error) {
	if s.Rows == 0 {
		return 0, nil
	}
	s.Each(j, func(row, col int, value float64) {
		if value-value != 0 {
			if err == nil {
				err = fault.Invalidf("%s[%d, %d] is %v; every value must be finite, so drop or fill in that row", s.Name,
					fault.Index(row), fault.Index(col), value)
			}
		} else if math.Abs(value) > largest {
			largest = math.Abs(value)
		}
	})
	return largest, err
}
