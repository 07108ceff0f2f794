package solver

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Multiply sets y = (L + diag(shift)) x for the Laplacian L of g. shift may be nil.
func Multiply(j *job.Job, g *graph.Graph, shift []float64, x, y dense.Matrix) {
	j.For(x.Cols*min(x.Rows, 1), pcg.WidthFor(x.Cols), func(_, lo, hi int) {
		var zero, sums lanes.Values
		in := lanes.New[float64](x.Rows, pcg.BlockWidth(hi-lo))
		out := lanes.New[float64](x.Rows, pcg.BlockWidth(hi-lo))
		lanes.Affine(0, x.Rows, columns(x, lo, hi), in.View(), &pcg.Ones, &zero, &sums)
		pcg.Multiply(j, pcg.Operator{Graph: g, Shift: shift, Scale: 1}, in, out)
		lanes.Affine(0, x.Rows, out.View(), columns(y, lo, hi), &pcg.Ones, &zero, &sums)
	})
}
