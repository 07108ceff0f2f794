package covariance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/internal/spectra/moments"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/schatten"
)

// CovarianceOptions controls the estimation of a covariance matrix's spectrum.
type CovarianceOptions struct {
	estimate.Options
	// Center removes the mean. Without it, the matrix is E[x xᵀ].
	Center bool
	// Shrunk asks for an estimate of the matrix itself.
	Shrunk bool
}

// DefaultCovarianceOptions returns the defaults.
func DefaultCovarianceOptions() CovarianceOptions {
	return CovarianceOptions{Options: estimate.DefaultOptions(), Center: true}
}

// Population describes the covariance matrix Σ of a population.
type Population struct {
	estimate.Spectrum
	Orders  []int
	Moments []float64 // tr(Σ^k)
	// StdErrors holds those of the moments, if the samples are Gaussian.
	StdErrors []float64
	// Covariance estimates Σ by shrinking the sample's eigenvalues. It is empty unless it was asked for.
	Covariance dense.Matrix
}

// Estimate estimates all eigenvalues of a population's covariance matrix from samples, one
// to a row. There may be far fewer samples than features. NaN marks a value that is missing at random.
func Estimate(j *job.Job, samples *matrix.Matrix, opts CovarianceOptions) (Population, error) {
	order, given, level, err := opts.Read(false, false)
	if err != nil {
		return Population{}, err
	}
	x, missing, err := readSamples(j, samples)
	if err != nil {
		return Population{}, err
	}
	filled := []dense.Matrix{x}
	if missing > 0 {
		const copies = 3
		if filled, err = completions(j, x, copies, opts.MaxSeconds); err != nil {
			return Population{}, err
		}
	}
	p, e, err := opts.moments(j, filled[len(filled)-1], order)
	if err != nil {
		return Population{}, err
	}
	spectra := make([]estimate.Spectrum, len(filled))
	for i, one := range filled {
		var shrunk dense.Matrix
		if spectra[i], shrunk, err = opts.eigenvalues(j, one, level); err != nil {
			return Population{}, err
		}
		if i == 0 {
			p.Spectrum, p.Covariance = spectra[i], shrunk
		} else {
			floats.Add(p.Covariance.Data, shrunk.Data)
		}
	}
	if missing > 0 {
		p.Spectrum = pool(spectra, 1-float64(missing)/float64(len(x.Data)), level.Normal())
		floats.Scale(1/float64(len(filled)), p.Covariance.Data)
	}
	if x.Cols >= fewSamples*x.Rows && order >= 4 {
		preferMoments(j, &p.Spectrum, e, level)
	}
	finish(j, &p.Spectrum, given, level)
	p.Order = slices.Max(p.Orders)
	m := moments.NewModel(j, e, x.Cols, estimate.Interval{Lo: 0, Hi: p.Values[0]})
	covariance := m.Covariance(estimate.Measure{At: p.Values, Mass: slices.Repeat([]float64{1}, x.Cols)})
	for _, k := range p.Orders {
		p.StdErrors = append(p.StdErrors, math.Sqrt(covariance[k][k])*array.Power(m.Scale, k))
	}
	return p, nil
}

func (o CovarianceOptions) moments(j *job.Job, x dense.Matrix, order int) (p Population, e *schatten.Estimate,
	err error) {
	samples, err := schatten.NewSamples(j, matrix.FromRows(x.Rows, x.Cols, x.Data), o.Center)
	if err != nil {
		return p, nil, err
	}
	if e, err = samples.PowerSums(j, order, o.Work); err != nil {
		return p, nil, err
	}
	p.Orders = e.Orders()
	p.Moments, err = e.Moments()
	return p, e, err
}

// eigenvalues returns the population's, and on request the shrunk matrix. It overwrites x.
func (o CovarianceOptions) eigenvalues(j *job.Job, x dense.Matrix, level schatten.Level) (s estimate.Spectrum,
	shrunk dense.Matrix, err error) {
	j.Report("finding the principal components", 0)
	freedom := x.Rows
	if o.Center {
		freedom--
		// Subtracting a sample first leaves a constant column exactly 0.
		first := slices.Clone(dense.Row(x, 0))
		for _, row := range array.RowsOf(x) {
			floats.Sub(row, first)
		}
		removeMean(x)
	}
	scale := math.Ldexp(1, math.Ilogb(max(floats.Norm(x.Data, math.Inf(1)), 0x1p-450)))
	floats.Scale(1/scale, x.Data)
	c, err := principal(j, x, freedom, o.Shrunk)
	if err != nil {
		return s, shrunk, err
	}
	s, err = c.population(j, level)
	if err == nil && o.Shrunk {
		shrunk, err = c.shrunk(j, s.Values)
	}
	for _, values := range [][]float64{s.Values, s.Lower, s.Upper, shrunk.Data} {
		floats.Scale(scale*scale, values)
	}
	return s, shrunk, err
}

// fewSamples is the number of features to a sample from which the sample's eigenvalues
// resolve no more than the moments do.
const fewSamples = 3

// preferMoments takes the fit to the moments, which allows for broad peaks, if every interval holds it.
func preferMoments(j *job.Job, s *estimate.Spectrum, e *schatten.Estimate, level schatten.Level) {
	m := moments.NewModel(j, e, len(s.Values), moments.FindBounds(j, e, false))
	guess, plausible := m.Reweighted()
	if !plausible {
		return
	}
	matched := m.Fit(guess).Posterior(schatten.DefaultLevel).Largest(len(s.Values), m.Bounds).Values
	stretch := schatten.Level(schatten.DefaultLevel).Normal() / level.Normal() // so that the level does not decide
	for k, x := range matched {
		if value := s.Values[k]; s.Lower[k] > 0 && value-x > stretch*(value-s.Lower[k]) ||
			x-value > stretch*(s.Upper[k]-value) {
			return
		}
	}
	for k, x := range matched {
		s.Lower[k], s.Upper[k] = min(s.Lower[k], x), max(s.Upper[k], x)
	}
	s.Values = matched
}

// finish brings the eigenvalues within any given bounds, and fills in the other fields.
func finish(j *job.Job, s *estimate.Spectrum, given *estimate.Interval, level schatten.Level) {
	bounds := estimate.Interval{Lo: 0, Hi: slices.Max(s.Upper)}
	if given != nil {
		bounds = *given
		s.CheckWithin(j, bounds)
	}
	for k := range s.Values {
		s.Values[k], s.Lower[k], s.Upper[k] = bounds.Clamp(s.Values[k]), bounds.Clamp(s.Lower[k]), bounds.Clamp(s.Upper[k])
		// A normal error's mean size is √(2/π) deviations.
		s.Error += (s.Upper[k] - s.Lower[k]) / (2 * level.Normal()) * math.Sqrt(2/math.Pi) / float64(len(s.Values))
	}
	s.Bounds, s.Level, s.Decays = []float64{bounds.Lo, bounds.Hi}, float64(level), estimate.Decays(s.Values)
}
