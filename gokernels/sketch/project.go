package sketch

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/variates"
	"specsketch/gokernels/job"
)

// project applies a Gaussian or Rademacher S. It sums [A B]ᵀSᵀ over tiles of Sᵀ,
// each made in cache just before its use.
func project(j *job.Job, in *input, sides []dense.Matrix, key random.Key, method string) {
	const tileRows, widest = 256, 512
	generate := variates.Normals
	if method == Rademacher {
		generate = variates.Signs
	}
	size, parts := sides[0].Rows, 1
	if size > widest || size >= 64 && in.columns() > 2048 {
		parts = 2 * ceilDiv(size, 2*widest)
	}
	width := roundUp(ceilDiv(size, parts), variates.Batch)

	spaces, tiles := make([]scratch, j.Threads()), make([][]float64, j.Threads())
	sum := summation{stage: "projecting", inputRows: in.rows, blockRows: tileRows, rows: in.columns(), cols: size, parts: ceilDiv(size, width)}
	transposed := sum.run(j, func(worker int, sum dense.Matrix, part, r0, r1 int) {
		lo, hi := part*width, min((part+1)*width, size)
		tile := dense.Matrix{Rows: r1 - r0, Cols: hi - lo, Stride: width, Data: resize(&tiles[worker], (r1-r0)*width)}
		for i := range tile.Rows {
			row := tile.Data[i*width:][:width]
			generate(row, key.Sub(in.first+r0+i), lo)
			if in.weights != nil {
				floats.Scale(in.weights[r0+i], row)
			}
		}
		top := 0
		for _, s := range in.sides {
			s.addProduct(dense.Slice(sum, top, top+s.Cols, lo, hi), true, r0, r1, tile, &spaces[worker])
			top += s.Cols
		}
	})
	top := 0
	for _, side := range sides {
		copyTransposed(j, side, dense.Slice(transposed, top, top+side.Cols, 0, size), 1/math.Sqrt(float64(size)))
		top += side.Cols
	}
}
