package sketch

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// SolveOptions is for least squares and Newton steps.
type SolveOptions struct {
	Options
	Ridge float64  // added to the diagonal of AᵀA
	Tol   *float64 // for least squares: refine on all rows, to this relative error in the fit
}

// DefaultSolveOptions returns the defaults. The SRHT mixes all rows, so it keeps
// the rare directions that a solve depends on.
func DefaultSolveOptions() SolveOptions { return SolveOptions{Options: Options{Method: SRHT}} }

// Solution estimates the W of least norm that minimises |AW - B|² + ridge |W|².
type Solution struct {
	Solution dense.Matrix
	Rank     int
	Bound
	Origin
	Errors   dense.Matrix // a bound for each coefficient; all hold together at the level
	Dropped  []int        `ssk:"index"` // the columns of A that depend on earlier ones
	FitError *float64     // if refined on all rows: the relative error in the fit
}

// LeastSquares solves the sketched problem, and bounds the distance to the full one's
// solution. With Tol it solves the full problem.
func LeastSquares(j *job.Job, a, b *matrix.Matrix, o SolveOptions, bootstrap BootstrapOptions) (*Solution, error) {
	if err := fault.CheckNotNegative("ridge", o.Ridge); err != nil {
		return nil, err
	}
	if o.Size == nil && o.Tol == nil {
		return nil, fault.Invalidf("size is missing; give the number of rows of the sketch, or tol to solve on all rows")
	}
	in, err := newInput(j, "a", a, "b", b)
	if err != nil {
		return nil, err
	}
	system := &normalSystem{input: in, ridge: o.Ridge}
	result, _, err := system.fit(j, o, bootstrap, rankRule{})
	if err == nil {
		system.basis.warnOfDropped(j, "a")
	}
	return result, err
}

// fit is LeastSquares for the system's two sides. It also returns B − AX, if it was computed.
func (n *normalSystem) fit(j *job.Job, o SolveOptions, bootstrap BootstrapOptions, rule rankRule) (result *Solution, misfit dense.Matrix, err error) {
	if bootstrap, err = bootstrap.settled(false); err != nil {
		return nil, misfit, err
	}
	if o.Tol != nil {
		result, misfit, err = n.fitAllRows(j, o, bootstrap, rule)
	} else {
		result, misfit, err = n.fitSketch(j, o, bootstrap, rule)
	}
	if err == nil {
		result.Rank, result.Dropped = n.basis.rank, append([]int{}, n.basis.dropped...)
	}
	return result, misfit, err
}

func (n *normalSystem) fitSketch(j *job.Job, o SolveOptions, bootstrap BootstrapOptions, rule rankRule) (result *Solution, misfit dense.Matrix, err error) {
	size, err := o.check(MinSize)
	if err != nil {
		return nil, misfit, err
	}
	n.joint = true
	sides, err := n.sketch(j, o.Method, size)
	if err != nil {
		return nil, misfit, err
	}
	var units []float64
	if n.b, units, err = responses(j, n.sides[1]); err != nil {
		return nil, misfit, err
	}
	eachEntry(sides[1], func(at, c int) { sides[1].Data[at] *= units[c] })
	if !bootstrap.Paper {
		misfit = dense.New(n.rows, n.b.Cols)
	}
	found, err := n.solveSketch(j, sides[0], sides[1], units, misfit, bootstrap, rule)
	if err != nil {
		return nil, misfit, err
	}
	undoUnits(j, units, misfit)
	return &Solution{Solution: found.x, Bound: found.Bound, Errors: found.errors, Origin: n.origin(j, o.Method)}, misfit, nil
}

func (n *normalSystem) fitAllRows(j *job.Job, o SolveOptions, bootstrap BootstrapOptions, rule rankRule) (result *Solution, misfit dense.Matrix, err error) {
	if err := checkShare("tol", *o.Tol); err != nil {
		return nil, misfit, err
	}
	way, err := n.chooseRoute(o.Options, -math.Log10(max(*o.Tol, 0x1p-52)), n.sides[1].Cols)
	if err != nil {
		return nil, misfit, err
	}
	if n.exactOnly {
		way = route{method: Gram}
	}
	var units []float64
	if n.b, units, err = responses(j, n.sides[1]); err != nil {
		return nil, misfit, err
	}
	var found *refined
	for found == nil {
		if err = n.precondition(j, way, rule); err == nil {
			found, err = n.refine(j, *o.Tol)
		}
		if err != nil && (way.size == 0 || o.Size != nil) {
			return nil, misfit, err
		}
		if err != nil { // a sketch that we chose has missed something
			way = route{method: Gram}
		}
	}
	if !undoUnits(j, units, found.x, found.errors) {
		return nil, misfit, errOverflow
	}
	undoUnits(j, units, found.misfit)
	bound := Bound{Size: n.rows, Level: bootstrap.Level, Norm: bootstrap.Norm, Draws: []float64{}}
	bound.Error, err = normOf(j, found.errors, bootstrap.Norm)
	return &Solution{Solution: found.x, Bound: bound, Errors: found.errors, FitError: &found.fitError, Origin: n.origin(j, way.method)}, found.misfit, err
}

func checkShare(name string, value float64) error {
	if value > 0 && value < 1 {
		return nil
	}
	return fault.Invalidf("%s is %v; it must lie between 0 and 1", name, value)
}
