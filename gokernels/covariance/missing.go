package covariance

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// readSamples returns a copy of the samples that hold any value, and how many of their values are NaN.
func readSamples(j *job.Job, samples *matrix.Matrix) (x dense.Matrix, missing int, err error) {
	x = dense.New(samples.Rows, samples.Cols)
	samples.Each(j, func(row, col int, value float64) { dense.Row(x, row)[col] += value })
	kept, counts := 0, make([]int, x.Cols)
	for row := range x.Rows {
		absent := 0
		for col, value := range dense.Row(x, row) {
			switch {
			case math.IsInf(value, 0):
				return x, 0, fault.Invalidf("samples[%d, %d] is %v; every value must be finite, or NaN if it is missing",
					fault.Index(row), fault.Index(col), value)
			case math.IsNaN(value):
				absent++
			default:
				counts[col]++
			}
		}
		if absent < x.Cols {
			copy(dense.Row(x, kept), dense.Row(x, row))
			kept, missing = kept+1, missing+absent
		}
	}
	for col, count := range counts {
		if count < min(2, samples.Rows) {
			return x, 0, fault.Invalidf("column %d of samples has %d values that are not missing; drop it, "+
				"as a variance needs two", fault.Index(col), count)
		}
	}
	if x.Cols > 0 {
		x.Rows, x.Data = kept, x.Data[:kept*x.Cols]
	}
	return x, missing, nil
}

// imputation fills in missing values by Gibbs sampling. Its model is that the standardised samples are
// Gaussian, with a covariance matrix drawn from the inverse Wishart law of mean I that best explains
// them. Given the other samples, one's missing values then follow a multivariate t law.
type imputation struct {
	x             dense.Matrix // standardised, and filled in
	missing       [][]int      // each sample's columns
	means, scales []float64
	// ranges holds each column's draws to what it is seen to hold, or to four deviations. Samples
	// that share a rare direction could otherwise lead each other ever further out.
	ranges []estimate.Interval
}

// completions returns copies of x with each NaN drawn afresh. The random numbers are fixed.
func completions(j *job.Job, x dense.Matrix, count int, maxSeconds float64) ([]dense.Matrix, error) {
	const rate, budget, fewest, most = 2e10, 1e11, 4, 10 // operations a second, and in all; sweeps for each copy
	m := newImputation(x)
	operations := 8 * float64(x.Rows) * float64(x.Cols) * float64(x.Cols)
	for _, columns := range m.missing {
		operations += array.Power(float64(len(columns)), 3)
	}
	sweeps := int(estimate.Interval{Lo: fewest, Hi: most}.Clamp(budget / (operations * float64(count))))
	if seconds := operations * float64(sweeps*count) / rate; seconds > maxSeconds {
		return nil, fault.New(fault.TooLarge, "filling in the missing values would take about %.3g seconds; "+
			"use fewer features, or raise max_seconds (now %g)", seconds, maxSeconds)
	}
	var found []dense.Matrix
	for sweep := range sweeps * (count + 1) { // the first run lets the chain settle
		j.Report("filling in missing values", float64(sweep)/float64(sweeps*(count+1)))
		if err := m.sweep(j, random.New(0, "imputation").Sub(sweep)); err != nil {
			return nil, err
		}
		if sweep%sweeps == sweeps-1 && sweep >= sweeps {
			filled := dense.Clone(x)
			for row, columns := range m.missing {
				for _, col := range columns {
					dense.Row(filled, row)[col] = m.means[col] + m.scales[col]*dense.Row(m.x, row)[col]
				}
			}
			found = append(found, filled)
		}
	}
	return found, nil
}

func newImputation(x dense.Matrix) *imputation {
	m := &imputation{x: dense.Clone(x), missing: make([][]int, x.Rows), means: make([]float64, x.Cols),
		scales: make([]float64, x.Cols)}
	counts := make([]float64, x.Cols)
	rng := random.New(0, "first imputation").Stream(0)
	for row, values := range array.RowsOf(m.x) {
		for col, value := range values {
			if math.IsNaN(value) {
				m.missing[row] = append(m.missing[row], col)
				continue
			}
			counts[col]++
			gap := value - m.means[col]
			m.means[col] += gap / counts[col]
			m.scales[col] = math.Hypot(m.scales[col], gap*math.Sqrt(1-1/counts[col]))
		}
	}
	for col, count := range counts {
		m.scales[col] /= math.Sqrt(count - 1)
	}
	m.ranges = slices.Repeat([]estimate.Interval{{Lo: -4, Hi: 4}}, x.Cols)
	for _, values := range array.RowsOf(m.x) {
		for col, value := range values {
			values[col] = (value - m.means[col]) / m.scales[col]
			if math.IsNaN(value) || m.scales[col] == 0 { // a constant column acts as noise, and is then scaled to 0
				values[col] = rng.NormFloat64()
			}
			m.ranges[col] = estimate.Interval{Lo: min(m.ranges[col].Lo, values[col]), Hi: max(m.ranges[col].Hi, values[col])}
		}
	}
	return m
}

// sweep draws every sample's missing values again, given the others as they were.
func (m *imputation) sweep(j *job.Job, key random.Key) error {
	// The mean of the filled samples is a better one than that of the observed values.
	mean := removeMean(m.x)
	floats.Add(m.means, floats.MulTo(mean, mean, m.scales))
	c, err := principal(j, m.x, m.x.Rows-1, true)
	if err != nil {
		return err
	}
	// The inverse of XᵀX + γI, where the prior is worth γ samples.
	gamma := c.priorSamples()
	scaled := dense.Clone(c.axes)
	for k, variance := range c.variances {
		floats.Scale(1/(gamma+c.freedom*variance)-1/gamma, dense.Row(scaled, k))
	}
	precision := dense.Mul(j, blas.Trans, blas.NoTrans, c.axes, scaled)
	for i := range precision.Rows {
		dense.Row(precision, i)[i] += 1 / gamma
	}
	images := dense.Mul(j, blas.NoTrans, blas.NoTrans, m.x, precision)
	j.For(m.x.Rows, 4, func(_, lo, hi int) {
		for row := lo; row < hi; row++ {
			if len(m.missing[row]) > 0 {
				m.redraw(row, precision, dense.Row(images, row), c.freedom+gamma, key.Stream(row))
			}
		}
	})
	return nil
}

// redraw replaces a sample's missing values. Its own part is first taken out of the
// precision matrix by Sherman and Morrison's formula, given their product image.
func (m *imputation) redraw(row int, precision dense.Matrix, image []float64, samples float64, rng *rand.Rand) {
	values, columns := dense.Row(m.x, row), m.missing[row]
	size := len(columns)
	own := min(floats.Dot(values, image), 1-1e-9)
	block := dense.New(size, size)
	pull := make([]float64, size)
	for a, first := range columns {
		pull[a] = image[first] / (1 - own)
		for b := a; b < size; b++ {
			dense.Row(block, a)[b] = dense.Row(precision, first)[columns[b]] + pull[a]*image[columns[b]]
		}
	}
	dense.Call(func() {
		factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: size, Stride: size, Data: block.Data})
		if !ok { // only rounding does this, and keeping the values is a valid step
			return
		}
		step := blas64.Vector{N: size, Inc: 1, Data: pull}
		blas64.Trsv(blas.Trans, factor, step)
		distance := max(own/(1-own)-floats.Dot(pull, pull), 0) // of the observed values
		spread := math.Sqrt((1 + distance) / (samples + float64(len(values)-size)))
		for a := range pull {
			pull[a] = spread*rng.NormFloat64() - pull[a]
		}
		blas64.Trsv(blas.NoTrans, factor, step)
		for a, col := range columns {
			values[col] = m.ranges[col].Clamp(values[col] + pull[a])
		}
	})
}

// priorSamples returns the γ for which an inverse Wishart prior with the scale γI and
// the mean I gives the samples the greatest marginal likelihood.
func (c components) priorSamples() (best float64) {
	const least, most, points = 1e-3, 1e6, 80
	greatest := math.Inf(-1)
	for _, gamma := range floats.LogSpan(make([]float64, points), least, most) {
		freedom := gamma + float64(c.features) + 1
		likelihood := -c.freedom * float64(c.features) * math.Log(gamma) / 2
		for _, variance := range c.variances {
			likelihood -= (freedom + c.freedom) * math.Log1p(c.freedom*variance/gamma) / 2
		}
		for i := range c.features {
			after, _ := math.Lgamma((freedom + c.freedom - float64(i)) / 2)
			before, _ := math.Lgamma((freedom - float64(i)) / 2)
			likelihood += after - before
		}
		if likelihood > greatest {
			best, greatest = gamma, likelihood
		}
	}
	return best
}

// pool combines the spectra of several completions by Rubin's rule: their mean, with their spread added to
// its error. So few show that spread only roughly, so the errors also grow by the share that is missing.
func pool(spectra []estimate.Spectrum, observedShare, normal float64) estimate.Spectrum {
	size, count := len(spectra[0].Values), float64(len(spectra))
	s := estimate.Spectrum{Values: make([]float64, size), Lower: make([]float64, size), Upper: make([]float64, size)}
	for _, one := range spectra {
		floats.AddScaled(s.Values, 1/count, one.Values)
		floats.AddScaled(s.Lower, 1/count, one.Lower)
		floats.AddScaled(s.Upper, 1/count, one.Upper)
	}
	for k, mean := range s.Values {
		between := 0.0
		for _, one := range spectra {
			between = math.Hypot(between, (one.Values[k]-mean)*normal*math.Sqrt((1+1/count)/(count-1)))
		}
		s.Lower[k] = max(mean-math.Hypot((mean-s.Lower[k])/observedShare, between), 0)
		s.Upper[k] = mean + math.Hypot((s.Upper[k]-mean)/observedShare, between)
	}
	return s
}
