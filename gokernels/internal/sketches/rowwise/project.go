package rowwise

import (
	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
)

// Projection is what one pass learns of an input along a few directions of each side.
type Projection struct {
	Images        dense.Matrix   // Y: each side times its directions, side by side
	Gram          dense.Matrix   // YᵀY
	Products      []dense.Matrix // for each side A, AᵀY,
	RowSquares    [][]float64    // the squared lengths of its rows,
	ColumnSquares [][]float64    // and those of its columns
}

// Project reads the input once. Each side has the same number of directions, as columns.
func (in *Input) Project(j *job.Job, directions []dense.Matrix) Projection {
	count := directions[0].Cols
	width := count * len(in.Sides)
	p := Projection{Images: dense.New(in.NRows, width)}
	blockRows := in.NRows
	for _, s := range in.Sides {
		p.RowSquares = append(p.RowSquares, job.Make[float64](in.NRows))
		blockRows = min(blockRows, s.cachedRows())
	}
	spaces := make([]Scratch, j.Threads())
	squares := make([][]float64, j.Threads())
	// The sum has a row for each column of Y and of the sides, and a last column for their squares.
	sum := Summation{Stage: PassStage, InputRows: in.NRows, BlockRows: blockRows, Rows: width + in.Columns(),
		Cols: width + 1, Parts: 1}
	total := sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		space, images := &spaces[worker], dense.Slice(p.Images, r0, r1, 0, width)
		for k, s := range in.Sides {
			s.addSquares(p.RowSquares[k][r0:r1], r0, space)
			s.AddProduct(dense.Slice(images, 0, r1-r0, k*count, (k+1)*count), false, r0, r1, directions[k], space)
		}
		dense.Gemm(j, blas.Trans, blas.NoTrans, 1, images, images, 1, dense.Slice(sum, 0, width, 0, width))
		top := width
		for _, s := range in.Sides {
			s.AddProduct(dense.Slice(sum, top, top+s.Cols, 0, width), true, r0, r1, images, space)
			own := array.Resize(&squares[worker], s.Cols)
			clear(own)
			s.addColumnSquares(own, r0, r1, space)
			for c, square := range own {
				sum.Data[(top+c)*sum.Stride+width] += square
			}
			top += s.Cols
		}
	})
	p.Gram = dense.Clone(dense.Slice(total, 0, width, 0, width))
	top := width
	for _, s := range in.Sides {
		p.Products = append(p.Products, dense.Clone(dense.Slice(total, top, top+s.Cols, 0, width)))
		p.ColumnSquares = append(p.ColumnSquares, dense.Clone(dense.Slice(total, top, top+s.Cols, width, width+1)).Data)
		top += s.Cols
	}
	return p
}

// ProjectCost is the cost of Project with so many directions for each side, in the units of ExactPlan.
func (in *Input) ProjectCost(count int) float64 {
	// Products so narrow run at about two thirds of the speed of square ones.
	const perDenseEntry = 3
	cost, columns := in.PassCost(), float64(count*(1+len(in.Sides)))
	for _, s := range in.Sides {
		perEntry := min(perDenseEntry, RowUpdateCost*s.Density())
		cost += perEntry * columns * float64(s.Rows) * float64(s.Cols)
	}
	return cost
}

// cachedRows is how many rows to take at a time if they are read more than once.
func (s *Source) cachedRows() int {
	// So many entries stay in the second cache, and OpenBLAS multiplies them by up to 32 directions
	// without a copy. A run of a column must be long enough to be prefetched.
	const cachedEntries, leastRun = 30_000, 128
	switch {
	case !s.Dense():
		return s.BlockRows()
	case s.ByColumn:
		return max(cachedEntries/s.Cols, leastRun)
	}
	return max(cachedEntries/s.Cols, 16)
}

// addColumnSquares adds the squared lengths of the columns, within the rows [r0, r1), to sums.
func (s *Source) addColumnSquares(sums []float64, r0, r1 int, space *Scratch) {
	if !s.Dense() {
		s.each(s.rowBlock(r0, r1), space, func(_, col int, value float64) { sums[col] += value * value })
		return
	}
	s.addTileSquares(sums, s.tile(s.rowBlock(r0, r1), space))
}

// addTileSquares is addColumnSquares for a tile of all the columns.
func (s *Source) addTileSquares(sums []float64, tile dense.Matrix) {
	for line := range tile.Rows {
		if s.ByColumn {
			sums[line] += panel.SumSquares(dense.Row(tile, line))
		} else {
			panel.AddSquares(sums, dense.Row(tile, line))
		}
	}
}
