package schatten

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"specsketch/gokernels/fault"
)

// DefaultLevel is the chance that an interval holds, unless another is asked for.
const DefaultLevel = 0.9

// Level is the chance that an interval holds.
type Level float64

// ReadLevel checks a level, which may be nil for the default.
func ReadLevel(level *float64) (Level, error) {
	if level == nil {
		return DefaultLevel, nil
	}
	return Level(*level), fault.CheckFraction("level", *level)
}

// Normal returns the half-width of an interval, in standard deviations of a normal error.
func (l Level) Normal() float64 { return distuv.UnitNormal.Quantile((1 + float64(l)) / 2) }

// Student is Normal for a deviation that is itself estimated, with some degrees of freedom.
func (l Level) Student(freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: min(freedom, 1e4)}.Quantile((1 + float64(l)) / 2)
}

// around returns the interval for a moment. A sum over rarely seen walks is skewed as a count
// is: a sample that falls short also understates its error. So this is the score interval
// for a variance in proportion to the moment, which reaches further from 0 than towards it.
func (l Level) around(moment, stdError float64, even bool) (lower, upper float64) {
	half := l.Normal() * stdError
	if half == 0 {
		return moment, moment
	}
	skew := half / (2 * max(math.Abs(moment), stdError))
	far := half * (math.Hypot(1, skew) + skew)
	switch {
	case even:
		return max(moment-half, 0), max(moment, 0) + far
	case moment < 0:
		return moment - far, moment + far
	}
	return moment - half, moment + far
}
