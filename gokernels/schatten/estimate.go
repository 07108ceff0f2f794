package schatten

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// Estimate holds unbiased power sums of y = (x - Shift) / Unit, where x runs
// over the eigenvalues of a symmetric matrix or the singular values of another.
type Estimate struct {
	Shift, Unit float64
	Sums        []float64 // by order; Sums[0] is the number of values
	EvenOnly    bool      // whether the odd orders are unknown, and left 0
	Missing     []int     // by order, the shapes of which the pattern holds no walk
	Products    string    // "dense" if OpenBLAS did any of the products, else "sparse"
	Noise       Noise

	probes *probes // nil without standard errors
}

// PowerSums estimates the orders up to the given one. A symmetric matrix has
// shift times the identity subtracted first: the nearer that is to the
// diagonal, the less its sampling adds to the variance.
func PowerSums(j *job.Job, entries *Entries, order int, shift float64, opts Options) (*Estimate, error) {
	method, err := opts.check(order)
	if err != nil {
		return nil, err
	}
	if !entries.Symmetric {
		if order == 1 {
			return nil, fault.Invalidf("k is 1, but a matrix that is not symmetric has only the even orders; " +
				"use k of 2 or more, or set symmetric")
		}
		order, shift = order&^1, 0
	}
	j.Report("arranging the entries", 0)
	s := newSample(j, entries, shift)
	main := newEstimator(j, s, order, method, walks.Factors{EntryWeights: s.net.Weight != nil})
	j.Report("estimating the cost", 0)
	cost := main.cost(j)
	if err := opts.admit(j, cost, order); err != nil {
		return nil, err
	}
	design := s.design(j)
	var prober *prober
	if opts.StdErrors {
		prober = newProber(j, main, design, opts.Probes)
		cost.Seconds, cost.Bytes = cost.Seconds+prober.cost.Seconds, max(cost.Bytes, prober.cost.Bytes)
		if err := opts.admit(j, cost, order); err != nil {
			return nil, err
		}
	}

	meter := &contract.Meter{Stage: "summing walks", Seconds: cost.Seconds}
	e := &Estimate{Shift: shift, Unit: s.unit, EvenOnly: !entries.Symmetric, Products: "sparse", Noise: design.noise}
	if cost.Dense {
		e.Products = "dense"
	}
	j.Report(meter.Stage, 0)
	e.Sums = main.moments(j, s.net, meter)
	if prober != nil {
		e.probes = prober.run(j, main.absent, e.Sums, meter)
	}
	e.Sums[0] = float64(min(entries.NRows, entries.NCols))
	missing, possible := main.missing()
	e.Missing = missing
	s.warn(j, missing, possible)
	return e, nil
}
