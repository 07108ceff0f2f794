package fault

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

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

// CheckPositive returns an error unless the named value is positive and finite.
func CheckPositive(name string, value float64) error {
	if !(value > 0 && value < math.Inf(1)) {
		return Invalidf("%s is %v; it must be positive and finite", name, value)
	}
	return nil
}

// CheckChoice returns an error unless the named value is one of the choices.
func CheckChoice(name, value string, choices ...string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	var quoted []string
	for _, choice := range choices {
		quoted = append(quoted, strconv.Quote(choice))
	}
	return Invalidf("%s is %q; it must be one of %s", name, value, strings.Join(quoted, ", "))
}
