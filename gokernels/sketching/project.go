package sketching

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// project applies a Gaussian or Rademacher S. It sums [A B]ᵀSᵀ over tiles of Sᵀ,
// each made in cache just before its use.
func project(j *job.Job, in *rowwise.Input, sides []dense.Matrix, key random.Key, method string) {
	const tileRows, widest = 256, 512
	generate := variates.Normals
	if method == Rademacher {
		generate = variates.Signs
	}
	size, parts := sides[0].Rows, 1
	if size > widest || size >= 64 && in.Columns() > 2048 {
		parts = 2 * array.CeilDiv(size, 2*widest)
	}
	width := array.RoundUp(array.CeilDiv(size, parts), variates.Batch)

	spaces := make([]rowwise.Scratch, j.Threads())
	tiles := make([][]float64, j.Threads())
	sum := rowwise.Summation{Stage: "projecting", InputRows: in.NRows, BlockRows: tileRows, Rows: in.Columns(),
		Cols: size, Parts: array.CeilDiv(size, width)}
	transposed := sum.Run(j, func(worker int, sum dense.Matrix, part, r0, r1 int) {
		lo, hi := part*width, min((part+1)*width, size)
		tile := dense.Matrix{Rows: r1 - r0, Cols: hi - lo, Stride: width, Data: array.Resize(&tiles[worker], (r1-r0)*width)}
		for i := range tile.Rows {
			row := tile.Data[i*width:][:width]
			generate(row, key.Sub(in.First+r0+i), lo)
			if in.Weights != nil {
				floats.Scale(in.Weights[r0+i], row)
			}
		}
		top := 0
		for _, s := range in.Sides {
			s.AddProduct(dense.Slice(sum, top, top+s.Cols, lo, hi), true, r0, r1, tile, &spaces[worker])
			top += s.Cols
		}
	})
	top := 0
	for _, side := range sides {
		array.CopyTransposed(j, side, dense.Slice(transposed, top, top+side.Cols, 0, size), 1/math.Sqrt(float64(size)))
		top += side.Cols
	}
}
