package learn

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

// RegressionOptions configures Regression.
type RegressionOptions struct {
	LabeledWeight   float64
	UnlabeledWeight float64
	Ridge           float64
	Prior           *matrix.Matrix // the targets of the unlabelled nodes, in a row for every node; nil: 0
	Tol             float64
}

// DefaultRegressionOptions returns the defaults of Regression.
func DefaultRegressionOptions() RegressionOptions {
	return RegressionOptions{LabeledWeight: 1, UnlabeledWeight: 1e-3, Tol: solver.DefaultTolerance}
}

// Regression is local transductive regression (Cortes, Mohri, Pechyony and Rastogi
// 2008). It minimises (f − y)ᵀC(f − y) + fᵀ(L + Ridge I)f, where the diagonal C holds
// the two weights. Without a prior, a node that no label reaches is NaN.
func Regression(j *job.Job, g *graph.Graph, labeled []int32, values *matrix.Matrix, options RegressionOptions) (*Fit,
	error) {
	n := g.NumNodes()
	nodes, known, err := readLabeled(j, labeled, values, "values", n)
	if err = cmp.Or(err, options.check(n, values.Cols)); err != nil {
		return nil, err
	}
	problem := &anchors{graph: g, nodes: job.Make[int32](n), stiffness: job.Make[float64](n)}
	if options.Prior == nil {
		problem.targets = dense.New(n, known.Cols)
	} else if problem.targets, err = options.Prior.ToDense(j, "prior"); err != nil {
		return nil, err
	}
	floats.AddConst(options.UnlabeledWeight, problem.stiffness)
	for i, u := range nodes {
		copy(dense.Row(problem.targets, int(u)), dense.Row(known, i))
		problem.stiffness[u] = options.LabeledWeight
	}
	// The ridge is one more anchor, at 0.
	for u, weight := range problem.stiffness {
		problem.nodes[u], problem.stiffness[u] = int32(u), weight+options.Ridge
		floats.Scale(weight/problem.stiffness[u], dense.Row(problem.targets, u))
	}
	f, err := problem.solve(j, options.Tol)
	if err != nil {
		return nil, err
	}
	fit := &Fit{f, reachedFrom(j, g, nodes)}
	if options.Prior == nil {
		fit.markUnreached(j)
	}
	return fit, nil
}

func (o RegressionOptions) check(n, signals int) error {
	if o.Prior != nil && (o.Prior.Rows != n || o.Prior.Cols != signals) {
		return fault.Invalidf("prior is %d x %d; it needs a row for each of the %d nodes and the %d columns of values",
			o.Prior.Rows, o.Prior.Cols, n, signals)
	}
	if o.LabeledWeight == 0 || o.UnlabeledWeight == 0 {
		return fault.Invalidf("labeled_weight and unlabeled_weight must be positive; " +
			"for no pull on the unlabelled nodes, use harmonic")
	}
	return cmp.Or(fault.CheckNotNegative("labeled_weight", o.LabeledWeight),
		fault.CheckNotNegative("unlabeled_weight", o.UnlabeledWeight),
		fault.CheckNotNegative("ridge", o.Ridge), fault.CheckFraction("tol", o.Tol))
}
