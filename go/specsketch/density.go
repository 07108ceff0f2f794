package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/job"
	"specsketch/gokernels/trace"
)

// DensityOptions configures [SpectralDensity].
type DensityOptions struct {
	Call
	trace.DensityOptions
}

// Density is the distribution of a symmetric matrix's eigenvalues.
type Density struct {
	Grid, Density []float64 // a curve whose integral is 1
	Bandwidth     float64   // the standard deviation of the Gaussian that smooths it
	trace.Summary

	inner *trace.Density
}

// SpectralDensity returns the distribution of the eigenvalues of a whole symmetric matrix.
func SpectralDensity(ctx context.Context, m mat.Matrix, options ...func(*DensityOptions)) (*Density, error) {
	o := configure(DensityOptions{DensityOptions: trace.DefaultDensityOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Density, error) {
		found := must(trace.SpectralDensity(j, operand(j, m), o.DensityOptions))
		return &Density{found.Grid, found.Density, found.Bandwidth, found.Summary, found}, nil
	})
}

// Count returns the number of eigenvalues from lower to upper, both included.
func (d *Density) Count(ctx context.Context, lower, upper float64, options ...func(*Call)) (*TraceEstimate, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*TraceEstimate, error) {
		inner := required(required(d, "the density", "SpectralDensity").inner, "the density", "SpectralDensity")
		return inner.Count(j, lower, upper)
	})
}
