package spectrum

import (
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/internal/spectra/moments"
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
func DefaultSumOptions() SumOptions {
	return SumOptions{Options: DefaultOptions(), Method: "adaptive"}
}

// Sum is an estimate of Σ f(x) over all values of a matrix, zeros included.
type Sum struct {
	Value float64
	// Lower and Upper hold the true sum with the chance Level.
	Lower, Upper, Level float64
	// StdError is that of the sampling alone. It is nil unless it was asked for.
	StdError *float64
	// ApproximationError is the polynomial's greatest distance from f within the bounds.
	ApproximationError float64
	// Bias and WorstBias are the typical and the greatest size of what that
	// distance adds to Value, over the spectra that fit the moments.
	Bias, WorstBias float64
	Bounds          []float64
	Order           int
	// Method is "direct" where no polynomial was needed, as f was summed over estimated values.
	Method string
	// Target and Polynomial hold f and its stand-in at the points of Grid.
	Grid, Target, Polynomial []float64
	Seed                     *int64
}

// SpectralSum estimates Σ f(x). f maps an array of points to its values there,
// and the bounds must hold every value of the matrix. If they are given and f is
// a polynomial within the order, the result is that combination of the
// unbiased moments.
func SpectralSum(j *job.Job, entries *schatten.Entries, f func([]float64) ([]float64, error), opts SumOptions) (Sum,
	error) {
	s, err := newSummation(j, entries, opts, "adaptive", "chebyshev")
	if err != nil {
		return Sum{}, err
	}
	s.f = f
	if s.given != nil {
		c, err := s.curveOn(*s.given)
		if err != nil {
			return Sum{}, err
		}
		if degree, exact := c.ExactDegree(schatten.OrdersUpTo(s.order, !entries.Symmetric)); exact {
			s.degree, s.order, s.exact = degree, max(degree, 2), true
		}
	}
	return s.run()
}

func (s *summation) curveOn(bounds estimate.Interval) (c moments.Curve, err error) {
	c.X = bounds.Grid(moments.CurvePoints)
	c.Y, err = s.evaluate(c.X, bounds)
	return c, err
}

// evaluate returns f at some points within the bounds. A caller's buffer may hold only curvePoints at once.
func (s *summation) evaluate(points []float64, bounds estimate.Interval) (values []float64, err error) {
	for some := range slices.Chunk(points, moments.CurvePoints) {
		found, err := s.f(slices.Clone(some))
		if err != nil {
			return nil, err
		}
		if len(found) != len(some) {
			return nil, fault.Invalidf("f gave %d values for %d points; it must give one for each", len(found), len(some))
		}
		values = append(values, found...)
	}
	for point, y := range values {
		if y-y != 0 {
			return nil, fault.Invalidf("f(%v) is %v; f must be finite from %v to %v, "+
				"so give narrower bounds or define f there", points[point], y, bounds.Lo, bounds.Hi)
		}
	}
	return values, nil
}
