package slq

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// Every interval allows this share of the size of its terms for rounding.
	sumRounding = 1e-11
	// A power that the lower ones explain but for this share of its square is left out of a fit.
	dependentPower = 1e-9
	// The sample variance's upper limit fails with this share of the interval's own chance. At the
	// level 0.95 that keeps the level for 16 probes of a single eigenvalue, the most skewed there are.
	varianceMiss = 0.1
	// An upper limit for a mean is this many standard errors above its estimate.
	limitErrors = 2
)

// spread is what is known of one probe's variance.
type spread struct {
	sample float64 // estimated from the probes' values
	bound  float64 // from the Frobenius norm, or infinite
}

// halfWidth returns the sampling error of a mean of so many probes.
func (s spread) halfWidth(probes int, level float64) float64 {
	freedom := float64(probes - 1)
	limit := s.sample * freedom / distuv.ChiSquared{K: freedom}.Quantile(varianceMiss*(1-level))
	quantile := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile((1 + level) / 2)
	return quantile * math.Sqrt(min(limit, s.bound)/float64(probes))
}

// average is one function's estimate from the probes so far.
type average struct {
	spread
	value, sampling float64
	below, above    float64 // the quadrature's error
	rounding        float64
	polynomial      []float64 // the control variate's coefficients
}

// trace returns the estimate with all of its errors.
func (a average) trace() Trace {
	margin := a.sampling + a.rounding
	return Trace{a.value, a.value - a.below - margin, a.value + a.above + margin}
}

// average estimates the trace of one function, with the whole control variate if that beats a constant.
func (e *estimator) average(function int) average {
	mean, fixed := total(e.probes, function, 1/float64(len(e.probes))), total(e.fixed, function, 1)
	degree := e.problem.Moments.degree()
	best := e.controlled(function, mean, fixed, fit(mean, min(degree, 0)))
	if degree > 0 {
		other := e.controlled(function, mean, fixed, fit(mean, degree))
		if other.sampling+other.rounding < best.sampling+best.rounding {
			best = other
		}
	}
	return best
}

// controlled estimates tr f(A) as tr p(A) + tr (f − p)(A), and samples only the second term.
func (e *estimator) controlled(function int, mean, fixed sample, p []float64) average {
	residual := func(s sample, function int) float64 {
		return s.integrals[function].value - floats.Dot(p, s.powers[:len(p)])
	}
	values := make([]float64, len(e.probes))
	below, above := make([]float64, len(values)), make([]float64, len(values))
	for i, probe := range e.probes {
		values[i] = residual(probe, function)
		below[i], above[i] = probe.integrals[function].below, probe.integrals[function].above
	}
	in, exact := mean.integrals[0], fixed.integrals[0]
	// The brackets are sampled too: they hold an unresolved eigenvalue only at the probes' weight on it.
	a := average{polynomial: p, below: upperLimit(below) + exact.below, above: upperLimit(above) + exact.above}
	a.value = e.problem.Offset + residual(fixed, 0) + residual(mean, 0)
	a.spread = spread{stat.Variance(values, nil), math.Inf(1)}
	size := math.Abs(e.problem.Offset) + in.size + exact.size
	for k, coefficient := range p {
		term := coefficient * e.problem.Moments.Traces[k]
		a.value += term
		size += math.Abs(term)
	}
	if len(p) > 0 {
		a.bound = 2 * (e.residualSquare(function, p) + sumRounding*in.square)
	}
	a.rounding = sumRounding * size
	a.sampling = a.halfWidth(len(values), e.options.Level)
	return a
}

// residualSquare returns an upper confidence limit for ‖(f − p)(A)‖², in the Frobenius norm. The mean
// alone is too small just when the estimate is far off: when the probes slight a dominant eigenvalue.
func (e *estimator) residualSquare(function int, p []float64) float64 {
	squares := make([]float64, len(e.probes))
	for i, probe := range e.probes {
		in := &probe.integrals[function]
		squares[i] = in.square
		for k, coefficient := range p {
			squares[i] += coefficient * (floats.Dot(p, probe.powers[k:][:len(p)]) - 2*in.cross[k])
		}
	}
	return upperLimit(squares)
}

// upperLimit returns an upper confidence limit for the mean of sizes, which it overwrites.
func upperLimit(sizes []float64) float64 {
	largest := floats.Max(sizes)
	if !(largest > 0) || math.IsInf(largest, 1) {
		return max(largest, 0)
	}
	for i := range sizes {
		sizes[i] /= largest // keeps their variance in range
	}
	mean, deviation := stat.MeanStdDev(sizes, nil)
	return largest * max(mean+limitErrors*deviation/math.Sqrt(float64(len(sizes))), 0)
}

// total returns the sum of the samples times weight, for one function alone.
func total(samples []sample, function int, weight float64) sample {
	sum := sample{integrals: make([]integral, 1)}
	to := &sum.integrals[0]
	for _, s := range samples {
		from := &s.integrals[function]
		floats.AddScaled(sum.powers[:], weight, s.powers[:])
		floats.AddScaled(to.cross[:], weight, from.cross[:])
		to.value += weight * from.value
		to.size += weight * from.size
		to.below += weight * from.below
		to.above += weight * from.above
		to.square += weight * from.square
	}
	return sum
}

// fit returns the polynomial nearest to the function in the sample's measure. It solves the normal
// equations by elimination, and lowers the degree where they become singular.
func fit(s sample, degree int) []float64 {
	var rows [mostDegree + 1][mostDegree + 1]float64
	right := s.integrals[0].cross
	size := 0
	for ; size <= degree; size++ {
		row := rows[size][:]
		copy(row, s.powers[size:])
		for k := range size {
			factor := row[k] / rows[k][k]
			floats.AddScaled(row, -factor, rows[k][:])
			right[size] -= factor * right[k]
		}
		if !(row[size] > dependentPower*s.powers[2*size]) {
			break
		}
	}
	p := right[:size]
	for k := size - 1; k >= 0; k-- {
		p[k] = (p[k] - floats.Dot(rows[k][k+1:size], p[k+1:])) / rows[k][k]
	}
	return p
}
