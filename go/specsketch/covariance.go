package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/covariance"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// CovarianceOptions configures [CovarianceSpectrum].
type CovarianceOptions struct {
	Call
	covariance.CovarianceOptions
	Bounds []float64 // the least and the greatest possible eigenvalue; nil: found from the data
}

// Population describes the covariance matrix Σ of a population.
type Population struct {
	Spectrum
	Orders     []int
	Moments    []float64  // tr(Σᵏ) for each order k
	StdErrors  []float64  // those of the moments, if the samples are Gaussian
	Covariance *mat.Dense // an estimate of Σ, which is empty without Shrunk
}

// CovarianceSpectrum estimates all eigenvalues of a population's covariance matrix from samples,
// one to a row. There may be far fewer samples than features. NaN marks a value that is missing at random.
func CovarianceSpectrum(
	ctx context.Context, samples mat.Matrix, options ...func(*CovarianceOptions),
) (*Population, error) {
	o := configure(CovarianceOptions{CovarianceOptions: covariance.DefaultCovarianceOptions()}, options)
	o.CovarianceOptions.Bounds = floats(o.Bounds)
	return run(ctx, o.Call, func(j *job.Job) (*Population, error) {
		found := must(covariance.Estimate(j, borrow(j, samples, "samples"), o.CovarianceOptions))
		return &Population{
			Spectrum: found.Spectrum, Orders: found.Orders, Moments: found.Moments, StdErrors: found.StdErrors,
			Covariance: matrix.ToMat(found.Covariance),
		}, nil
	})
}
