// Package sketch keeps the names of release 0.1.0.
//
// Deprecated: use the packages sketching, bootstrap, product and regression.
package sketch

import (
	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/product"
	"specsketch/gokernels/regression"
	"specsketch/gokernels/sketching"
)

// Deprecated: use [sketching.Options].
type Options = sketching.Options

// Deprecated: use [sketching.Origin].
type Origin = sketching.Origin

// Deprecated: use [sketching.Sketch].
type Sketch = sketching.Sketch

// Deprecated: use [sketching.Sketcher].
type Sketcher = sketching.Sketcher

// Deprecated: use [sketching.SketcherInfo].
type SketcherInfo = sketching.SketcherInfo

// Deprecated: use [sketching.SketcherOptions].
type SketcherOptions = sketching.SketcherOptions

// Deprecated: use [bootstrap.Options].
type BootstrapOptions = bootstrap.Options

// Deprecated: use [bootstrap.Bound].
type Bound = bootstrap.Bound

// Deprecated: use [bootstrap.SeededBound].
type SeededBound = bootstrap.SeededBound

// Deprecated: use [bootstrap.Statistic].
type Statistic = bootstrap.Statistic

// Deprecated: use [product.Product].
type Product = product.Product

// Deprecated: use [product.ProductOptions].
type ProductOptions = product.ProductOptions

// Deprecated: use [product.Eigenvalues].
type Eigenvalues = product.Eigenvalues

// Deprecated: use [product.EigenOptions].
type EigenOptions = product.EigenOptions

// Deprecated: use [regression.SolveOptions].
type SolveOptions = regression.SolveOptions

// Deprecated: use [regression.Solution].
type Solution = regression.Solution

// Deprecated: use [regression.NewtonStep].
type NewtonStep = regression.NewtonStep

// Deprecated: use [sketching.Length].
const Length = sketching.Length

// Deprecated: use [sketching.Uniform].
const Uniform = sketching.Uniform

// Deprecated: use [sketching.Leverage].
const Leverage = sketching.Leverage

// Deprecated: use [sketching.Gaussian].
const Gaussian = sketching.Gaussian

// Deprecated: use [sketching.Rademacher].
const Rademacher = sketching.Rademacher

// Deprecated: use [sketching.SRHT].
const SRHT = sketching.SRHT

// Deprecated: use [sketching.CountSketch].
const CountSketch = sketching.CountSketch

// Deprecated: use [bootstrap.Max].
const Max = bootstrap.Max

// Deprecated: use [bootstrap.Frobenius].
const Frobenius = bootstrap.Frobenius

// Deprecated: use [bootstrap.Spectral].
const Spectral = bootstrap.Spectral

// Deprecated: use [bootstrap.Multiplier].
const Multiplier = bootstrap.Multiplier

// Deprecated: use [bootstrap.Nonparametric].
const Nonparametric = bootstrap.Nonparametric

// Deprecated: use [bootstrap.MinSize].
const MinSize = bootstrap.MinSize

// Deprecated: use [sketching.DefaultOptions].
func DefaultOptions() Options {
	return sketching.DefaultOptions()
}

// Deprecated: use [sketching.DefaultSketcherOptions].
func DefaultSketcherOptions() SketcherOptions {
	return sketching.DefaultSketcherOptions()
}

// Deprecated: use [bootstrap.DefaultOptions].
func DefaultBootstrapOptions() BootstrapOptions {
	return bootstrap.DefaultOptions()
}

// Deprecated: use [product.DefaultProductOptions].
func DefaultProductOptions() ProductOptions {
	return product.DefaultProductOptions()
}

// Deprecated: use [product.DefaultEigenOptions].
func DefaultEigenOptions() EigenOptions {
	return product.DefaultEigenOptions()
}

// Deprecated: use [regression.DefaultSolveOptions].
func DefaultSolveOptions() SolveOptions {
	return regression.DefaultSolveOptions()
}

// Deprecated: use [sketching.New].
func New(j *job.Job, a, b *matrix.Matrix, o Options) (*Sketch, error) {
	return sketching.New(j, a, b, o)
}

// Deprecated: use [sketching.NewSketcher].
func NewSketcher(j *job.Job, o SketcherOptions, base int) (*Sketcher, error) {
	return sketching.NewSketcher(j, o, base)
}

// Deprecated: use [sketching.LoadSketcher].
func LoadSketcher(data []byte) (*Sketcher, error) {
	return sketching.LoadSketcher(data)
}

// Deprecated: use [bootstrap.OfProduct].
func BootstrapError(j *job.Job, sa, sb *matrix.Matrix, o BootstrapOptions) (*SeededBound, error) {
	return bootstrap.OfProduct(j, sa, sb, o)
}

// Deprecated: use [bootstrap.OfStatistic].
func BootstrapStatistic(j *job.Job, statistic func([]dense.Matrix) ([]float64, error), sa, sb *matrix.Matrix,
	o BootstrapOptions) (*Statistic, error) {
	return bootstrap.OfStatistic(j, statistic, sa, sb, o)
}

// Deprecated: use [bootstrap.ErrorAt].
func ErrorAt(bound float64, size int, sizes []float64) ([]float64, error) {
	return bootstrap.ErrorAt(bound, size, sizes)
}

// Deprecated: use [bootstrap.SizeFor].
func SizeFor(bound float64, size int, tol float64) (int, error) {
	return bootstrap.SizeFor(bound, size, tol)
}

// Deprecated: use [product.Multiply].
func Multiply(j *job.Job, a, b *matrix.Matrix, o ProductOptions, how BootstrapOptions) (*Product, error) {
	return product.Multiply(j, a, b, o, how)
}

// Deprecated: use [product.EstimateEigenvalues].
func EstimateEigenvalues(j *job.Job, a *matrix.Matrix, o EigenOptions, how BootstrapOptions) (*Eigenvalues, error) {
	return product.EstimateEigenvalues(j, a, o, how)
}

// Deprecated: use [regression.LeastSquares].
func LeastSquares(j *job.Job, a, b *matrix.Matrix, o SolveOptions, how BootstrapOptions) (*Solution, error) {
	return regression.LeastSquares(j, a, b, o, how)
}

// Deprecated: use [regression.Newton].
func Newton(j *job.Job, x *matrix.Matrix, y, w matrix.Vector, o SolveOptions, how BootstrapOptions) (*NewtonStep,
	error) {
	return regression.Newton(j, x, y, w, o, how)
}
