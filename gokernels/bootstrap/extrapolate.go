package bootstrap

import (
	"math"

	"specsketch/gokernels/fault"
)

func checkCurve(bound float64, size int) error {
	if !(bound >= 0 && bound < math.Inf(1)) || size < 0 {
		return fault.Invalidf("error is %v at size %d; both must be finite and not negative", bound, size)
	}
	return nil
}

func extrapolate(bound float64, from int, to float64) float64 {
	return bound * math.Sqrt(float64(from)/to)
}

// ErrorAt carries a bound for one size to others: errors fall as 1/√size.
func ErrorAt(bound float64, size int, sizes []float64) ([]float64, error) {
	if err := checkCurve(bound, size); err != nil {
		return nil, err
	}
	bounds := make([]float64, len(sizes))
	for i, other := range sizes {
		if !(other >= 1) {
			return nil, fault.Invalidf("size is %v; it must be at least 1", other)
		}
		bounds[i] = extrapolate(bound, size, other)
	}
	return bounds, nil
}

// SizeFor returns the least size, from MinSize on, at which ErrorAt is within tol.
func SizeFor(bound float64, size int, tol float64) (int, error) {
	if err := checkCurve(bound, size); err != nil {
		return 0, err
	}
	if err := fault.CheckPositive("tol", tol); err != nil {
		return 0, err
	}
	needed := max(math.Floor(float64(size)*(bound/tol)*(bound/tol)), MinSize)
	if !(needed < 1<<52) {
		return 0, fault.New(fault.TooLarge, "tol is %v, which needs a sketch of %.3g rows; "+
			"compute the result exactly instead", tol, needed)
	}
	for extrapolate(bound, size, needed) > tol {
		needed++
	}
	return int(needed), nil
}
