package regression

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
)

// normalSystem is (AᵀA + ridge I) X = AᵀB + G on all rows, for the weighted first side of an input.
type normalSystem struct {
	*rowwise.Input
	b     dense.Matrix // not yet weighted; the zero Matrix for none
	g     dense.Matrix // the zero Matrix for none
	ridge float64
	basis whiten.Basis // of the matrix or of a sketch, as the preconditioner
	exact bool         // the basis is the matrix's own
}

// residual returns the right-hand side less the matrix times x, and leaves B − AX in misfit
// unless that is the zero Matrix. It subtracts row by row, which squares no condition number.
func (n *normalSystem) residual(j *job.Job, x, misfit dense.Matrix) dense.Matrix {
	r := n.pass(j, x, n.b, misfit)
	if n.g.Data != nil {
		floats.Add(r.Data, n.g.Data)
	}
	return r
}

// pass returns Aᵀ(B − AX) − ridge X, from one reading of the rows.
func (n *normalSystem) pass(j *job.Job, x, b, misfit dense.Matrix) dense.Matrix {
	s := n.Sides[0]
	spaces := make([]rowwise.Scratch, j.Threads())
	products := make([][]float64, j.Threads())
	r := s.TransposeTimes(j, rowwise.PassStage, x.Cols, func(worker, r0, r1 int) dense.Matrix {
		rows := s.Product(r0, r1, x, &products[worker], &spaces[worker])
		if b.Data == nil {
			floats.Scale(-1, rows.Data)
		} else {
			floats.SubTo(rows.Data, b.Data[r0*x.Cols:r1*x.Cols], rows.Data)
		}
		if misfit.Data != nil {
			copy(misfit.Data[r0*x.Cols:], rows.Data)
		}
		n.WeighRows(rows, r0)
		n.WeighRows(rows, r0)
		return rows
	})
	floats.AddScaled(r.Data, -n.ridge, x.Data)
	return r
}

// A sketch of twice the rank, the least allowed, gains a digit in 7 steps.
const mostGradientSteps = 200

// solveFor returns the matrix's inverse times r. It runs conjugate gradients in whitened
// coordinates, a pass over the rows for each step, until done accepts the solution so far
// and the whitened residual. An exact basis needs no step.
func (n *normalSystem) solveFor(j *job.Job, r dense.Matrix, done func(x, left dense.Matrix) bool) (x dense.Matrix,
	converged bool) {
	left := n.basis.Whitened(j, r)
	if n.exact {
		return n.basis.Unwhitened(j, left), true
	}
	x = dense.New(r.Rows, r.Cols)
	direction := dense.Clone(left)
	lengths := array.ColumnLengths(left)
	for step := 0; step < mostGradientSteps; step++ {
		if done(x, left) || floats.Max(lengths) == 0 {
			return x, true
		}
		// Directions are kept at the size of 1, so that no scale of r overflows.
		unit := dense.Clone(direction)
		array.EachEntry(unit, func(at, c int) { unit.Data[at] = array.Ratio(unit.Data[at], lengths[c]) })
		move := n.basis.Unwhitened(j, unit)
		image := n.basis.Whitened(j, n.pass(j, move, dense.Matrix{}, dense.Matrix{}))
		curvatures := make([]float64, r.Cols)
		array.EachEntry(unit, func(at, c int) { curvatures[c] -= unit.Data[at] * image.Data[at] })
		array.EachEntry(x, func(at, c int) { x.Data[at] += array.Ratio(lengths[c], curvatures[c]) * move.Data[at] })
		array.EachEntry(left, func(at, c int) { left.Data[at] += array.Ratio(lengths[c], curvatures[c]) * image.Data[at] })
		before := lengths
		lengths = array.ColumnLengths(left)
		if !array.AllFinite(j, array.Column(lengths)) {
			break
		}
		array.EachEntry(left, func(at, c int) {
			shrunk := array.Ratio(lengths[c], before[c])
			direction.Data[at] = left.Data[at] + shrunk*shrunk*direction.Data[at]
		})
	}
	return x, false
}

// reducedBy returns a test for solveFor: that each whitened residual has fallen to a share of its first size.
func reducedBy(share float64) func(x, left dense.Matrix) bool {
	var first []float64
	return func(_, left dense.Matrix) bool {
		lengths := array.ColumnLengths(left)
		if first == nil {
			first = lengths
		}
		for c, length := range lengths {
			if length > share*first[c] {
				return false
			}
		}
		return true
	}
}

// rounding bounds what rounding the data moves a solution x by, to first order: in the
// fit for each column, and in each coefficient. misfits are the lengths of the residuals.
func (n *normalSystem) rounding(x dense.Matrix, misfits []float64) (inFit []float64, inCoefficients dense.Matrix) {
	const roundings = 8 * 0x1p-53
	reach := n.basis.RowLengths()
	condition := n.basis.Condition()
	inFit = floats.ScaleTo(make([]float64, x.Cols), roundings*(1+condition), misfits)
	inCoefficients = dense.New(x.Rows, x.Cols)
	array.EachEntry(x, func(at, c int) { inFit[c] += roundings * math.Abs(x.Data[at]) * n.basis.Lengths[at/x.Cols] })
	array.EachEntry(x, func(at, c int) { inCoefficients.Data[at] = inFit[c] * reach[at/x.Cols] })
	return inFit, inCoefficients
}
