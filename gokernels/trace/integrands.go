package trace

import (
	"math"
	"sync"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/slq"
)

const definiteAdvice = "check its signs, or add a multiple of the identity"

// A semidefinite matrix that was computed in float32 has eigenvalues this far below 0, relatively.
const semidefiniteSlack = 1e-6

var positive = slq.Interval{High: math.Inf(1)}

// pointwise returns the integrand of one bracketed function on the whole line.
func pointwise(f func(float64) float64) *slq.Integrand {
	return &slq.Integrand{Count: 1, Domain: slq.Everywhere, Evaluate: func(x []float64) ([][]float64, error) {
		return [][]float64{mapped(x, f)}, nil
	}}
}

func mapped(x []float64, f func(float64) float64) []float64 {
	values := make([]float64, len(x))
	for i, point := range x {
		values[i] = f(point)
	}
	return values
}

// ofDefinite returns the logarithm or the reciprocal, for a matrix that has been changed as stated.
func ofDefinite(inverse bool, change string) *slq.Integrand {
	f := pointwise(math.Log)
	if inverse {
		f = pointwise(func(x float64) float64 { return 1 / x })
		f.Kind = slq.Reciprocal
	}
	f.Domain = positive
	f.Outside = func(x float64) error {
		remark := ""
		if x >= 0 {
			remark = " (it is singular to rounding)"
		}
		return fault.Invalidf("m is not positive definite%s: %sit has an eigenvalue of %.6g or less; %s", remark, change, x,
			definiteAdvice)
	}
	return f
}

// power returns (x/unit)ᵖ, for a semidefinite matrix.
func power(p, unit float64) *slq.Integrand {
	f := pointwise(func(x float64) float64 { return math.Pow(x/unit, p) })
	f.Domain, f.Closed, f.Slack = positive, true, semidefiniteSlack
	f.Outside = func(x float64) error {
		return fault.Invalidf("m is not positive semidefinite: it has an eigenvalue of %.6g or less; %s", x, definiteAdvice)
	}
	return f
}

// autoregressive returns log(1 − ρx) for each ρ.
func autoregressive(rho []float64) *slq.Integrand {
	f := &slq.Integrand{Count: len(rho), Domain: slq.Everywhere}
	least, most := 0.0, 0.0
	for _, r := range rho {
		least, most = min(least, r), max(most, r)
	}
	f.Domain = slq.Interval{Low: -1 / math.Abs(least), High: 1 / most}
	f.Evaluate = func(x []float64) (values [][]float64, _ error) {
		for _, r := range rho {
			values = append(values, mapped(x, func(x float64) float64 { return math.Log1p(-r * x) }))
		}
		return values, nil
	}
	f.Outside = func(x float64) error {
		r, side := most, "below"
		if x < 0 {
			r, side = least, "above"
		}
		return fault.Invalidf("I - rho m is not positive definite at rho = %v, as the eigenvalues of m reach %.6g; "+
			"keep rho %s %.6g, or standardise the rows of m", r, x, side, 1/x)
	}
	return f
}

// arbitrary returns the integrand of a caller's function, which it calls one at a time.
func arbitrary(function func(x []float64) ([]float64, error)) *slq.Integrand {
	var calling sync.Mutex
	evaluate := func(x []float64) ([][]float64, error) {
		calling.Lock()
		defer calling.Unlock()
		values, err := function(x)
		if err == nil && len(values) != len(x) {
			err = fault.Invalidf("f returned %d values for %d points; it must return one for each", len(values), len(x))
		}
		return [][]float64{values}, err
	}
	return &slq.Integrand{Kind: slq.Arbitrary, Count: 1, Domain: slq.Everywhere, Evaluate: evaluate}
}
