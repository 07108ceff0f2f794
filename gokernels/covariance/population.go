package covariance

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// These trade the error of flat spectra against that of decaying ones, and were chosen on the settings of
// bench/spectrum_population.py.
const (
	// The relative difference in an eigenvalue that the deconvolution resolves.
	resolution = 0.35
	// The power by which the deconvolution takes over from the correction.
	sharpness = 8
	// The share of its shift that a correction may leave.
	leftoverShift = 0.6
)

// correction is what the samples say of one eigenvalue by itself. All but value are relative errors.
type correction struct {
	value     float64
	deviation float64 // of the sampling, from the fourth moment of the scores
	freedom   float64 // the degrees of freedom behind that
	shift     float64 // how far the sampling moves and blurs the eigenvalues around it
	tails     float64 // by how much new samples vary more along its vector than Gaussian ones would
}

// blur returns the complex point at which eigenvalue k is read: √3 sampling errors off the axis, which
// evens out the chance gaps between neighbours.
func (c components) blur(k int) complex128 {
	return complex(c.variances[k], c.variances[k]*math.Sqrt(6/c.freedom))
}

// others is the leverages' kernel at eigenvalue k's point, without that eigenvalue's own term.
func (c components) others(l, k int) complex128 {
	if l == k {
		return 0
	}
	return complex(c.variances[l], 0) / (complex(c.variances[l], 0) - c.blur(k))
}

// corrections returns λ / |1 - ℓ| for each eigenvalue λ and the mean leverage ℓ at it. That undoes
// Lawley's (1956) bias, and is the exact limit for a spike. For heavy tails the mean should weigh
// each sample by its squared score, which is noisier; the average of the two means is used.
func (c components) corrections(j *job.Job) []correction {
	count, samples := len(c.variances), float64(c.scores.Rows)
	type sums struct {
		plain, weighted                complex128
		fourth, eighth, left, leftNext float64
	}
	totals := make([]sums, count)
	scale := complex(samples/c.freedom, 0)
	c.leverages(j, count, c.others, func(weights []float64, leverages []complex128) {
		for k, weight := range weights {
			t, leverage := &totals[k], scale*leverages[k]
			t.plain += leverage
			t.weighted += complex(weight*real(leverage), weight*imag(leverage))
			t.fourth += weight * weight
			t.eighth += weight * weight * weight * weight
			// The squared score that the sample would have, had it been left out of the fit.
			left := weight / max((1-real(leverage))*(1-real(leverage))+imag(leverage)*imag(leverage), 1e-6)
			t.left, t.leftNext = t.left+left, t.leftNext+left*left
		}
	})
	found, values := make([]correction, count), make([]float64, count)
	for k, t := range totals {
		plain, weighted := 1-t.plain/complex(samples, 0), 1-t.weighted
		values[k] = c.variances[k] / max(cmplx.Abs(plain+weighted)/2, 1e-3)
		found[k] = correction{
			deviation: math.Sqrt(max(max(t.fourth, t.leftNext/(t.left*t.left))-1/samples, leastKurtosis/c.freedom)),
			freedom:   max(2*t.fourth*t.fourth/t.eighth, 2),
			shift:     min(max(cmplx.Abs(cmplx.Log(plain)), cmplx.Abs(cmplx.Log(weighted))), 10),
			tails:     max(math.Log(t.left*array.Power(cmplx.Abs(plain), 2)), 0),
		}
	}
	slices.Sort(values)
	squares := make([]float64, count)
	for k, one := range found {
		squares[k] = one.deviation * one.deviation
	}
	for k := range found {
		// A sample that misses a direction's far tail understates its error; its neighbours may not have.
		near := squares[max(k-1, 0):min(2*k+1, k+4, count)]
		found[k].value, found[k].deviation = values[count-1-k], math.Sqrt(max(squares[k], stat.Mean(near, nil)))
	}
	return found
}

// leastKurtosis is the least relative variance granted to a squared score: a Gaussian's.
const leastKurtosis = 2

// unseen returns the variance in directions that no sample has, by Good and Turing's argument:
// it is the mean squared distance of a sample from the span of the others.
func (c components) unseen() (variance float64) {
	samples := float64(c.scores.Rows)
	for _, scores := range array.RowsOf(c.scores) {
		var leverage, inverse float64
		for k, score := range scores {
			leverage += score * score
			inverse += score * score / (c.freedom * c.variances[k])
		}
		if leverage > c.freedom/samples-1e-6 {
			variance += 1 / (inverse * samples)
		}
	}
	return variance
}

// population estimates every eigenvalue, in descending order.
//
// A correction is right to first order in its shift, and the deconvolution at any shift, but only as
// finely as its points resolve. So the second takes over as the shift, and the step between
// the two, pass its own error.
func (c components) population(j *job.Job, level schatten.Level) (estimate.Spectrum, error) {
	size, count := c.features, len(c.variances)
	s := estimate.Spectrum{Values: job.Make[float64](size), Lower: job.Make[float64](size),
		Upper: job.Make[float64](size)}
	if count == 0 {
		return s, nil
	}
	draws, err := c.deconvolve(j)
	if err != nil {
		return s, err
	}
	corrections := c.corrections(j)
	fitted := perValue(draws)
	weights := make([]float64, count)
	for k, one := range corrections {
		step := estimate.Interval{Lo: -2 * one.shift, Hi: 2 * one.shift}.Clamp(math.Log(fitted[k].Value / one.value))
		signal := array.Power(one.shift+math.Abs(step), sharpness)
		noise := array.Power(math.Hypot(fitted[k].Deviation/max(fitted[k].Value, 1e-300), resolution), sharpness)
		weights[k] = signal / (signal + noise)
		s.Values[k] = one.value * math.Exp(weights[k]*step)
	}
	slices.Sort(s.Values[:count])
	slices.Reverse(s.Values[:count])
	unseen := c.unseen() / float64(max(size-count, 1))
	normal := level.Normal()
	for k, g := range fitted {
		one := corrections[min(k, count-1)]
		own := math.Hypot(level.Student(one.freedom)*one.deviation,
			normal*leftoverShift*one.shift*(1-weights[min(k, count-1)]))
		if k >= count { // no sample shows it, so it may be 0; and it is, unless samples still bring new directions
			if unseen > 0 {
				s.Values[k] = min(g.Value, s.Values[count-1])
			}
			s.Upper[k] = s.Values[k] + math.Hypot(max(g.Value+normal*g.Above-s.Values[k], 0),
				s.Values[k]*math.Expm1(own))*min(math.Ceil(unseen), 1) + unseen
			s.Upper[k] = min(s.Upper[k], s.Upper[k-1])
			continue
		}
		value := s.Values[k]
		// The deconvolution's doubt counts as far as the shift leaves room for it.
		down := estimate.Interval{Lo: 0, Hi: -value * math.Expm1(-one.shift)}.Clamp(value - g.Value +
			normal*max(g.Below, g.Above))
		up := estimate.Interval{Lo: 0, Hi: value * math.Expm1(one.shift)}.Clamp(g.Value + normal*g.Above - value)
		s.Lower[k] = max(value-math.Hypot(down, value*math.Expm1(-own)), 0)
		s.Upper[k] = value + math.Hypot(up, value*math.Expm1(math.Hypot(own, one.tails))) + unseen
	}
	return s, nil
}

// perValue returns the mean and the spread of binned draws for each value, in descending order.
func perValue(draws []estimate.Measure) (values estimate.Posterior) {
	column := make([]float64, len(draws))
	for bin, count := range slices.Backward(draws[0].Mass) {
		var g estimate.Group
		for i, draw := range draws {
			column[i] = draw.At[bin]
			g.Value += column[i] / float64(len(draws))
		}
		g.Below, g.Above = estimate.Spread(column, g.Value)
		g.Deviation = math.Hypot(g.Below, g.Above) / math.Sqrt2
		values = append(values, slices.Repeat(estimate.Posterior{g}, int(count))...)
	}
	return values
}
