package spectrum

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// summation replaces a function by a polynomial, whose sum over the spectrum is
// a combination of power sums.
type summation struct {
	SumOptions
	job     *job.Job
	entries *schatten.Entries
	order   int
	given   *interval
	curveOn func(interval) (curve, error)
	exact   bool // whether the function is a polynomial of that order
}

func newSummation(j *job.Job, entries *schatten.Entries, opts SumOptions, methods ...string) (s *summation, err error) {
	if !slices.Contains(methods, opts.Method) {
		return nil, fault.Invalidf("method is %q; use one of %q", opts.Method, methods)
	}
	if min(entries.NRows, entries.NCols) == 0 {
		return nil, fault.Invalidf("entries is of a %d x %d matrix, which has no spectrum; check its shape", entries.NRows, entries.NCols)
	}
	s = &summation{SumOptions: opts, job: j, entries: entries}
	if s.order, err = opts.order(!entries.Symmetric); err != nil {
		return nil, err
	}
	s.given, err = readBounds(opts.Bounds, entries.Symmetric)
	return s, err
}

func (s *summation) run() (Sum, error) {
	shift := s.entries.DiagonalMean()
	if s.exact {
		shift = 0
	} else if s.given != nil {
		shift = s.given.clamp(shift)
	}
	e, err := schatten.PowerSums(s.job, s.entries, s.order, shift, schatten.Options{Work: s.Work, Probing: s.Probing})
	if err != nil {
		return Sum{}, err
	}
	s.job.Report("matching the moments", 0)
	sum, coefficients, err := s.of(e, true)
	if err != nil || !s.StdErrors {
		return sum, err
	}
	stdError, seed := e.StdError(coefficients), s.job.Seed()
	if !s.exact && (s.given == nil || s.Method == "adaptive") { // the polynomial varies with the sample too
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
	case s.exact || s.Method == "chebyshev":
		p = c.chebyshev(m.z, m.orders)
	case s.Method == "composite":
		p = m.composite(c)
	default:
		p = m.adaptive(c, f)
	}
	sum := Sum{Bounds: []float64{m.bounds.lo, m.bounds.hi}, Order: len(p) - 1, Method: s.Method, Grid: c.x, Target: c.y}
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
		return Sum{}, nil, fault.Invalidf("the sum is beyond the range of float64; rescale f, and check that the bounds (%v, %v) suit the values", m.bounds.lo, m.bounds.hi)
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
	f, margin := m.fit(guess, nil), 0.02*m.scale
	if s.given != nil {
		return newModel(s.job, e, count, *s.given), f
	}
	return newModel(s.job, e, count, interval{m.bounds.clamp(f.lower.at[0] - margin), m.bounds.clamp(slices.Max(f.upper.at) + margin)}), f
}
