package rowwise

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
)

// A product in float32 is cut into tiles of at most this side, for the workers to share.
const singleTile = 1024

// MostSingleRows is the most terms that are worth summing in float32: more would round more, and save no time.
const MostSingleRows = 1024

// SingleRounding bounds the error of an entry of SingleProduct, over the lengths of its two columns.
//
// Each term is rounded twice on conversion and up to blockRows times in its sum, in whatever order.
// The last hundredth covers the higher orders, the sums in float64, and underflow.
func SingleRounding(blockRows int) float64 { return 1.01 * float64(blockRows+2) * 0x1p-24 }

// SingleCost is the cost of SingleProduct in the units of ExactPlan, and infinite if a side is sparse.
func (in *Input) SingleCost() float64 {
	a, b := in.Sides[0], in.Sides[len(in.Sides)-1]
	if !a.Dense() || !b.Dense() {
		return math.Inf(1)
	}
	// The operations cost half, and converting the rows half a pass.
	return float64(len(in.Sides))*float64(in.NRows)*float64(a.Cols)*float64(b.Cols)/2 + 1.5*in.PassCost()
}

// SingleProduct returns AᵀB for dense sides, and the squared lengths of each side's columns. Blocks of rows
// are multiplied in float32, and their products added in float64. units holds a power of two for each side
// that brings the length of some of its rows to about 1. What overflows all the same comes out not finite.
func (in *Input) SingleProduct(j *job.Job, units []float64, blockRows int) (product dense.Matrix, squares [][]float64) {
	last := len(in.Sides) - 1
	a, b := in.Sides[0], in.Sides[last]
	entries := a.Cols * b.Cols
	spaces := make([]singleSpace, j.Threads())
	// The squares of two sides follow the product.
	sum := Summation{Stage: ExactStage, InputRows: in.NRows, BlockRows: blockRows,
		Rows: a.Cols + last*array.CeilDiv(in.Columns(), b.Cols), Cols: b.Cols, Parts: 1}
	total := sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		space := &spaces[worker]
		if a == b {
			space.sides[0].load(a, r0, r1, units[0], nil, &space.Scratch)
		} else {
			space.sides[0].load(a, r0, r1, units[0], sum.Data[entries:][:a.Cols], &space.Scratch)
			space.sides[1].load(b, r0, r1, units[1], sum.Data[entries+a.Cols:][:b.Cols], &space.Scratch)
		}
		space.addProduct(j, sum, &space.sides[0], &space.sides[last], 1/units[0]/units[last])
	})
	product = dense.Slice(total, 0, a.Cols, 0, b.Cols)
	if a != b {
		return product, [][]float64{total.Data[entries:][:a.Cols], total.Data[entries+a.Cols:][:b.Cols]}
	}
	dense.MirrorUpper(j, product)
	return product, [][]float64{array.Diagonal(product)}
}

// singleBlock is some rows of a source in float32, laid out as the source is.
type singleBlock struct {
	*Source
	blas32.General
}

// load takes the rows [r0, r1) times unit, and adds their columns' squares to squares unless that is nil.
func (b *singleBlock) load(s *Source, r0, r1 int, unit float64, squares []float64, space *Scratch) {
	tile := s.tile(s.rowBlock(r0, r1), space)
	// An odd number of cache lines to a line keeps the lines from sharing sets of the cache.
	stride := array.RoundUp(tile.Cols, panel.Side) | panel.Side
	b.Source = s
	b.General = blas32.General{Rows: tile.Rows, Cols: tile.Cols, Stride: stride,
		Data: array.Resize(&b.Data, tile.Rows*stride)}
	for line := range tile.Rows {
		panel.Narrow(b.Data[line*stride:], dense.Row(tile, line), unit)
	}
	if squares != nil {
		s.addTileSquares(squares, tile)
	}
}

// columns returns count of the source's columns, from first on.
func (b *singleBlock) columns(first, count int) blas32.General {
	part := b.General
	if b.ByColumn {
		part.Rows, part.Data = count, part.Data[first*part.Stride:]
	} else {
		part.Cols, part.Data = count, part.Data[first:]
	}
	return part
}

// singleSpace is one worker's room for a product in float32.
type singleSpace struct {
	sides    [2]singleBlock
	products [][]float32 // a tile for each of the workers that help it
	Scratch
}

// addProduct adds scale aᵀb to sum; if they are the same, to its upper triangle.
func (s *singleSpace) addProduct(j *job.Job, sum dense.Matrix, a, b *singleBlock, scale float64) {
	down, across := array.CeilDiv(a.Source.Cols, singleTile), array.CeilDiv(b.Source.Cols, singleTile)
	height, width := array.CeilDiv(a.Source.Cols, down), array.CeilDiv(b.Source.Cols, across)
	products := array.Resize(&s.products, j.Threads())
	j.For(down*across, 1, func(worker, tile, _ int) {
		r0, c0 := tile/across*height, tile%across*width
		if a == b && c0 < r0 {
			return
		}
		rows, cols := min(height, a.Source.Cols-r0), min(width, b.Source.Cols-c0)
		out := blas32.General{Rows: rows, Cols: cols, Stride: cols, Data: array.Resize(&products[worker], rows*cols)}
		triangle := a == b && r0 == c0
		dense.Call(func() {
			if triangle {
				upper := blas32.Symmetric{Uplo: blas.Upper, N: rows, Stride: cols, Data: out.Data}
				blas32.Syrk(a.op(true), 1, a.columns(r0, rows), 0, upper)
			} else {
				blas32.Gemm(a.op(true), b.op(false), 1, a.columns(r0, rows), b.columns(c0, cols), 0, out)
			}
		})
		for r := range rows {
			first := 0
			if triangle {
				first = r
			}
			panel.AddWidened(dense.Row(sum, r0+r)[c0+first:], out.Data[r*cols+first:(r+1)*cols], scale)
		}
	})
}
