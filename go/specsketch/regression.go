package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/regression"
)

// LeastSquaresOptions configures [LeastSquares]. Set Size for the solution of a sketch,
// or Tol to refine it on all rows.
type LeastSquaresOptions struct {
	Call
	regression.SolveOptions
	Bootstrap bootstrap.Options // how the error is bounded
}

// LogisticOptions configures [Logistic].
type LogisticOptions struct {
	Call
	regression.LogisticOptions
}

// Solution estimates the W of least norm that minimises |AW − B|² + ridge |W|².
type Solution struct {
	Solution *mat.Dense
	Errors   *mat.Dense // a bound for each coefficient; all hold together at the level
	Bound
	Origin
	Rank     int
	Dropped  []int    // the columns of A that depend on earlier ones
	FitError *float64 // if refined on all rows: the relative error in the fit
}

// LogisticFit is a logistic regression on all rows.
type LogisticFit = regression.LogisticFit

// LeastSquares fits each column of b to the columns of a tall matrix, and bounds the distance to the exact fit.
func LeastSquares(ctx context.Context, a, b mat.Matrix, options ...func(*LeastSquaresOptions)) (*Solution, error) {
	o := configure(LeastSquaresOptions{
		SolveOptions: regression.DefaultSolveOptions(),
		Bootstrap:    bootstrap.DefaultOptions(),
	}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Solution, error) {
		found := must(regression.LeastSquares(j, borrow(j, a, "a"), borrow(j, b, "b"), o.SolveOptions, o.Bootstrap))
		return &Solution{
			Solution: matrix.ToMat(found.Solution), Errors: matrix.ToMat(found.Errors), Bound: found.Bound,
			Origin: found.Origin, Rank: found.Rank, Dropped: found.Dropped, FitError: found.FitError,
		}, nil
	})
}

// Logistic fits a logistic regression of the labels y, which are 0 or 1, on the columns of x.
// It adds no intercept.
func Logistic(ctx context.Context, x mat.Matrix, y []float64, options ...func(*LogisticOptions)) (*LogisticFit, error) {
	o := configure(LogisticOptions{LogisticOptions: regression.DefaultLogisticOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*LogisticFit, error) {
		return regression.Logistic(j, borrow(j, x, "x"), floats(y), o.LogisticOptions)
	})
}
