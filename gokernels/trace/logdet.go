package trace

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
)

// DefaultLogDetOptions returns the defaults of LogDet, LogDets and LogTrees. The logarithm varies
// little over a spectrum, so its tolerance can be tighter than that of other functions.
func DefaultLogDetOptions() Options {
	o := DefaultOptions()
	o.Rtol = 1e-3
	return o
}

// LogDet returns the logarithm of the determinant of a symmetric positive definite matrix.
func LogDet(j *job.Job, in Input, o Options) (*Estimate, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	s, err := readSymmetric(j, in, false, symmetricAdvice+", and for I - rho W pass W and rho")
	if err != nil {
		return nil, err
	}
	found, err := s.definite(false, o)
	return estimate(j, o, found, err)
}

// LogDets returns log det(I − ρW) for each ρ, from one set of probes. W must be symmetric, or a symmetric
// matrix whose rows have been scaled. The errors vary smoothly with ρ.
func LogDets(j *job.Job, w Input, rho []float64, o Options) (*Estimates, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	if len(rho) == 0 {
		return nil, fault.Invalidf("rho is empty; give at least one value")
	}
	s, err := readSymmetric(j, w, true, "make the neighbours mutual before standardising the rows")
	if err != nil {
		return nil, err
	}
	found, err := s.traces(autoregressive(rho), o)
	if err != nil {
		return nil, err
	}
	return found.estimates(j, o)
}

// traces returns the trace of each of the functions.
func (s *symmetric) traces(f *slq.Integrand, o Options) (*answer, error) {
	return ways{
		exactCost: s.exactCost(eigenvaluesCost),
		exact:     func() (*answer, error) { return s.sumEigenvalues(f) },
		sampled:   func(o slq.Options) (*answer, error) { return sample(s.job, s.controlledProblem(), f, o) },
	}.choose(o)
}
