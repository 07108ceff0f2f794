package spectrum

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

const (
	// A rank is vague if its deviation is over this share of it, and over this count.
	vagueShare, vagueCount = 0.2, 0.5
)

// GeneralizedRank estimates how many singular values are large: one counts as 0
// up to lower, as 1 from upper on, and in proportion between. So the true sum
// lies between the numbers of values above upper and above lower.
//
// The approximation error leaves out the range between the two, where any count
// from 0 to 1 would do. The value is kept between 0 and the number of values.
func GeneralizedRank(j *job.Job, entries *schatten.Entries, lower, upper float64, opts SumOptions) (Sum, error) {
	if !(0 <= lower && lower <= upper && upper > 0) || math.IsInf(upper, 0) {
		return Sum{}, fault.Invalidf("lower is %v and upper is %v; they must be finite, "+
			"with 0 <= lower <= upper and upper above 0", lower, upper)
	}
	s, err := newSummation(j, entries, opts, "adaptive", "chebyshev", "composite")
	if err != nil {
		return Sum{}, err
	}
	if s.given != nil { // a rank is asked of a matrix with zeros
		s.given = &estimate.Interval{Lo: min(s.given.Lo, 0), Hi: max(s.given.Hi, 0)}
	}
	s.f = func(points []float64) ([]float64, error) {
		for point, x := range points {
			points[point] = 0
			if size := math.Abs(x); size > lower {
				points[point] = min((size-lower)/(upper-lower), 1)
			}
		}
		return points, nil
	}
	rank, err := s.run()
	if err != nil {
		return Sum{}, err
	}
	possible := estimate.Interval{Lo: 0, Hi: float64(s.rank)}
	rank.Value = possible.Clamp(rank.Value)
	rank.Lower, rank.Upper = possible.Clamp(rank.Lower), possible.Clamp(rank.Upper)
	if finest := s.resolution(); lower < finest &&
		rank.Upper-rank.Lower > 2*s.level.Normal()*max(vagueShare*rank.Value, vagueCount) {
		j.Warnf("the threshold %.4g is finer than the sample resolves (about %.4g), so the rank is known only to lie "+
			"between %.3g and %.3g; raise the thresholds, or observe more entries", lower, finest, rank.Lower, rank.Upper)
	}
	rank.ApproximationError = 0
	for point, count := range rank.Polynomial {
		allowed := estimate.Interval{Lo: math.Floor(rank.Target[point]), Hi: math.Ceil(rank.Target[point])}
		rank.ApproximationError = max(rank.ApproximationError, math.Abs(count-allowed.Clamp(count)))
	}
	return rank, nil
}

// resolution returns the size below which values are not told apart: the largest that was not
// read directly, or a fifth of that where the moments were matched.
func (n *inference) resolution() (finest float64) {
	for _, g := range n.posterior {
		if !g.Read {
			finest = max(finest, math.Abs(g.Value-g.Below), math.Abs(g.Value+g.Above))
		}
	}
	if n.matched {
		return finest / 5
	}
	return finest
}
