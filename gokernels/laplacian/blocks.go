package laplacian

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// Multiply sets y to (L + diag(shift)) x.
func (s *Solver) Multiply(j *job.Job, x, y dense.Matrix) {
	var unscale lanes.Values
	for lane := range unscale {
		unscale[lane] = 1 / s.scale
	}
	j.For(x.Cols*min(x.Rows, 1), widthFor(x.Cols), func(_, lo, hi int) {
		var zero, sums lanes.Values
		in, out := lanes.New[float64](x.Rows, blockWidth(hi-lo)), lanes.New[float64](x.Rows, blockWidth(hi-lo))
		lanes.Affine(0, x.Rows, columns(x, lo, hi), in.View(), &ones, &zero, &sums)
		multiply(j, s, in, out)
		lanes.Affine(0, x.Rows, out.View(), columns(y, lo, hi), &unscale, &zero, &sums)
	})
}

// Factor returns the approximate Cholesky factor of a constant times the matrix.
func (s *Solver) Factor(j *job.Job) *cholesky.Factor { return s.preconditioner(j).Factor }
