package sketch

import (
	"math"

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
	Errors []float64 // a bound for each value; all hold together at the level
}

// EstimateEigenvalues returns the eigenvalues of the sketched aᵀa, with their bounds.
//
// The bootstrap moves each value to first order. It cannot see the bias of tied values, nor
// rows that were not sampled; a reference, from all rows, shows both.
func EstimateEigenvalues(j *job.Job, a *matrix.Matrix, o EigenOptions, bootstrap BootstrapOptions) (*Eigenvalues, error) {
	size, bootstrap, in, err := prepareRefit(j, o.Options, bootstrap, "a", a)
	if err != nil {
		return nil, err
	}
	k := a.Cols
	if o.K != nil {
		if k = *o.K; k < 1 || k > a.Cols {
			return nil, fault.Invalidf("k is %d; it must be from 1 to %d, the number of columns", k, a.Cols)
		}
	}
	sides, err := in.sketch(j, o.Method, size)
	if err != nil {
		return nil, err
	}
	all, directions, err := singular(j, sides[0])
	if err != nil {
		return nil, err
	}
	values, leading := squares(all, k), dense.Slice(directions, 0, min(k, directions.Rows), 0, a.Cols)
	found, err := refit(j, size, bootstrap, checked, eigenvalueChange(j, sides[0], leading, values, bootstrap.Paper))
	if err == nil && !bootstrap.Paper && in.rows > 0 {
		err = in.checkEigenvalues(j, &found, sides, values, directions)
	}
	if err == nil && !allFinite(j, column(values), found.errors) {
		err = errOverflow
	}
	return &Eigenvalues{values, found.Bound, in.origin(j, o.Method), found.errors.Data}, err
}

// eigenvalueChange returns how a resample moves the values: by Σ (count − 1) (row·vector)², or
// as published, by a new decomposition.
func eigenvalueChange(j *job.Job, sketch, leading dense.Matrix, values []float64, paper bool) func(int, resample) (dense.Matrix, error) {
	if paper {
		spaces := make([][]float64, j.Threads())
		return func(worker int, counts resample) (dense.Matrix, error) {
			other, _, err := singular(j, counts.condensed(sketch, &spaces[worker]))
			change := squares(other, len(values))
			floats.Sub(change, values)
			return column(change), err
		}
	}
	parts := dense.Mul(j, blas.NoTrans, blas.Trans, sketch, leading)
	floats.Mul(parts.Data, parts.Data)
	return func(_ int, counts resample) (dense.Matrix, error) {
		change := make([]float64, len(values))
		for i, count := range counts {
			floats.AddScaled(change[:parts.Cols], count-1, dense.Row(parts, i))
		}
		return column(change), nil
	}
}

// checkEigenvalues widens the bands to the distance from a reference's eigenvalues.
func (in *input) checkEigenvalues(j *job.Job, found *bands, sides []dense.Matrix, values []float64, directions dense.Matrix) (err error) {
	// Nyström's values are lower bounds, and near the truth once it has some directions to spare.
	// Up to referenceColumns, a whole reference is quick to decompose.
	const spareDirections, nystromShare, referenceColumns = 32, 0.1, 1024
	k, d := len(values), directions.Cols
	var root dense.Matrix
	share := nystromShare
	if d > referenceColumns && d > 4*(k+spareDirections) {
		root, _ = in.nystrom(j, dense.Slice(directions, 0, min(k+spareDirections, directions.Rows), 0, d))
	} else {
		reference, err := in.reference(j, sides)
		if err != nil {
			return err
		}
		root, share = reference.Reference, *reference.ReferenceShare
	}
	truer, vectors, err := singular(j, root)
	if err != nil {
		return err
	}
	// Each column is rounded on its own scale, and each singular value on the largest's.
	lengths, floors := columnLengths(root), make([]float64, k)
	for i := range min(k, len(truer)) {
		own, rounding := 0.0, 0x1p-50*math.Sqrt(float64(d))
		for c, entry := range dense.Row(vectors, i) {
			own += math.Abs(entry) * lengths[c]
		}
		floors[i] = rounding*own*own + rounding*truer[0]*(2*truer[i]+rounding*truer[0])
	}
	measured := squares(truer, k)
	floats.Sub(measured, values)
	if err := found.cover(j, column(measured), share); err != nil {
		return err
	}
	return found.widen(j, column(floors))
}

// squares returns those of the first k values, and 0 for any that are lacking.
func squares(values []float64, k int) []float64 {
	out := make([]float64, k)
	for i := range min(k, len(values)) {
		out[i] = values[i] * values[i]
	}
	return out
}

// singular returns a's descending singular values, and its right singular vectors as rows.
func singular(j *job.Job, a dense.Matrix) (values []float64, vectors dense.Matrix, err error) {
	if a.Rows > a.Cols {
		gram := dense.Gram(j, blas.Trans, a)
		if !allFinite(j, gram) {
			return nil, vectors, errOverflow
		}
		a = rootOf(j, gram)
	}
	if !allFinite(j, a) {
		return nil, vectors, errOverflow
	}
	_, values, vectors, err = dense.SVD(j, a)
	return values, vectors, err
}
