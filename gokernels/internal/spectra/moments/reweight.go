package moments

import (
	"math"

	"specsketch/gokernels/internal/spectra/estimate"
)

// implausible is the misfit beyond which the sums contradict a model. It is far
// out in the tail of χ², as the noise is known only roughly.
const implausible = 60

// flat returns the spectrum of equal values that has the estimated sum of
// squares. Of all that do, it has the least noise.
func (m *Model) flat() estimate.Measure {
	squares := 0.0
	if len(m.Sums) > 2 {
		shift := m.Shift / m.Unit
		squares = m.Sums[2] + 2*shift*m.Sums[1] + shift*shift*m.Sums[0]
	}
	level := m.Bounds.Clamp(m.Unit * math.Sqrt(max(squares, 0)/float64(m.count)))
	return estimate.Measure{At: []float64{level}, Mass: []float64{float64(m.count)}}
}

// refit returns the best spectrum under the noise of a guess, and its misfit.
func (m *Model) refit(guess estimate.Measure) (estimate.Measure, float64) {
	matcher := m.Matcher(guess, looseFloor)
	best := matcher.best()
	return estimate.Binned(best, m.bins), matcher.Misfit(best)
}

// Reweighted returns a spectrum that is about the best under its own noise, and
// whether it fits. Two rounds are enough, unless the noise was still too low.
func (m *Model) Reweighted() (guess estimate.Measure, plausible bool) {
	guess, _ = m.refit(m.flat())
	guess, misfit := m.refit(guess)
	if misfit > implausible {
		_, misfit = m.refit(guess)
	}
	return guess, misfit <= implausible
}
