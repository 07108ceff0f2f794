package laplacian

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// Multiply sets y to (L + diag(shift)) x.
func (s *Solver) Multiply(j *job.Job, x, y dense.Matrix) {
	s.byBlocks(j, x, y, 1/s.scale, func(in lanes.Block[float64]) lanes.Block[float64] {
		out := lanes.New[float64](x.Rows, in.Width)
		multiply(j, s, in, out)
		return out
	})
}

// Precondition sets z to an approximation of the pseudo-inverse of L + diag(shift)
// times r: a fixed linear map, symmetric and positive semidefinite.
func (s *Solver) Precondition(j *job.Job, r, z dense.Matrix) {
	factor := s.preconditioner(j)
	s.byBlocks(j, r, z, s.scale, func(block lanes.Block[float64]) lanes.Block[float64] {
		means := centre(s, block)
		cholesky.Apply(j, factor.Factor, block)
		centre(s, block)
		for u, component := range s.components.Label {
			if shift := s.level[component] * s.scale; shift > 0 {
				for lane, mean := range means[int(component)*block.Width:][:block.Width] {
					block.Data[u*block.Width+lane] += mean / shift
				}
			}
		}
		return block
	})
}

// Factor returns the approximate Cholesky factor of a constant times the matrix.
func (s *Solver) Factor(j *job.Job) *cholesky.Factor { return s.preconditioner(j).Factor }

// byBlocks sets each block of columns of out to factor times the map of that block of in.
func (s *Solver) byBlocks(j *job.Job, in, out dense.Matrix, factor float64, apply func(lanes.Block[float64]) lanes.Block[float64]) {
	width := widthFor(in.Cols)
	j.For(in.Cols, width, func(_, lo, hi int) {
		block := lanes.New[float64](in.Rows, width)
		for u := range in.Rows {
			copy(block.Row(u), dense.Row(in, u)[lo:hi])
		}
		block = apply(block)
		for u := range in.Rows {
			row := dense.Row(out, u)[lo:hi]
			for lane, value := range block.Row(u)[:hi-lo] {
				row[lane] = factor * value
			}
		}
	})
}
