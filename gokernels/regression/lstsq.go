package regression

import (
	"math"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// SolveOptions is for least squares and Newton steps.
type SolveOptions struct {
	sketching.Options
	Ridge float64  // added to the diagonal of AᵀA
	Tol   *float64 // for least squares: refine on all rows, to this relative error in the fit
}

// DefaultSolveOptions returns the defaults. The SRHT mixes all rows, so it keeps
// the rare directions that a solve depends on.
func DefaultSolveOptions() SolveOptions {
	return SolveOptions{Options: sketching.Options{Method: sketching.SRHT}}
}

// Solution estimates the W of least norm that minimises |AW - B|² + ridge |W|².
type Solution struct {
	Solution dense.Matrix
	Rank     int
	bootstrap.Bound
	sketching.Origin
	Errors   dense.Matrix // a bound for each coefficient; all hold together at the level
	Dropped  []int        `ssk:"index"` // the columns of A that depend on earlier ones
	FitError *float64     // if refined on all rows: the relative error in the fit
}

// LeastSquares solves the sketched problem, and bounds the distance to the full one's
// solution. With Tol it solves the full problem.
func LeastSquares(j *job.Job, a, b *matrix.Matrix, o SolveOptions, how bootstrap.Options) (*Solution, error) {
	if err := fault.CheckNotNegative("ridge", o.Ridge); err != nil {
		return nil, err
	}
	if o.Size == nil && o.Tol == nil {
		return nil, fault.Invalidf("size is missing; give the number of rows of the sketch, or tol to solve on all rows")
	}
	in, err := rowwise.NewInput(j, "a", a, "b", b)
	if err != nil {
		return nil, err
	}
	system := &normalSystem{Input: in, ridge: o.Ridge}
	var result *Solution
	if how, err = how.WithDefaults(false); err != nil {
		return nil, err
	}
	if o.Tol == nil {
		result, _, err = system.fitSketch(j, o.Options, how, whiten.RankRule{})
	} else {
		result, err = system.fitWithin(j, o, how)
	}
	if err == nil {
		system.basis.WarnOfDropped(j, "a")
	}
	return result, err
}

// solution returns what a fit of the system reports beside its bound.
func (n *normalSystem) solution(j *job.Job, x, errors dense.Matrix, method string) *Solution {
	return &Solution{Solution: x, Errors: errors, Rank: n.basis.Rank, Dropped: append([]int{}, n.basis.Dropped...),
		Origin: sketching.OriginOf(j, n.Input, method)}
}

// fitSketch solves a sketch of the system's two sides. It also returns B − AX, unless the bootstrap is the paper's.
func (n *normalSystem) fitSketch(j *job.Job, o sketching.Options, how bootstrap.Options,
	rule whiten.RankRule) (result *Solution, misfit dense.Matrix, err error) {
	size, err := o.CheckedSize(bootstrap.MinSize)
	if err != nil {
		return nil, misfit, err
	}
	n.Joint = true
	sides, err := sketching.Draw(j, n.Input, o.Method, size)
	if err != nil {
		return nil, misfit, err
	}
	var units []float64
	if n.b, units, err = responses(j, n.Sides[1]); err != nil {
		return nil, misfit, err
	}
	array.EachEntry(sides[1], func(at, c int) { sides[1].Data[at] *= units[c] })
	if !how.Paper {
		misfit = dense.New(n.NRows, n.b.Cols)
	}
	found, err := n.solveSketch(j, sides[0], sides[1], units, misfit, how, rule)
	if err != nil {
		return nil, misfit, err
	}
	array.UndoUnits(j, units, misfit)
	result = n.solution(j, found.x, found.Errors, o.Method)
	result.Bound = found.Bound
	return result, misfit, nil
}

// fitWithin solves on all rows by the cheapest route, or the caller's.
func (n *normalSystem) fitWithin(j *job.Job, o SolveOptions, how bootstrap.Options) (*Solution, error) {
	if err := fault.CheckFraction("tol", *o.Tol); err != nil {
		return nil, err
	}
	way, err := chooseRoute(n.Input, o.Options, -math.Log10(max(*o.Tol, 0x1p-52)), n.Sides[1].Cols)
	if err != nil {
		return nil, err
	}
	result, _, err := n.fitAllRows(j, way, *o.Tol, whiten.RankRule{})
	if err != nil && way.size > 0 && o.Size == nil { // a sketch that we chose may have missed something
		result, _, err = n.fitAllRows(j, route{method: Gram}, *o.Tol, whiten.RankRule{})
	}
	if err != nil {
		return nil, err
	}
	result.Bound = bootstrap.Bound{Size: n.NRows, Level: how.Level, Norm: how.Norm, Draws: []float64{}}
	result.Error, err = bootstrap.NormOf(j, result.Errors, how.Norm)
	return result, err
}

// fitAllRows solves for the system's two sides, and also returns B − AX.
func (n *normalSystem) fitAllRows(j *job.Job, way route, tol float64, rule whiten.RankRule) (result *Solution,
	misfit dense.Matrix, err error) {
	var units []float64
	if n.b, units, err = responses(j, n.Sides[1]); err != nil {
		return nil, misfit, err
	}
	if err := n.precondition(j, way, rule); err != nil {
		return nil, misfit, err
	}
	found, err := n.refine(j, tol)
	if err != nil {
		return nil, misfit, err
	}
	if !array.UndoUnits(j, units, found.x, found.errors) {
		return nil, misfit, array.ErrOverflow
	}
	array.UndoUnits(j, units, found.misfit)
	result = n.solution(j, found.x, found.errors, way.method)
	result.FitError = &found.fitError
	return result, found.misfit, nil
}
