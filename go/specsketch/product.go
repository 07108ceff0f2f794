package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/product"
	"specsketch/gokernels/sketching"
)

// Bound says that, with probability about Level, the error of a sketch of Size rows is at most Error.
type Bound = bootstrap.Bound

// Origin says how a sketch was made, and from how many rows.
type Origin = sketching.Origin

// Eigenvalues estimates the largest eigenvalues of AᵀA, in descending order.
type Eigenvalues = product.Eigenvalues

// ProductOptions configures [SketchProduct]. Set exactly one of Size, Tol and RTol.
type ProductOptions struct {
	Call
	product.ProductOptions
	Bootstrap bootstrap.Options // how the error is bounded
}

// EigenvalueOptions configures [SketchEigenvalues]. Size is required.
type EigenvalueOptions struct {
	Call
	product.EigenOptions
	Bootstrap bootstrap.Options // how the error is bounded
}

// Product is an estimate of AᵀB.
type Product struct {
	Product *mat.Dense
	Bound
	Origin
	Exact bool       // all rows were multiplied: Size counts them, and Error is 0, or float32's rounding
	Tol   *float64   // what was asked for, in the units of Error
	A, B  *mat.Dense // the sketches, which are empty without KeepSketch
}

// SketchProduct estimates aᵀb from a sketch of two tall matrices, and bounds the error. A nil b stands for a.
func SketchProduct(ctx context.Context, a, b mat.Matrix, options ...func(*ProductOptions)) (*Product, error) {
	o := configure(ProductOptions{
		ProductOptions: product.DefaultProductOptions(),
		Bootstrap:      bootstrap.DefaultOptions(),
	}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Product, error) {
		found := must(product.Multiply(j, borrow(j, a, "a"), borrowOptional(j, b, "b"), o.ProductOptions, o.Bootstrap))
		return &Product{
			Product: matrix.ToMat(found.Product), Bound: found.Bound, Origin: found.Origin,
			Exact: found.Exact, Tol: found.Tol, A: matrix.ToMat(found.A), B: matrix.ToMat(found.B),
		}, nil
	})
}

// SketchEigenvalues estimates the eigenvalues of aᵀa from a sketch of a tall matrix, and bounds their errors.
func SketchEigenvalues(ctx context.Context, a mat.Matrix, options ...func(*EigenvalueOptions)) (*Eigenvalues, error) {
	o := configure(EigenvalueOptions{
		EigenOptions: product.DefaultEigenOptions(),
		Bootstrap:    bootstrap.DefaultOptions(),
	}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Eigenvalues, error) {
		return product.EstimateEigenvalues(j, borrow(j, a, "a"), o.EigenOptions, o.Bootstrap)
	})
}
