package spectrum

import (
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
	// Bias and WorstBias are the typical and the greatest size of what that
	// distance adds to Value, over the spectra that fit the moments.
	Bias, WorstBias float64
	Bounds          []float64
	Order           int
	Method          string
	// Target and Polynomial hold f and its stand-in at the points of Grid.
	Grid, Target, Polynomial []float64
	Seed                     *int64
}

// SpectralSum estimates Σ f(x). f maps an array of points to its values there,
// and the bounds must hold every value of the matrix. If they are given and f is
// a polynomial within the order, the result is that combination of the
// unbiased moments.
func SpectralSum(j *job.Job, entries *schatten.Entries, f func([]float64) ([]float64, error), opts SumOptions) (Sum, error) {
	s, err := newSummation(j, entries, opts, "adaptive", "chebyshev")
	if err != nil {
		return Sum{}, err
	}
	s.curveOn = func(bounds interval) (curve, error) { return tabulate(f, bounds) }
	if s.given != nil {
		c, err := tabulate(f, *s.given)
		if err != nil {
			return Sum{}, err
		}
		s.curveOn = func(interval) (curve, error) { return c, nil }
		if degree, exact := c.exactDegree(schatten.OrdersUpTo(s.order, !entries.Symmetric)); exact {
			s.order, s.exact = degree, true
		}
	}
	return s.run()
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
