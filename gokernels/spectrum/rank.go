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
	s, err := newSummation(j, entries, opts, "adaptive", "chebyshev", "composite")
	if err != nil {
		return Sum{}, err
	}
	if s.given != nil { // a rank is asked of a matrix with zeros
		s.given = &interval{min(s.given.lo, 0), max(s.given.hi, 0)}
	}
	s.curveOn = func(bounds interval) (curve, error) {
		ramp := curve{x: bounds.grid(curvePoints), y: make([]float64, curvePoints)}
		for point, x := range ramp.x {
			if size := math.Abs(x); size > lower {
				ramp.y[point] = min((size-lower)/(upper-lower), 1)
			}
		}
		return ramp, nil
	}
	rank, err := s.run()
	if err != nil {
		return Sum{}, err
	}
	rank.Value, rank.ApproximationError = interval{0, float64(min(entries.NRows, entries.NCols))}.clamp(rank.Value), 0
	for point, count := range rank.Polynomial {
		allowed := interval{math.Floor(rank.Target[point]), math.Ceil(rank.Target[point])}
		rank.ApproximationError = max(rank.ApproximationError, math.Abs(count-allowed.clamp(count)))
	}
	return rank, nil
}
