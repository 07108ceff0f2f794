package spectrum

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/schatten"
)

// CovarianceOptions controls the estimation of a covariance matrix's spectrum.
type CovarianceOptions struct {
	Options
	// Center removes the mean. Without it, the matrix is E[x xᵀ].
	Center bool
}

// DefaultCovarianceOptions returns the defaults.
func DefaultCovarianceOptions() CovarianceOptions {
	return CovarianceOptions{Options: DefaultOptions(), Center: true}
}

// Population describes the covariance matrix Σ of a population.
type Population struct {
	Spectrum
	Orders  []int
	Moments []float64 // tr(Σ^k)
	// StdErrors holds those of the moments, if the samples are Gaussian.
	StdErrors []float64
}

// Covariance estimates all eigenvalues of a population's covariance matrix from
// samples, one to a row. There may be far fewer samples than features.
func Covariance(j *job.Job, samples *matrix.Matrix, opts CovarianceOptions) (Population, error) {
	order, err := opts.order(false)
	if err != nil {
		return Population{}, err
	}
	given, err := readBounds(opts.Bounds, false)
	if err != nil {
		return Population{}, err
	}
	x, err := schatten.NewSamples(j, samples, opts.Center)
	if err != nil {
		return Population{}, err
	}
	e, err := x.PowerSums(j, order, opts.Work)
	if err != nil {
		return Population{}, err
	}
	p := Population{Orders: e.Orders()}
	if p.Moments, err = e.Moments(); err != nil {
		return Population{}, err
	}
	var known *direct
	if x.Rows >= 2*x.Cols {
		if known, err = sampleEigenvalues(j, x); err != nil {
			return Population{}, err
		}
	}
	p.Spectrum = match(j, e, x.Cols, given, false, known)
	m := newModel(j, e, x.Cols, interval{0, p.Values[0]})
	covariance := m.covariance(measure{p.Values, slices.Repeat([]float64{1}, x.Cols)})
	for _, k := range p.Orders {
		p.StdErrors = append(p.StdErrors, math.Sqrt(covariance[k][k])*power(m.scale, k))
	}
	return p, nil
}

// direct holds the binned eigenvalues of the sample covariance matrix. With more
// samples than features, they show detail that a few moments cannot.
type direct struct {
	values measure
	ratio  interval // of a population eigenvalue to the sample's
}

func sampleEigenvalues(j *job.Job, x schatten.Samples) (*direct, error) {
	values, _, err := dense.SymmetricEigen(j, dense.Gram(j, blas.Trans, x.Matrix), false)
	if err != nil {
		return nil, err
	}
	n := float64(x.Rows)
	for i, value := range values {
		values[i] = max(value, 0) / n * x.Unit * x.Unit
	}
	// The singular values of n whitened samples lie within about sqrt(n) ± sqrt(d).
	spread := min((math.Sqrt(float64(x.Cols))+0.5)/math.Sqrt(n), 0.99)
	return &direct{
		values: binned(measure{values, slices.Repeat([]float64{1}, len(values))}, binsFor(len(values))),
		ratio:  interval{1 / ((1 + spread) * (1 + spread)), 1 / ((1 - spread) * (1 - spread))},
	}, nil
}

// confine moves a binned spectrum to within reach of the sample's. d may be nil.
func (d *direct) confine(s measure) {
	if d == nil {
		return
	}
	for bin, x := range d.values.at {
		s.at[bin] = interval{x * d.ratio.lo, x * d.ratio.hi}.clamp(s.at[bin])
	}
}
