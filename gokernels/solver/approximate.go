package solver

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Precondition returns the pseudoinverse of the approximate Cholesky factorisation, times b. That is
// one symmetric semidefinite operator at every call, as Krylov methods require.
func (s *Solver) Precondition(j *job.Job, b dense.Matrix) (dense.Matrix, error) {
	if b.Rows != s.NumNodes() {
		return dense.Matrix{}, fault.Invalidf("b has %d rows, and the matrix has %d", b.Rows, s.NumNodes())
	}
	x := dense.New(b.Rows, b.Cols)
	if b.Rows == 0 {
		return x, nil
	}
	system := s.system.Conditioned(j)
	factor := system.Preconditioner(j).Factor
	j.For(b.Cols, pcg.WidthFor(b.Cols), func(_, lo, hi int) {
		var zero, scale, sums lanes.Values
		array.Fill(scale[:], system.Scale)
		block := lanes.New[float64](b.Rows, pcg.BlockWidth(hi-lo))
		lanes.Affine(0, b.Rows, columns(b, lo, hi), block.View(), &scale, &zero, &sums)
		system.FromNodes(block)
		cholesky.Apply(j, factor, block)
		system.ToNodes(block)
		lanes.Affine(0, b.Rows, block.View(), columns(x, lo, hi), &pcg.Ones, &zero, &sums)
	})
	if !array.AllFinite(j, x) {
		return x, fault.Invalidf("b is not finite, or the result overflows")
	}
	return x, nil
}
