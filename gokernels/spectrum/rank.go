package spectrum

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// GeneralizedRank estimates how many singular values are large: one counts as 0
// up to lower, as 1 from upper on, and in proportion between. So the true sum
// lies between the numbers of values above upper and above lower.
//
// The approximation error leaves out the range between the two, where any count
// from 0 to 1 would do. The value is kept between 0 and the number of values.
func GeneralizedRank(j *job.Job, entries *schatten.Entries, lower, upper float64, opts SumOptions) (Sum, error) {
	if !(0 <= lower && lower <= upper && upper > 0) || math.IsInf(upper, 0) {
		return Sum{}, fault.Invalidf("lower is %v and upper is %v; they must be finite, with 0 <= lower <= upper and upper above 0", lower, upper)
	}
	order, given, err := opts.check(entries, "adaptive", "chebyshev", "composite")
	if err != nil {
		return Sum{}, err
	}
	shift := entries.DiagonalMean()
	if given != nil {
		given.lo, given.hi = min(given.lo, 0), max(given.hi, 0) // a rank is asked of a matrix with zeros
		shift = given.clamp(shift)
	}
	e, err := opts.powerSums(j, entries, order, shift)
	if err != nil {
		return Sum{}, err
	}
	m, fitted := fitAll(j, e, given, entries.Symmetric)
	ramp := curve{x: m.bounds.grid(curvePoints), y: make([]float64, curvePoints)}
	for point, x := range ramp.x {
		if size := math.Abs(x); size > lower {
			ramp.y[point] = min((size-lower)/(upper-lower), 1)
		}
	}
	s, err := m.sum(ramp, fitted, opts)
	if err != nil {
		return Sum{}, err
	}
	s.Value, s.ApproximationError = interval{0, e.Sums[0]}.clamp(s.Value), 0
	for point, count := range s.Polynomial {
		allowed := interval{math.Floor(ramp.y[point]), math.Ceil(ramp.y[point])}
		s.ApproximationError = max(s.ApproximationError, math.Abs(count-allowed.clamp(count)))
	}
	return s, nil
}
