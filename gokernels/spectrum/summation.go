package spectrum

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// summation sums a function over the estimated values, or replaces it by a polynomial,
// whose sum over the spectrum is a combination of power sums.
type summation struct {
	*inference
	schatten.Probing
	method string
	f      func([]float64) ([]float64, error)
	degree int  // of the polynomial
	exact  bool // whether the function is a polynomial of that degree
}

func newSummation(j *job.Job, entries *schatten.Entries, opts SumOptions, methods ...string) (*summation, error) {
	if !slices.Contains(methods, opts.Method) {
		return nil, fault.Invalidf("method is %q; use one of %q", opts.Method, methods)
	}
	if min(entries.NRows, entries.NCols) == 0 {
		return nil, fault.Invalidf("entries is of a %d x %d matrix, which has no spectrum; check its shape", entries.NRows, entries.NCols)
	}
	n, err := newInference(j, entries, min(entries.NRows, entries.NCols), opts.Options)
	if err != nil {
		return nil, err
	}
	return &summation{inference: n, Probing: opts.Probing, method: opts.Method, degree: n.order}, opts.Probing.Check()
}

// run takes the interval from the estimated values, and stretches it to hold a polynomial's sum.
func (s *summation) run() (Sum, error) {
	if err := s.inference.run(); err != nil {
		return Sum{}, err
	}
	direct, err := s.overValues()
	if err != nil || s.method == "adaptive" && !s.exact && !(s.matched && s.moments != nil) {
		return direct, err
	}
	sum, err := s.byPolynomial()
	sum.Lower, sum.Upper, sum.Level = min(direct.Lower, sum.Value), max(direct.Upper, sum.Value), direct.Level
	if s.matched && s.method == "adaptive" { // the two are about as good, so each gets the same reach
		reach := max(direct.Upper-direct.Value, direct.Value-direct.Lower)
		sum.Lower, sum.Upper = min(sum.Lower, sum.Value-reach), max(sum.Upper, sum.Value+reach)
	}
	return sum, err
}

func (s *summation) byPolynomial() (Sum, error) {
	shift := s.entries.DiagonalMean()
	if s.exact {
		shift = 0
	} else if s.given != nil {
		shift = s.given.clamp(shift)
	}
	e, err := s.moments, error(nil)
	if e == nil || s.StdErrors || e.Shift != shift || s.degree != s.order {
		if e, err = schatten.PowerSums(s.job, s.entries, s.degree, shift, schatten.Options{Work: s.work, Probing: s.Probing}); err != nil {
			return Sum{}, err
		}
	}
	s.job.Report("matching the moments", 0)
	sum, coefficients, err := s.of(e, true)
	if err != nil || !s.StdErrors {
		return sum, err
	}
	stdError, seed := e.StdError(coefficients), s.job.Seed()
	if !s.exact && (s.given == nil || s.method == "adaptive") { // the polynomial varies with the sample too
		var values []float64
		for _, replica := range e.Replicas(coefficients) {
			again, _, err := s.of(replica, false)
			if err != nil {
				return Sum{}, err
			}
			values = append(values, again.Value)
		}
		stdError = max(stdError, stat.StdDev(values, nil))
	}
	sum.StdError, sum.Seed = &stdError, &seed
	return sum, nil
}

// of also returns the coefficients of the estimate's sums. Only the first
// estimate, and not its replicas, gets warnings and biases.
func (s *summation) of(e *schatten.Estimate, first bool) (Sum, []float64, error) {
	m, f := s.fit(e, first)
	c, err := s.curveOn(m.bounds)
	if err != nil {
		return Sum{}, nil, err
	}
	var p polynomial
	switch {
	case s.exact || s.method == "chebyshev":
		p = c.chebyshev(m.z, m.orders)
	case s.method == "composite":
		p = m.composite(c)
	default:
		p = m.adaptive(c, f)
	}
	sum := Sum{Bounds: []float64{m.bounds.lo, m.bounds.hi}, Order: len(p) - 1, Method: s.method, Grid: c.x, Target: c.y}
	misfit := curve{x: c.x}
	for point, x := range c.x {
		sum.Polynomial = append(sum.Polynomial, p.at(m.z(x)))
		misfit.y = append(misfit.y, sum.Polynomial[point]-c.y[point])
		sum.ApproximationError = max(sum.ApproximationError, math.Abs(misfit.y[point]))
	}
	if first && !s.exact {
		sum.Bias, sum.WorstBias = f.biases(misfit)
	}
	for order := range p {
		p[order] *= power(m.Unit/m.scale, order)
	}
	if sum.Value = dot(p, m.Sums); sum.Value-sum.Value != 0 {
		return Sum{}, nil, errOverflow(m.bounds)
	}
	return sum, p, nil
}

// fit returns the model for the polynomial, and a fit of every value. Bounds that
// are not given shrink to the plausible values, as a polynomial does better on a
// short range.
func (s *summation) fit(e *schatten.Estimate, first bool) (*model, fit) {
	count := int(e.Sums[0])
	if s.exact {
		return newModel(s.job, e, count, *s.given), fit{}
	}
	m := newModel(s.job, e, count, searchRange(s.job, e, s.given, s.entries.Symmetric))
	guess, plausible := m.settle()
	if first && !plausible {
		warnMisfit(s.job, s.given)
	}
	f, margin := m.fit(guess), 0.02*m.scale
	if s.given != nil {
		return newModel(s.job, e, count, *s.given), f
	}
	return newModel(s.job, e, count, interval{m.bounds.clamp(f.lower.at[0] - margin), m.bounds.clamp(slices.Max(f.upper.at) + margin)}), f
}

func errOverflow(bounds interval) error {
	return fault.Invalidf("the sum is beyond the range of float64; rescale f, and check that the bounds (%v, %v) suit the values", bounds.lo, bounds.hi)
}
