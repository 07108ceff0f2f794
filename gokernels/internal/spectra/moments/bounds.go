package moments

import (
	"math"

	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

const (
	// The first range is so many times the Frobenius norm, which leaves room for that norm's noise.
	firstReach = 1.5
	// Each even sum then bounds the values at so many of its deviations, with a margin for the grid.
	reachDeviations, reachMargin = 3, 1.02
)

// SearchRange returns the range in which to look for values. Given bounds are
// cut where they go far beyond the data, so that they do not thin the grid.
func SearchRange(j *job.Job, e *schatten.Estimate, given *estimate.Interval, signed bool) estimate.Interval {
	if given == nil {
		return FindBounds(j, e, signed)
	}
	found := FindBounds(j, e, given.Lo < 0)
	width := found.Hi - found.Lo
	if cut := (estimate.Interval{Lo: max(given.Lo, found.Lo-width), Hi: min(given.Hi, found.Hi+width)}); cut.Lo < cut.Hi {
		return cut
	}
	return *given
}

// FindBounds returns a range that holds every value, unless the noise is three
// standard deviations out: no |x - Shift|^k exceeds the sum of them all. Where
// signed is true, the range goes below 0 if the sums demand it.
func FindBounds(j *job.Job, e *schatten.Estimate, signed bool) estimate.Interval {
	reach := math.Abs(e.Sums[1])
	if len(e.Sums) > 2 && (e.Noise.Sample == 0 || e.Sums[2] > reach*reach) {
		reach = math.Sqrt(max(e.Sums[2], 0))
	}
	finest := 1e-9 * max(math.Abs(e.Shift), e.Unit)
	reach = max(firstReach*reach*e.Unit, finest)
	modelOf := func(signed bool) *Model {
		bounds := estimate.Interval{Lo: e.Shift - reach, Hi: e.Shift + reach}
		if !signed {
			bounds = estimate.Interval{Lo: max(bounds.Lo, 0), Hi: max(bounds.Hi, reach)}
		}
		return NewModel(j, e, int(e.Sums[0]), bounds)
	}
	m := modelOf(signed)
	guess := m.flat()
	for range 2 {
		guess, _ = m.refit(guess)
		covariance := m.Covariance(guess)
		fitted := m.powerSums(guess, len(e.Sums)-1)
		least := 1.0
		for i, k := range m.Orders {
			if k%2 == 0 {
				most := max(m.sums[i], fitted[k]) + reachDeviations*math.Sqrt(max(covariance[k][k], 0))
				least = min(least, reachMargin*math.Pow(most, 1/float64(k)))
			}
		}
		reach = max(reach*least, finest)
		m = modelOf(signed)
	}
	if signed && m.Bounds.Lo < 0 && m.Bounds.Hi > 0 {
		positive := modelOf(false)
		_, excess := positive.refit(guess)
		if excess > implausible/3 {
			_, misfit := m.refit(guess)
			excess -= misfit
		}
		if excess <= implausible/3 {
			return positive.Bounds
		}
	}
	return m.Bounds
}

// WarnMisfit warns that no spectrum within the bounds explains the sums.
func WarnMisfit(j *job.Job, given *estimate.Interval) {
	if given != nil {
		j.Warnf("no spectrum within the bounds (%.4g, %.4g) fits the estimated moments, so the result is unreliable; "+
			"widen the bounds, or check the sampling model", given.Lo, given.Hi)
		return
	}
	j.Warnf("no spectrum fits the estimated moments within their expected noise, so the result is unreliable; " +
		"check the sampling model, and whether a few rows or entries dominate the matrix")
}
