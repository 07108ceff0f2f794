package fault

import "math"

// CheckNotNegative returns an error unless the named value is finite and not negative.
func CheckNotNegative(name string, value float64) error {
	if value >= 0 && value <= math.MaxFloat64 {
		return nil
	}
	return Invalidf("%s is %v; it must be finite and not negative", name, value)
}

// CheckFraction returns an error unless the named value is strictly between 0 and 1.
func CheckFraction(name string, value float64) error {
	if value > 0 && value < 1 {
		return nil
	}
	return Invalidf("%s is %v; it must lie between 0 and 1", name, value)
}
