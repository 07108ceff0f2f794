package spectrum

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/schatten"
)

// readBounds returns nil if no bounds are given. Where signed is false, the
// values cannot be negative.
func readBounds(given matrix.Vector, signed bool) (*interval, error) {
	if given.Absent() {
		return nil, nil
	}
	if given.Len() != 2 {
		return nil, fault.Invalidf("bounds has %d numbers; give two, the least and the greatest possible value", given.Len())
	}
	b := interval{given.At(0), given.At(1)}
	if !(b.lo < b.hi) || math.IsInf(b.hi-b.lo, 0) {
		return nil, fault.Invalidf("bounds is (%v, %v); give two finite numbers, the lower first and below the other", b.lo, b.hi)
	}
	if !signed {
		if b.hi <= 0 {
			return nil, fault.Invalidf("bounds is (%v, %v), but these values are never negative; give a positive upper bound", b.lo, b.hi)
		}
		b.lo = max(b.lo, 0)
	}
	return &b, nil
}

// searchRange returns the range in which to look for values. Given bounds are
// cut where they go far beyond the data, so that they do not thin the grid.
func searchRange(j *job.Job, e *schatten.Estimate, given *interval, signed bool) interval {
	if given == nil {
		return findBounds(j, e, signed)
	}
	found := findBounds(j, e, given.lo < 0)
	width := found.hi - found.lo
	if cut := (interval{max(given.lo, found.lo-width), min(given.hi, found.hi+width)}); cut.lo < cut.hi {
		return cut
	}
	return *given
}

// findBounds returns a range that holds every value, unless the noise is three
// standard deviations out: no |x - Shift|^k exceeds the sum of them all. Where
// signed is true, the range goes below 0 if the sums demand it.
func findBounds(j *job.Job, e *schatten.Estimate, signed bool) interval {
	reach := math.Abs(e.Sums[1])
	if len(e.Sums) > 2 && (e.Noise.Sample == 0 || e.Sums[2] > reach*reach) {
		reach = math.Sqrt(max(e.Sums[2], 0))
	}
	finest := 1e-9 * max(math.Abs(e.Shift), e.Unit)
	reach = max(1.5*reach*e.Unit, finest)
	modelOf := func(signed bool) *model {
		bounds := interval{e.Shift - reach, e.Shift + reach}
		if !signed {
			bounds = interval{max(bounds.lo, 0), max(bounds.hi, reach)}
		}
		return newModel(j, e, int(e.Sums[0]), bounds)
	}
	m := modelOf(signed)
	guess := m.flat()
	for range 2 {
		guess, _ = m.refit(guess)
		covariance, fitted, least := m.covariance(guess), m.powerSums(guess, len(e.Sums)-1), 1.0
		for i, k := range m.orders {
			if k%2 == 0 {
				most := max(m.sums[i], fitted[k]) + 3*math.Sqrt(max(covariance[k][k], 0))
				least = min(least, 1.02*math.Pow(most, 1/float64(k)))
			}
		}
		reach = max(reach*least, finest)
		m = modelOf(signed)
	}
	if signed && m.bounds.lo < 0 && m.bounds.hi > 0 {
		positive := modelOf(false)
		_, excess := positive.refit(guess)
		if excess > implausible/3 {
			_, misfit := m.refit(guess)
			excess -= misfit
		}
		if excess <= implausible/3 {
			return positive.bounds
		}
	}
	return m.bounds
}

// warnMisfit warns that no spectrum within the bounds explains the sums.
func warnMisfit(j *job.Job, given *interval) {
	if given != nil {
		j.Warnf("no spectrum within the bounds (%.4g, %.4g) fits the estimated moments, so the result is unreliable; "+
			"widen the bounds, or check the sampling model", given.lo, given.hi)
		return
	}
	j.Warnf("no spectrum fits the estimated moments within their expected noise, so the result is unreliable; " +
		"check the sampling model, and whether a few rows or entries dominate the matrix")
}

// checkWithin warns if some value lies far outside the given bounds.
func (s Spectrum) checkWithin(j *job.Job, given interval) {
	const reaches = 3 // of its interval
	slack := 1e-6 * (given.hi - given.lo)
	for i, x := range s.Values {
		if x-reaches*(x-s.Lower[i]) > given.hi+slack || x+reaches*(s.Upper[i]-x) < given.lo-slack {
			j.Warnf("the sample shows a value near %.4g, outside the bounds (%.4g, %.4g), so the result is unreliable; "+
				"widen the bounds, or check the sampling model", x, given.lo, given.hi)
			return
		}
	}
}
