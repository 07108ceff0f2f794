package spectrum

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// SumOptions controls the estimation of a sum over the spectrum.
type SumOptions struct {
	Options
	schatten.Probing
	// Method names the polynomial that stands for the function: "adaptive",
	// "chebyshev" or, for a rank alone, "composite".
	Method string
}

// DefaultSumOptions returns the defaults.
func DefaultSumOptions() SumOptions { return SumOptions{Options: DefaultOptions(), Method: "adaptive"} }

// Sum is an estimate of Σ f(x) over all values of a matrix, zeros included.
type Sum struct {
	Value float64
	// StdError is that of the sampling alone. It is nil unless it was asked for.
	StdError *float64
	// ApproximationError is the polynomial's greatest distance from f within the bounds.
	ApproximationError float64
	// Bias is the typical size of what that distance adds to Value, over the spectra that fit.
	Bias   float64
	Bounds []float64
	Order  int
	Method string
	// Target and Polynomial hold f and its stand-in at the points of Grid.
	Grid, Target, Polynomial []float64
	Seed                     *int64
}

// SpectralSum estimates Σ f(x). f maps an array of points to its values there,
// and the bounds must hold every value of the matrix. If f is a polynomial
// within the order, the result is that combination of schatten's moments.
func SpectralSum(j *job.Job, entries *schatten.Entries, f func([]float64) ([]float64, error), opts SumOptions) (Sum, error) {
	order, bounds, err := opts.check(entries, "adaptive", "chebyshev")
	if err != nil {
		return Sum{}, err
	}
	if bounds == nil {
		e, err := opts.powerSums(j, entries, order, entries.DiagonalMean())
		if err != nil {
			return Sum{}, err
		}
		m, fitted := fitAll(j, e, nil, entries.Symmetric)
		c, err := tabulate(f, m.bounds)
		if err != nil {
			return Sum{}, err
		}
		return m.sum(c, fitted, opts)
	}
	c, err := tabulate(f, *bounds)
	if err != nil {
		return Sum{}, err
	}
	shift := bounds.clamp(entries.DiagonalMean())
	degree, exact := c.exactDegree(schatten.OrdersUpTo(order, !entries.Symmetric))
	if exact {
		order, shift, opts.Method = degree, 0, "chebyshev"
	}
	e, err := opts.powerSums(j, entries, order, shift)
	if err != nil {
		return Sum{}, err
	}
	if exact {
		return newModel(j, e, int(e.Sums[0]), *bounds).sum(c, fit{}, opts)
	}
	m, fitted := fitAll(j, e, bounds, entries.Symmetric)
	return m.sum(c, fitted, opts)
}

func (o SumOptions) check(entries *schatten.Entries, methods ...string) (order int, bounds *interval, err error) {
	if !slices.Contains(methods, o.Method) {
		return 0, nil, fault.Invalidf("method is %q; use one of %q", o.Method, methods)
	}
	if min(entries.NRows, entries.NCols) == 0 {
		return 0, nil, fault.Invalidf("entries is of a %d x %d matrix, which has no spectrum; check its shape", entries.NRows, entries.NCols)
	}
	if order, err = o.order(!entries.Symmetric); err != nil {
		return 0, nil, err
	}
	bounds, err = readBounds(o.Bounds, entries.Symmetric)
	return order, bounds, err
}

func (o SumOptions) powerSums(j *job.Job, entries *schatten.Entries, order int, shift float64) (*schatten.Estimate, error) {
	return schatten.PowerSums(j, entries, order, shift, schatten.Options{Work: o.Work, Probing: o.Probing})
}

func tabulate(f func([]float64) ([]float64, error), bounds interval) (c curve, err error) {
	c.x = bounds.grid(curvePoints)
	if c.y, err = f(slices.Clone(c.x)); err != nil {
		return c, err
	}
	if len(c.y) != len(c.x) {
		return c, fault.Invalidf("f gave %d values for %d points; it must give one for each", len(c.y), len(c.x))
	}
	for point, y := range c.y {
		if y-y != 0 {
			return c, fault.Invalidf("f(%v) is %v; f must be finite from %v to %v, so give narrower bounds or define f there", c.x[point], y, bounds.lo, bounds.hi)
		}
	}
	return c, nil
}

// fitAll fits every value of the matrix. Bounds that are not given shrink to
// the plausible values, as a polynomial does better on a short range.
func fitAll(j *job.Job, e *schatten.Estimate, given *interval, signed bool) (*model, fit) {
	j.Report("matching the moments", 0)
	bounds := given
	if given == nil {
		found := findBounds(j, e, signed)
		bounds = &found
	}
	m := newModel(j, e, int(e.Sums[0]), *bounds)
	guess := m.settle()
	if m.leastMisfit(guess) > implausible {
		m.warnMisfit(given != nil)
	}
	f := m.fit(guess, nil)
	if given == nil {
		margin := 0.02 * m.scale
		m = newModel(j, e, m.count, interval{bounds.clamp(f.lower.at[0] - margin), bounds.clamp(slices.Max(f.upper.at) + margin)})
	}
	return m, f
}

// sum replaces the curve by a polynomial, whose sum is a combination of power sums.
func (m *model) sum(c curve, f fit, opts SumOptions) (Sum, error) {
	var p polynomial
	switch opts.Method {
	case "adaptive":
		p = m.adaptive(c, f)
	case "composite":
		p = m.composite(c)
	default:
		p = c.chebyshev(m.z, m.orders)
	}
	s := Sum{Bounds: []float64{m.bounds.lo, m.bounds.hi}, Order: len(p) - 1, Method: opts.Method, Grid: c.x, Target: c.y}
	misfit := curve{x: c.x}
	for point, x := range c.x {
		s.Polynomial = append(s.Polynomial, p.at(m.z(x)))
		misfit.y = append(misfit.y, s.Polynomial[point]-c.y[point])
		s.ApproximationError = max(s.ApproximationError, math.Abs(misfit.y[point]))
	}
	for _, draw := range f.draws {
		total := 0.0
		for bin, x := range draw.at {
			total += draw.mass[bin] * misfit.at(m.bounds.clamp(x))
		}
		s.Bias = math.Hypot(s.Bias, total/math.Sqrt(float64(len(f.draws))))
	}
	coefficients := make([]float64, len(p))
	for order, coefficient := range p {
		if coefficient != 0 {
			coefficients[order] = coefficient * power(m.Unit/m.scale, order)
		}
	}
	if s.Value = dot(coefficients, m.Sums); s.Value-s.Value != 0 {
		return Sum{}, fault.Invalidf("the sum is beyond the range of float64; rescale f, and check that the bounds (%v, %v) suit the values", m.bounds.lo, m.bounds.hi)
	}
	if opts.StdErrors {
		stdError, seed := m.StdError(coefficients), m.job.Seed()
		s.StdError, s.Seed = &stdError, &seed
	}
	return s, nil
}
