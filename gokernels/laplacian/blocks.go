package laplacian

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// Multiply sets y to (L + diag(shift)) x.
func (s *Solver) Multiply(j *job.Job, x, y dense.Matrix) { Multiply(j, s.graph, s.shift, x, y) }

// Multiply sets y = (L + diag(shift)) x for the Laplacian L of g. shift may be nil.
func Multiply(j *job.Job, g *graph.Graph, shift []float64, x, y dense.Matrix) {
	j.For(x.Cols*min(x.Rows, 1), widthFor(x.Cols), func(_, lo, hi int) {
		var zero, sums lanes.Values
		in, out := lanes.New[float64](x.Rows, blockWidth(hi-lo)), lanes.New[float64](x.Rows, blockWidth(hi-lo))
		lanes.Affine(0, x.Rows, columns(x, lo, hi), in.View(), &ones, &zero, &sums)
		multiply(j, operator{g, shift, 1}, in, out)
		lanes.Affine(0, x.Rows, out.View(), columns(y, lo, hi), &ones, &zero, &sums)
	})
}

// Factor returns the approximate Cholesky factor of a constant times the matrix.
func (s *Solver) Factor(j *job.Job) *cholesky.Factor { return s.preconditioner(j).Factor }

// DampedFactor returns the approximate Cholesky factor of scale L + diag(damping), for the
// nodes' potentials. The damping must keep those from outgrowing their differences.
func DampedFactor(j *job.Job, g *graph.Graph, scale float64, damping []float64) *cholesky.Factor {
	if needsPilot(g) {
		g, _ = (&Solver{graph: g, rows: operator{graph: g}}).pilot(j)
	}
	return cholesky.New(j, g, damping, scale)
}
