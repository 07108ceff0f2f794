package specsketch

import (
	"context"

	"specsketch/gokernels/job"
	"specsketch/gokernels/spectrum"
)

// Spectrum holds estimated values in descending order, with intervals. The values of
// a symmetric matrix are its eigenvalues, and those of any other its singular values.
type Spectrum = spectrum.Spectrum

// Sum is an estimate of Σ f(x) over all values x of a matrix, with an interval.
type Sum = spectrum.Sum

// SpectrumOptions configures [EstimateSpectrum].
type SpectrumOptions struct {
	Call
	spectrum.Options
	Bounds []float64 // the least and the greatest possible value; nil: found from the data
}

// SumOptions configures [SpectralSum] and [GeneralizedRank].
type SumOptions struct {
	Call
	spectrum.SumOptions
	Bounds []float64 // the least and the greatest possible value; nil: found from the data
}

// EstimateSpectrum estimates the rank values of the greatest magnitude, from a sample of a matrix's entries.
func EstimateSpectrum(
	ctx context.Context, entries *Entries, rank int, options ...func(*SpectrumOptions),
) (*Spectrum, error) {
	o := configure(SpectrumOptions{Options: spectrum.DefaultOptions()}, options)
	o.Options.Bounds = floats(o.Bounds)
	return run(ctx, o.Call, func(j *job.Job) (*Spectrum, error) {
		found, err := spectrum.Estimate(j, entries.unwrap(), rank, o.Options)
		return &found, err
	})
}

// SpectralSum estimates Σ f(x) over all values x of a matrix, from a sample of its entries.
// f runs on another goroutine.
func SpectralSum(
	ctx context.Context, entries *Entries, f func(x float64) float64, options ...func(*SumOptions),
) (*Sum, error) {
	o := sumOptions(options)
	return run(ctx, o.Call, func(j *job.Job) (*Sum, error) {
		sum, err := spectrum.SpectralSum(j, entries.unwrap(), atPoints(j, f), o.SumOptions)
		return &sum, err
	})
}

// GeneralizedRank estimates how many singular values are large, from a sample of a matrix's entries.
// One counts as 0 up to lower, as 1 from upper on, and in proportion between.
func GeneralizedRank(
	ctx context.Context, entries *Entries, lower, upper float64, options ...func(*SumOptions),
) (*Sum, error) {
	o := sumOptions(options)
	return run(ctx, o.Call, func(j *job.Job) (*Sum, error) {
		sum, err := spectrum.GeneralizedRank(j, entries.unwrap(), lower, upper, o.SumOptions)
		return &sum, err
	})
}

func sumOptions(changes []func(*SumOptions)) SumOptions {
	o := configure(SumOptions{SumOptions: spectrum.DefaultSumOptions()}, changes)
	o.SumOptions.Bounds = floats(o.Bounds)
	return o
}
