package sketch

import (
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// EigenOptions says which eigenvalues to estimate, and from which sketch.
type EigenOptions struct {
	Options
	K *int // the largest K; nil for all
}

// DefaultEigenOptions returns the defaults.
func DefaultEigenOptions() EigenOptions { return EigenOptions{Options: DefaultOptions()} }

// Eigenvalues estimates the largest eigenvalues of AᵀA, in descending order.
type Eigenvalues struct {
	Values []float64
	Bound
	Origin
}

// EstimateEigenvalues returns the eigenvalues of the sketched aᵀa, with one bound for them all.
func EstimateEigenvalues(j *job.Job, a *matrix.Matrix, o EigenOptions, bootstrap BootstrapOptions) (*Eigenvalues, error) {
	size, bootstrap, in, err := prepareRefit(j, o.Options, bootstrap, "a", a, nil)
	if err != nil {
		return nil, err
	}
	k := a.Cols
	if o.K != nil {
		if k = *o.K; k < 1 || k > a.Cols {
			return nil, fault.Invalidf("k is %d; it must be from 1 to %d, the number of columns", k, a.Cols)
		}
	}
	p, err := in.plan(j, o.Method)
	if err != nil {
		return nil, err
	}
	p.warnIfUneven(j, size)
	sides, err := p.draw(j, size, sketchKey(j.Seed()))
	if err != nil {
		return nil, err
	}
	values, err := largestEigenvalues(j, sides[0], k)
	if err != nil {
		return nil, err
	}
	spaces := make([][]float64, j.Threads())
	bound, err := refit(j, size, bootstrap, false, func(worker int, counts resample) (dense.Matrix, error) {
		other, err := largestEigenvalues(j, counts.condensed(sides[0], &spaces[worker]), k)
		if err == nil {
			floats.Sub(other, values)
		}
		return column(other), err
	})
	if !bootstrap.Paper {
		bound.Error = max(bound.Error, p.unseenError(size, bootstrap.Level))
	}
	return &Eigenvalues{values, bound, in.origin(j, o.Method)}, err
}

// prepareRefit checks the arguments of a call that refits on resamples of a sketch.
func prepareRefit(j *job.Job, o Options, bootstrap BootstrapOptions, name string, a, b *matrix.Matrix) (size int, settled BootstrapOptions, in *input, err error) {
	if size, err = o.check(MinSize); err != nil {
		return
	}
	if settled, err = bootstrap.settled(false); err != nil {
		return
	}
	in, err = newInput(j, name, a, "b", b)
	return
}

// largestEigenvalues returns k of those of aᵀa, from the smaller of aᵀa and aaᵀ.
func largestEigenvalues(j *job.Job, a dense.Matrix, k int) ([]float64, error) {
	shorter := blas.Trans
	if a.Rows < a.Cols {
		shorter = blas.NoTrans
	}
	gram := dense.Gram(j, shorter, a)
	if !allFinite(j, gram) {
		return nil, errOverflow
	}
	all, _, err := dense.SymmetricEigen(j, gram, false)
	slices.Reverse(all)
	values := make([]float64, k)
	for i := range min(k, len(all)) {
		values[i] = max(all[i], 0)
	}
	return values, err
}
