package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/trace"
)

// TraceEstimate is a sum over a matrix's spectrum. Its interval counts the errors of both the
// sampling and the quadrature.
type TraceEstimate = trace.Estimate

// TraceEstimates holds several such sums.
type TraceEstimates = trace.Estimates

// TraceOptions configures [LogDet], [MatrixTrace] and their kin.
type TraceOptions struct {
	Call
	trace.Options
}

// Operator is a matrix that is known by its products. It can stand for the matrix in [LogDet],
// [LogDets], [MatrixTrace], [MatrixTraceOf], [SchattenNorm] and [SpectralDensity].
type Operator struct {
	Rows, Cols int
	// Multiply sets dst to the product with x, which it must not change. Calls come one at a time.
	Multiply func(dst, x *mat.Dense)
	// MultiplyTransposed is nil for a symmetric operator.
	MultiplyTransposed func(dst, x *mat.Dense)
}

// Dims returns the numbers of rows and columns.
func (o Operator) Dims() (rows, cols int) { return o.Rows, o.Cols }

// At returns an entry, at the cost of a product.
func (o Operator) At(row, col int) float64 {
	unit, column := mat.NewDense(o.Cols, 1, nil), mat.NewDense(o.Rows, 1, nil)
	unit.Set(col, 0, 1)
	o.Multiply(column, unit)
	return column.At(row, 0)
}

// T returns the transpose.
func (o Operator) T() mat.Matrix {
	if o.MultiplyTransposed == nil {
		return o
	}
	return Operator{o.Cols, o.Rows, o.MultiplyTransposed, o.Multiply}
}

func operand(j *job.Job, m mat.Matrix) trace.Input {
	if pointer, ok := m.(*Operator); ok && pointer != nil {
		m = *pointer
	}
	o, ok := m.(Operator)
	if !ok {
		return trace.Input{Matrix: borrow(j, m, "m")}
	}
	if o.Multiply == nil {
		panic(fault.Invalidf("the operator's Multiply is nil; pass a function"))
	}
	return trace.Input{Operator: &trace.Operator{Rows: o.Rows, Cols: o.Cols, Multiply: productOf(o.Multiply, o.Rows),
		MultiplyTransposed: productOf(o.MultiplyTransposed, o.Cols)}}
}

func productOf(multiply func(dst, x *mat.Dense), rows int) trace.Product {
	if multiply == nil {
		return nil
	}
	return func(x dense.Matrix) ([]float64, error) {
		y := dense.New(rows, x.Cols)
		multiply(matrix.ToMat(y), matrix.ToMat(x))
		return y.Data, nil
	}
}

// runTrace is run for the calls that share TraceOptions.
func runTrace[T any](ctx context.Context, defaults trace.Options, changes []func(*TraceOptions),
	work func(j *job.Job, o trace.Options) (T, error)) (T, error) {
	o := configure(TraceOptions{Options: defaults}, changes)
	return run(ctx, o.Call, func(j *job.Job) (T, error) { return work(j, o.Options) })
}

// LogDet returns the logarithm of the determinant of a symmetric positive definite matrix.
func LogDet(ctx context.Context, m mat.Matrix, options ...func(*TraceOptions)) (*TraceEstimate, error) {
	return runTrace(ctx, trace.DefaultLogDetOptions(), options,
		func(j *job.Job, o trace.Options) (*TraceEstimate, error) {
			return trace.LogDet(j, operand(j, m), o)
		})
}

// LogDets returns log det(I − ρW) for each ρ, from one set of probes. W is symmetric, or a symmetric
// matrix whose rows have been scaled.
func LogDets(ctx context.Context, w mat.Matrix, rho []float64, options ...func(*TraceOptions)) (*TraceEstimates,
	error) {
	return runTrace(ctx, trace.DefaultLogDetOptions(), options,
		func(j *job.Job, o trace.Options) (*TraceEstimates, error) {
			return trace.LogDets(j, operand(j, w), must(floats(rho).Finite("rho")), o)
		})
}

// LogTrees returns the logarithm of a graph's weighted number of spanning trees, summed over its components.
func LogTrees(ctx context.Context, g *Graph, options ...func(*TraceOptions)) (*TraceEstimate, error) {
	return runTrace(ctx, trace.DefaultLogDetOptions(), options,
		func(j *job.Job, o trace.Options) (*TraceEstimate, error) {
			return trace.LogTrees(j, g.unwrap(j, "g"), o)
		})
}

// MatrixTrace returns the sum of a function over a symmetric matrix's eigenvalues. The function is
// "inverse", "log", "exp", "sqrt" or "abs".
func MatrixTrace(ctx context.Context, m mat.Matrix, f string, options ...func(*TraceOptions)) (*TraceEstimate, error) {
	return runTrace(ctx, trace.DefaultOptions(), options, func(j *job.Job, o trace.Options) (*TraceEstimate, error) {
		return trace.Trace(j, operand(j, m), f, o)
	})
}

// MatrixTraceOf is [MatrixTrace] for any function, which may return NaN beyond the spectrum. The
// error of its quadrature is estimated, where that of a named function is bounded.
func MatrixTraceOf(
	ctx context.Context, m mat.Matrix, f func(float64) float64, options ...func(*TraceOptions),
) (*TraceEstimate, error) {
	return runTrace(ctx, trace.DefaultOptions(), options, func(j *job.Job, o trace.Options) (*TraceEstimate, error) {
		return trace.TraceOf(j, operand(j, m), atPoints(j, f), o)
	})
}

// SchattenNorm returns the p-norm of the singular values of a whole matrix, for p > 0 or infinity.
func SchattenNorm(ctx context.Context, m mat.Matrix, p float64, options ...func(*TraceOptions)) (*TraceEstimate,
	error) {
	return runTrace(ctx, trace.DefaultOptions(), options, func(j *job.Job, o trace.Options) (*TraceEstimate, error) {
		return trace.SchattenNorm(j, operand(j, m), p, o)
	})
}

// KirchhoffIndex returns the sum of the effective resistances between all pairs of nodes.
func KirchhoffIndex(ctx context.Context, g *Graph, options ...func(*TraceOptions)) (*TraceEstimate, error) {
	return runTrace(ctx, trace.DefaultOptions(), options, func(j *job.Job, o trace.Options) (*TraceEstimate, error) {
		return trace.KirchhoffIndex(j, g.unwrap(j, "g"), o)
	})
}
