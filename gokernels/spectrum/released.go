package spectrum

import (
	"specsketch/gokernels/covariance"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Deprecated: use [covariance.CovarianceOptions].
type CovarianceOptions = covariance.CovarianceOptions

// Deprecated: use [covariance.Population].
type Population = covariance.Population

// Deprecated: use [covariance.DefaultCovarianceOptions].
func DefaultCovarianceOptions() CovarianceOptions {
	return covariance.DefaultCovarianceOptions()
}

// Deprecated: use [covariance.Estimate].
func Covariance(j *job.Job, samples *matrix.Matrix, opts CovarianceOptions) (Population, error) {
	return covariance.Estimate(j, samples, opts)
}
