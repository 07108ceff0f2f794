package specsketch

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/job"
	"specsketch/gokernels/learn"
	"specsketch/gokernels/matrix"
)

// SmoothOptions configures [Smooth].
type SmoothOptions struct {
	Call
	learn.SmoothOptions
}

// HarmonicOptions configures [Harmonic].
type HarmonicOptions struct {
	Call
	learn.HarmonicOptions
}

// TransductiveOptions configures [TransductiveRegression].
type TransductiveOptions struct {
	Call
	learn.RegressionOptions
	Prior mat.Matrix // the targets of the unlabelled nodes, in a row for every node; nil: 0
}

// PropagateOptions configures [PropagateLabels].
type PropagateOptions struct {
	Call
	learn.PropagateOptions
}

// Fit holds values for every node of a graph.
type Fit struct {
	Values  *mat.Dense // a column for each signal; NaN where nothing determines a value
	Reached []bool     // a path joins the node to a labelled one
}

// Propagation gives every node of a graph a class.
type Propagation struct {
	Labels  []int      // -1 where not reached
	Scores  *mat.Dense // a column for each class; rows sum to 1, or to 0 where not reached
	Reached []bool     // a path joins the node to a labelled one
}

// Smooth removes noise from signals on the nodes, one to a column of y. It returns (I + strength L)⁻¹ y.
func Smooth(
	ctx context.Context, g *Graph, y mat.Matrix, strength float64, options ...func(*SmoothOptions),
) (*mat.Dense, error) {
	o := configure(SmoothOptions{SmoothOptions: learn.DefaultSmoothOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*mat.Dense, error) {
		strengths := must(floats([]float64{strength}).Finite("strength"))
		smooth, err := learn.Smooth(j, g.unwrap(j, "g"), borrow(j, y, "y"), strengths, o.SmoothOptions)
		return matrix.ToMat(smooth), err
	})
}

// Harmonic extends values from the labelled nodes to all others, as smoothly as the graph allows.
// Row k of values belongs to the node labeled[k].
func Harmonic(
	ctx context.Context, g *Graph, labeled []int, values mat.Matrix, options ...func(*HarmonicOptions),
) (*Fit, error) {
	o := configure(HarmonicOptions{HarmonicOptions: learn.DefaultHarmonicOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Fit, error) {
		inner := g.unwrap(j, "g")
		nodes := indices(labeled, "labeled", inner.NumNodes())
		return wrapFit(learn.Harmonic(j, inner, nodes, borrow(j, values, "values"), o.HarmonicOptions))
	})
}

// TransductiveRegression is like [Harmonic], but it weighs the labels, and a prior guess
// for the other nodes, against smoothness.
func TransductiveRegression(
	ctx context.Context, g *Graph, labeled []int, values mat.Matrix, options ...func(*TransductiveOptions),
) (*Fit, error) {
	o := configure(TransductiveOptions{RegressionOptions: learn.DefaultRegressionOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Fit, error) {
		inner := g.unwrap(j, "g")
		nodes := indices(labeled, "labeled", inner.NumNodes())
		o.RegressionOptions.Prior = borrowOptional(j, o.Prior, "Prior")
		return wrapFit(learn.Regression(j, inner, nodes, borrow(j, values, "values"), o.RegressionOptions))
	})
}

// PropagateLabels gives every node a class, knowing that the node labeled[k] has the class labels[k].
// Classes count from 0.
func PropagateLabels(
	ctx context.Context, g *Graph, labeled, labels []int, options ...func(*PropagateOptions),
) (*Propagation, error) {
	o := configure(PropagateOptions{PropagateOptions: learn.DefaultPropagateOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Propagation, error) {
		inner := g.unwrap(j, "g")
		nodes := indices(labeled, "labeled", inner.NumNodes())
		classes := indices(labels, "labels", math.MaxInt32)
		found := must(learn.Propagate(j, inner, nodes, classes, o.PropagateOptions))
		scores := matrix.ToMat(found.Scores)
		return &Propagation{Labels: widen(found.Labels), Scores: scores, Reached: found.Reached}, nil
	})
}

func wrapFit(fit *learn.Fit, err error) (*Fit, error) {
	if err != nil {
		return nil, err
	}
	return &Fit{Values: matrix.ToMat(fit.Values), Reached: fit.Reached}, nil
}
