package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/learn"
	"specsketch/gokernels/matrix"
)

// RLSOptions configures [LaplacianRLS].
type RLSOptions struct {
	Call
	learn.RLSOptions
}

// KernelFit is the function Intercept + Σ Coefficients[c] exp(−Gamma |x − Centers[c]|²).
type KernelFit struct {
	Values                 *mat.Dense // at the points that were fitted, with a column for each signal
	Centers                *mat.Dense // a row for each Gaussian
	Coefficients           *mat.Dense // a row for each Gaussian, and a column for each signal
	Intercept              []float64  // the mean of each signal's labels
	Gamma, Ridge, Strength float64    // as given or chosen
}

// LaplacianRLS is Laplacian-regularised least squares. It fits a sum f of Gaussians to a few labelled
// rows of x, by minimising the mean of (f − value)² over them, plus Ridge ‖f‖² in the kernel's norm,
// plus Strength fᵀLf. Row k of values belongs to the row labeled[k] of x. The graph has a node for
// each row of x; if it is nil, it is their [NeighborGraph].
func LaplacianRLS(
	ctx context.Context, x mat.Matrix, g *Graph, labeled []int, values mat.Matrix, options ...func(*RLSOptions),
) (*KernelFit, error) {
	o := configure(RLSOptions{RLSOptions: learn.DefaultRLSOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*KernelFit, error) {
		given := borrow(j, x, "points")
		rows := indices(labeled, "labeled", given.Rows)
		var inner *graph.Graph
		if g != nil {
			inner = g.unwrap(j, "g")
		}
		fit := must(learn.LaplacianRLS(j, given, inner, rows, borrow(j, values, "values"), o.RLSOptions))
		return &KernelFit{
			Values: matrix.ToMat(fit.Values), Centers: matrix.ToMat(fit.Centers),
			Coefficients: matrix.ToMat(fit.Coefficients), Intercept: fit.Intercept,
			Gamma: fit.Gamma, Ridge: fit.Ridge, Strength: fit.Strength,
		}, nil
	})
}

// Predict returns the function's values, with a row for each row of newPoints.
func (f *KernelFit) Predict(ctx context.Context, newPoints mat.Matrix, options ...func(*Call)) (*mat.Dense, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*mat.Dense, error) {
		required(f, "the fit", "LaplacianRLS")
		fit := learn.KernelFit{
			Centers:      must(borrow(j, f.Centers, "centers").ToDense(j, "centers")),
			Coefficients: must(borrow(j, f.Coefficients, "coefficients").ToDense(j, "coefficients")),
			Intercept:    must(floats(f.Intercept).Finite("intercept")),
			Gamma:        f.Gamma,
		}
		values, err := fit.Predict(j, borrow(j, newPoints, "new_points"))
		return matrix.ToMat(values), err
	})
}
