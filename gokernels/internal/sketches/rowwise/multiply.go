package rowwise

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// PassStage names a pass over the rows in reports of progress.
const PassStage = "reading all rows"

// Density is the share of the entries that are stored.
func (s *Source) Density() float64 {
	return float64(s.Stored()) / max(float64(s.Rows)*float64(s.Cols), 1)
}

// AddProduct adds Mx, or Mᵀx, to dst, where M is the rows [r0, r1) of s.
func (s *Source) AddProduct(dst dense.Matrix, transposed bool, r0, r1 int, x dense.Matrix, space *Scratch) {
	// Beyond this density, BLAS on a filled-in tile beats a row update for each entry.
	const crowded = 0.2
	if s.Dense() || s.Density() > crowded {
		tile := s.tile(s.rowBlock(r0, r1), space)
		dense.Call(func() {
			if x.Cols == 1 {
				blas64.Gemv(s.op(transposed), 1, tile, asVector(x), 1, asVector(dst))
			} else {
				blas64.Gemm(s.op(transposed), blas.NoTrans, 1, tile, x, 1, dst)
			}
		})
		return
	}
	if x.Cols == 1 {
		s.addSparseVector(dst, transposed, r0, r1, x, space)
		return
	}
	moves := array.Resize(&space.Moves, 1024)[:0:1024]
	s.each(s.rowBlock(r0, r1), space, func(row, col int, value float64) {
		to, from := row-r0, col
		if transposed {
			to, from = from, to
		}
		moves = append(moves, panel.Move{To: to * dst.Stride, From: from * x.Stride, Scale: value})
		if len(moves) == cap(moves) {
			panel.AddRows(dst.Data, x.Data, x.Cols, moves)
			moves = moves[:0]
		}
	})
	panel.AddRows(dst.Data, x.Data, x.Cols, moves)
}

// addSparseVector is addProduct for a sparse source and one column.
func (s *Source) addSparseVector(dst dense.Matrix, transposed bool, r0, r1 int, x dense.Matrix, space *Scratch) {
	b := s.stored(s.rowBlock(r0, r1))
	for line := b.R0; line < b.R1; line++ {
		at, values := s.Line(line, b.C0, b.C1, space)
		if s.ByColumn == transposed {
			sum := 0.0
			for k, value := range values {
				sum += value * x.Data[(int(at[k])-b.C0)*x.Stride]
			}
			dst.Data[(line-b.R0)*dst.Stride] += sum
			continue
		}
		factor := x.Data[(line-b.R0)*x.Stride]
		for k, value := range values {
			dst.Data[(int(at[k])-b.C0)*dst.Stride] += value * factor
		}
	}
}

func asVector(a dense.Matrix) blas64.Vector {
	return blas64.Vector{N: a.Rows, Inc: a.Stride, Data: a.Data}
}

// Product returns the rows [r0, r1) of s times x, in room.
func (s *Source) Product(r0, r1 int, x dense.Matrix, room *[]float64, space *Scratch) dense.Matrix {
	product := dense.Matrix{Rows: r1 - r0, Cols: x.Cols, Stride: x.Cols, Data: array.Resize(room, (r1-r0)*x.Cols)}
	clear(product.Data)
	s.AddProduct(product, false, r0, r1, x, space)
	return product
}

// Times hands use, in parallel, each block of rows of the product of s and x.
func (s *Source) Times(j *job.Job, stage string, x dense.Matrix, use func(r0 int, product dense.Matrix)) {
	spaces := make([]Scratch, j.Threads())
	products := make([][]float64, j.Threads())
	progress := job.NewMeter(j, stage, s.Rows)
	j.For(s.Rows, s.BlockRows(), func(worker, lo, hi int) {
		use(lo, s.Product(lo, hi, x, &products[worker], &spaces[worker]))
		progress.Add(hi - lo)
	})
}

// TimesVector returns the product of s and x.
func (s *Source) TimesVector(j *job.Job, stage string, x []float64) []float64 {
	result := job.Make[float64](s.Rows)
	s.Times(j, stage, array.Column(x), func(r0 int, product dense.Matrix) { copy(result[r0:], product.Data) })
	return result
}

// TransposeTimes returns sᵀx for the dense x, whose blocks of rows come from rowsOf.
func (s *Source) TransposeTimes(j *job.Job, stage string, cols int,
	rowsOf func(worker, r0, r1 int) dense.Matrix) dense.Matrix {
	spaces := make([]Scratch, j.Threads())
	sum := Summation{Stage: stage, InputRows: s.Rows, BlockRows: min(s.BlockRows(), array.CeilDiv(1<<18, cols)),
		Rows: s.Cols, Cols: cols, Parts: 1}
	return sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		s.AddProduct(sum, true, r0, r1, rowsOf(worker, r0, r1), &spaces[worker])
	})
}

// Load sets dst, whose rows are width apart, to a block with its rows multiplied by scales.
func (s *Source) Load(dst []float64, width int, b Block, scales []float64, space *Scratch) {
	if s.Dense() && s.ByColumn {
		tile := s.tile(b, space)
		panel.Transpose(dst, width, tile.Data, tile.Stride, tile.Rows, scales)
		return
	}
	clear(dst[:len(scales)*width])
	if !s.Dense() {
		s.each(b, space, func(row, col int, value float64) { dst[(row-b.R0)*width+col-b.C0] = scales[row-b.R0] * value })
		return
	}
	tile := s.tile(b, space)
	moves := array.Resize(&space.Moves, len(scales))
	for i, scale := range scales {
		moves[i] = panel.Move{To: i * width, From: i * tile.Stride, Scale: scale}
	}
	panel.AddRows(dst, tile.Data, tile.Cols, moves)
}

// MoveRows makes moves whose From are row numbers, and may change them.
func (s *Source) MoveRows(dst []float64, moves []panel.Move, space *Scratch) {
	if s.Dense() && s.Values.F64 != nil {
		for k := range moves {
			moves[k].From *= s.Stride
		}
		panel.AddRows(dst, s.Values.F64, s.Cols, moves)
		return
	}
	for k, move := range moves {
		if s.Dense() {
			moves[k].From = 0
			panel.AddRows(dst, s.tile(s.rowBlock(move.From, move.From+1), space).Data, s.Cols, moves[k:k+1])
			continue
		}
		to := dst[move.To:]
		cols, values := s.Line(move.From, 0, s.Cols, space)
		for e, value := range values {
			to[cols[e]] += move.Scale * value
		}
	}
}

// ScaledBy returns a copy of a source that has values, multiplied by unit.
func (s *Source) ScaledBy(unit float64) *Source {
	m, values := *s.Matrix, job.Make[float64](s.Values.Len())
	matrix.Read(values, s.Values, 0, 1)
	floats.Scale(unit, values)
	m.Values = matrix.Vector{F64: values}
	return &Source{&m, s.Name, s.ByColumn}
}
