package sketch

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/panel"
	"specsketch/gokernels/job"
)

// density is the share of the entries that are stored.
func (s *source) density() float64 {
	return float64(s.Stored()) / max(float64(s.Rows)*float64(s.Cols), 1)
}

// addProduct adds Mx, or Mᵀx, to dst, where M is the rows [r0, r1) of s.
func (s *source) addProduct(dst dense.Matrix, transposed bool, r0, r1 int, x dense.Matrix, space *scratch) {
	// Beyond this density, BLAS on a filled-in tile beats a row update for each entry.
	const crowded = 0.2
	if s.Dense() || s.density() > crowded {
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
	moves := resize(&space.moves, 1024)[:0:1024]
	s.each(s.rowBlock(r0, r1), space, func(row, col int, value float64) {
		to, from := row-r0, col
		if transposed {
			to, from = from, to
		}
		if moves = append(moves, panel.Move{To: to * dst.Stride, From: from * x.Stride, Scale: value}); len(moves) == cap(moves) {
			panel.AddRows(dst.Data, x.Data, x.Cols, moves)
			moves = moves[:0]
		}
	})
	panel.AddRows(dst.Data, x.Data, x.Cols, moves)
}

// addSparseVector is addProduct for a sparse source and one column.
func (s *source) addSparseVector(dst dense.Matrix, transposed bool, r0, r1 int, x dense.Matrix, space *scratch) {
	b := s.stored(s.rowBlock(r0, r1))
	for line := b.r0; line < b.r1; line++ {
		at, values := s.line(line, b.c0, b.c1, space)
		if s.byColumn == transposed {
			sum := 0.0
			for k, value := range values {
				sum += value * x.Data[(int(at[k])-b.c0)*x.Stride]
			}
			dst.Data[(line-b.r0)*dst.Stride] += sum
			continue
		}
		factor := x.Data[(line-b.r0)*x.Stride]
		for k, value := range values {
			dst.Data[(int(at[k])-b.c0)*dst.Stride] += value * factor
		}
	}
}

func asVector(a dense.Matrix) blas64.Vector {
	return blas64.Vector{N: a.Rows, Inc: a.Stride, Data: a.Data}
}

// product returns the rows [r0, r1) of s times x, in room.
func (s *source) product(r0, r1 int, x dense.Matrix, room *[]float64, space *scratch) dense.Matrix {
	product := dense.Matrix{Rows: r1 - r0, Cols: x.Cols, Stride: x.Cols, Data: resize(room, (r1-r0)*x.Cols)}
	clear(product.Data)
	s.addProduct(product, false, r0, r1, x, space)
	return product
}

// times hands use, in parallel, each block of rows of the product of s and x.
func (s *source) times(j *job.Job, stage string, x dense.Matrix, use func(r0 int, product dense.Matrix)) {
	spaces, products := make([]scratch, j.Threads()), make([][]float64, j.Threads())
	progress := newMeter(j, stage, s.Rows)
	j.For(s.Rows, s.blockRows(), func(worker, lo, hi int) {
		use(lo, s.product(lo, hi, x, &products[worker], &spaces[worker]))
		progress.add(hi - lo)
	})
}

// timesVector returns the product of s and x.
func (s *source) timesVector(j *job.Job, stage string, x []float64) []float64 {
	result := job.Make[float64](s.Rows)
	s.times(j, stage, column(x), func(r0 int, product dense.Matrix) { copy(result[r0:], product.Data) })
	return result
}

// transposeTimes returns sᵀx for the dense x, whose blocks of rows come from rowsOf.
func (s *source) transposeTimes(j *job.Job, stage string, cols int, rowsOf func(worker, r0, r1 int) dense.Matrix) dense.Matrix {
	spaces := make([]scratch, j.Threads())
	sum := summation{stage: stage, inputRows: s.Rows, blockRows: min(s.blockRows(), ceilDiv(1<<18, cols)), rows: s.Cols, cols: cols, parts: 1}
	return sum.run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		s.addProduct(sum, true, r0, r1, rowsOf(worker, r0, r1), &spaces[worker])
	})
}

// load sets dst, whose rows are width apart, to a block with its rows multiplied by scales.
func (s *source) load(dst []float64, width int, b block, scales []float64, space *scratch) {
	if s.Dense() && s.byColumn {
		tile := s.tile(b, space)
		panel.Transpose(dst, width, tile.Data, tile.Stride, tile.Rows, scales)
		return
	}
	clear(dst[:len(scales)*width])
	if !s.Dense() {
		s.each(b, space, func(row, col int, value float64) { dst[(row-b.r0)*width+col-b.c0] = scales[row-b.r0] * value })
		return
	}
	tile, moves := s.tile(b, space), resize(&space.moves, len(scales))
	for i, scale := range scales {
		moves[i] = panel.Move{To: i * width, From: i * tile.Stride, Scale: scale}
	}
	panel.AddRows(dst, tile.Data, tile.Cols, moves)
}
