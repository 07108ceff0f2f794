package spectrum

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lsq"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/internal/spectra/moments"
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
		return nil, fault.Invalidf("entries is of a %d x %d matrix, which has no spectrum; check its shape", entries.NRows,
			entries.NCols)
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
		shift = s.given.Clamp(shift)
	}
	e, err := s.moments, error(nil)
	if e == nil || s.StdErrors || e.Shift != shift || s.degree != s.order {
		if e, err = schatten.PowerSums(s.job, s.entries, s.degree, shift,
			schatten.Options{Work: s.work, Probing: s.Probing}); err != nil {
			return Sum{}, err
		}
	}
	s.job.Report("matching the moments", 0)
	sum, coefficients, err := s.of(e, true)
	if err != nil || !s.StdErrors {
		return sum, err
	}
	stdError := e.StdError(coefficients)
	seed := s.job.Seed()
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
	c, err := s.curveOn(m.Bounds)
	if err != nil {
		return Sum{}, nil, err
	}
	var p moments.Polynomial
	switch {
	case s.exact || s.method == "chebyshev":
		p = c.Chebyshev(m.Z, m.Orders)
	case s.method == "composite":
		p = m.Composite(c)
	default:
		p = m.Adaptive(c, f)
	}
	sum := Sum{Bounds: []float64{m.Bounds.Lo, m.Bounds.Hi}, Order: len(p) - 1, Method: s.method, Grid: c.X, Target: c.Y}
	misfit := moments.Curve{X: c.X}
	for point, x := range c.X {
		sum.Polynomial = append(sum.Polynomial, p.At(m.Z(x)))
		misfit.Y = append(misfit.Y, sum.Polynomial[point]-c.Y[point])
		sum.ApproximationError = max(sum.ApproximationError, math.Abs(misfit.Y[point]))
	}
	if first && !s.exact {
		sum.Bias, sum.WorstBias = f.Biases(misfit)
	}
	for order := range p {
		p[order] *= array.Power(m.Unit/m.Scale, order)
	}
	sum.Value = lsq.Dot(p, m.Sums)
	if sum.Value-sum.Value != 0 {
		return Sum{}, nil, errOverflow(m.Bounds)
	}
	return sum, p, nil
}

// fit returns the model for the polynomial, and a fit of every value. Bounds that
// are not given shrink to the plausible values, as a polynomial does better on a
// short range.
func (s *summation) fit(e *schatten.Estimate, first bool) (*moments.Model, moments.Fit) {
	count := int(e.Sums[0])
	if s.exact {
		return moments.NewModel(s.job, e, count, *s.given), moments.Fit{}
	}
	m := moments.NewModel(s.job, e, count, moments.SearchRange(s.job, e, s.given, s.entries.Symmetric))
	guess, plausible := m.Reweighted()
	if first && !plausible {
		moments.WarnMisfit(s.job, s.given)
	}
	f, margin := m.Fit(guess), 0.02*m.Scale
	if s.given != nil {
		return moments.NewModel(s.job, e, count, *s.given), f
	}
	return moments.NewModel(s.job, e, count, estimate.Interval{Lo: m.Bounds.Clamp(f.Lower.At[0] - margin),
		Hi: m.Bounds.Clamp(slices.Max(f.Upper.At) + margin)}), f
}

func errOverflow(bounds estimate.Interval) error {
	return fault.Invalidf("the sum is beyond the range of float64; rescale f, and check that the bounds (%v, "+
		"%v) suit the values", bounds.Lo, bounds.Hi)
}
