package learn

import (
	"cmp"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

// HarmonicOptions configures Harmonic.
type HarmonicOptions struct {
	Strength float64 // 0 clamps the labels
	Stable   bool    // the values sum to zero over the reached nodes
	Tol      float64
}

// DefaultHarmonicOptions returns the defaults of Harmonic.
func DefaultHarmonicOptions() HarmonicOptions {
	return HarmonicOptions{Tol: solver.DefaultTolerance}
}

// Harmonic minimises the mean of (f − value)² over the labelled nodes plus
// Strength fᵀLf (Zhu, Ghahramani and Lafferty 2003; with Stable, Belkin, Matveeva
// and Niyogi 2004). A node that no label reaches is NaN.
func Harmonic(j *job.Job, g *graph.Graph, labeled []int32, values *matrix.Matrix, options HarmonicOptions) (*Fit,
	error) {
	nodes, targets, err := readLabeled(j, labeled, values, "values", g.NumNodes())
	if err = cmp.Or(err, fault.CheckNotNegative("strength", options.Strength),
		fault.CheckFraction("tol", options.Tol)); err != nil {
		return nil, err
	}
	problem := holdAt(g, nodes, targets, options.Strength)
	problem.centred = options.Stable
	f, err := problem.solve(j, options.Tol)
	if err != nil {
		return nil, err
	}
	fit := &Fit{f, problem.reached(j)}
	fit.markUnreached(j)
	return fit, nil
}
