package trace

import (
	"cmp"
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
)

const (
	symmetricAdvice = "pass the mean of it and its transpose if that is what is meant"
	// A function's values may be as large as e to this power, or as small, and still be squared.
	widestExponent = 200
	// Beyond this the exponential overflows.
	mostExponent = 709
)

// Trace returns the sum of a function over the eigenvalues of a symmetric matrix. The function is
// "inverse" or "log" of a definite matrix, "sqrt" of a semidefinite one, "exp" or "abs".
func Trace(j *job.Job, in Input, name string, o Options) (*Estimate, error) {
	if err := cmp.Or(fault.CheckChoice("f", name, "inverse", "log", "exp", "sqrt", "abs"), o.validate()); err != nil {
		return nil, err
	}
	s, err := readSymmetric(j, in, false, symmetricAdvice)
	if err != nil {
		return nil, err
	}
	var found *answer
	switch name {
	case "inverse", "log":
		found, err = s.definite(name == "inverse", o)
	case "exp":
		found, err = s.exponential(o)
	case "sqrt":
		found, err = s.traces(power(0.5, 1), o)
	case "abs":
		return SchattenNorm(j, in, 1, o)
	}
	if err == nil && name != "log" {
		found.transform(func(x float64) float64 { return max(x, 0) })
	}
	return estimate(j, o, found, err)
}

// TraceOf is Trace for a function that maps points to its values there. The quadrature's error is then
// estimated from the disagreement of several rules, which presumes a function without narrow peaks.
func TraceOf(j *job.Job, in Input, f func(x []float64) ([]float64, error), o Options) (*Estimate, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	s, err := readSymmetric(j, in, false, symmetricAdvice)
	if err != nil {
		return nil, err
	}
	found, err := s.traces(arbitrary(f), o)
	return estimate(j, o, found, err)
}

// exponential returns tr exp A. It samples exp(A − cI), with c near the greatest eigenvalue.
func (s *symmetric) exponential(o Options) (*answer, error) {
	w := ways{exactCost: s.exactCost(eigenvaluesCost)}
	w.exact = func() (*answer, error) {
		values, err := s.eigenvalues()
		if err != nil || len(values) == 0 {
			return exactly(slq.Trace{}), err
		}
		if greatest := values[len(values)-1]; greatest > mostExponent {
			return nil, expOverflows(greatest)
		}
		return sumOver(values, pointwise(math.Exp))
	}
	w.sampled = func(o slq.Options) (*answer, error) {
		p, shift := s.controlledProblem(), 0.0
		if max(-s.spectrum.Low, s.spectrum.High) > widestExponent {
			top, _, err := slq.Greatest(s.job, p, slq.Options{Atol: widestExponent, Budget: o.Budget})
			if err != nil {
				return nil, err
			}
			if top.Low > mostExponent {
				return nil, expOverflows(top.Low)
			}
			shift = max(top.Low, -mostExponent)
		}
		f := pointwise(func(x float64) float64 { return math.Exp(x - shift) })
		return sampleTimes(s.job, math.Exp(shift), p, f, o)
	}
	return w.choose(o)
}

func expOverflows(eigenvalue float64) error {
	return fault.Invalidf("the exponential overflows float64, as the eigenvalues of m reach %.6g; subtract c times the "+
		"identity, which divides the trace by exp(c)", eigenvalue)
}
