package array

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
)

// Constant returns one shift for n nodes.
func Constant(shift float64, n int) []float64 {
	if shift == 0 {
		return nil
	}
	shifts := job.Make[float64](n)
	for u := range shifts {
		shifts[u] = shift
	}
	return shifts
}

// Scaled returns a scaled copy, or nil for nil.
func Scaled(values []float64, scale float64) []float64 {
	if values == nil {
		return nil
	}
	return floats.ScaleTo(job.Make[float64](len(values)), scale, values)
}

// UnitOf returns a power of two that brings a size near 1.
func UnitOf(size float64) float64 {
	_, exponent := math.Frexp(size)
	return math.Ldexp(1, min(max(-exponent, -1020), 1020))
}

// CeilDiv returns a/b, rounded up.
func CeilDiv(a, b int) int { return (a + b - 1) / b }

// RoundUp returns the least multiple that is at least a.
func RoundUp(a, multiple int) int { return CeilDiv(a, multiple) * multiple }

// Fill sets every element to value.
func Fill(x []float64, value float64) {
	for i := range x {
		x[i] = value
	}
}

// Ratio is 0 where below is.
func Ratio(above, below float64) float64 {
	if below == 0 {
		return 0
	}
	return above / below
}

// Resize returns n elements of arbitrary content from *s, which grows as needed.
func Resize[T any](s *[]T, n int) []T {
	if cap(*s) < n {
		*s = job.Grow((*s)[:0], n)
	}
	return (*s)[:n]
}

// Power returns x to a small exponent that is not negative.
func Power(x float64, exponent int) float64 {
	y := 1.0
	for range exponent {
		y *= x
	}
	return y
}

// Count returns the numbers below n.
func Count(n int) []int32 {
	numbers := job.Make[int32](n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// Pick returns the values at some positions.
func Pick[T any](values []T, positions []int32) []T {
	picked := job.Make[T](len(positions))
	for i, at := range positions {
		picked[i] = values[at]
	}
	return picked
}
