package estimate

import (
	"specsketch/gokernels/job"
)

// Spectrum holds estimated values in descending order.
type Spectrum struct {
	Values []float64
	// Lower and Upper hold each true value with the chance Level.
	Lower, Upper []float64
	Level        float64
	// Error is the expected mean distance per value from the truth.
	Error  float64
	Bounds []float64
	Order  int
	// Decays says that a logarithmic axis suits the values.
	Decays bool
}

// CheckWithin warns if some value lies far outside the given bounds.
func (s Spectrum) CheckWithin(j *job.Job, given Interval) {
	const reaches = 3 // of its interval
	slack := 1e-6 * (given.Hi - given.Lo)
	for i, x := range s.Values {
		if x-reaches*(x-s.Lower[i]) > given.Hi+slack || x+reaches*(s.Upper[i]-x) < given.Lo-slack {
			j.Warnf("the sample shows a value near %.4g, outside the bounds (%.4g, %.4g), so the result is unreliable; "+
				"widen the bounds, or check the sampling model", x, given.Lo, given.Hi)
			return
		}
	}
}

// Decays reports whether a linear axis would flatten half of the descending values
// that are not 0, and none is notably negative.
func Decays(values []float64) bool {
	const flattened, rounding = 20, 1e-12
	positive := 0
	for positive < len(values) && values[positive] > rounding*values[0] {
		positive++
	}
	middle := values[positive/2]
	return positive > 0 && values[0] > flattened*middle && values[len(values)-1] > -middle
}
