package product

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// EigenOptions says which eigenvalues to estimate, and from which sketch.
type EigenOptions struct {
	sketching.Options
	K *int // the largest K; nil for all
}

// DefaultEigenOptions returns the defaults.
func DefaultEigenOptions() EigenOptions { return EigenOptions{Options: sketching.DefaultOptions()} }

// Eigenvalues estimates the largest eigenvalues of AᵀA, in descending order.
type Eigenvalues struct {
	Values []float64
	bootstrap.Bound
	sketching.Origin
	Errors []float64 // a bound for each value; all hold together at the level
}

// EstimateEigenvalues returns the eigenvalues of the sketched aᵀa, with their bounds.
//
// The bootstrap moves each value to first order. It cannot see the bias of tied values, nor
// rows that were not sampled; a reference, from all rows, shows both.
func EstimateEigenvalues(j *job.Job, a *matrix.Matrix, o EigenOptions, how bootstrap.Options) (*Eigenvalues, error) {
	size, how, in, err := bootstrap.Prepare(j, o.Options, how, "a", a)
	if err != nil {
		return nil, err
	}
	k := a.Cols
	if o.K != nil {
		k = *o.K
		if k < 1 || k > a.Cols {
			return nil, fault.Invalidf("k is %d; it must be from 1 to %d, the number of columns", k, a.Cols)
		}
	}
	sides, err := sketching.Draw(j, in, o.Method, size)
	if err != nil {
		return nil, err
	}
	all, directions, err := whiten.Singular(j, sides[0])
	if err != nil {
		return nil, err
	}
	values := squares(all, k)
	leading := dense.Slice(directions, 0, min(k, directions.Rows), 0, a.Cols)
	found, err := bootstrap.Refit(j, size, how, bootstrap.Checked,
		eigenvalueChange(j, sides[0], leading, values, how.Paper))
	if err == nil && !how.Paper && in.NRows > 0 {
		err = checkEigenvalues(j, in, &found, sides, values, directions)
	}
	if err == nil && !array.AllFinite(j, array.Column(values), found.Errors) {
		err = array.ErrOverflow
	}
	return &Eigenvalues{values, found.Bound, sketching.OriginOf(j, in, o.Method), found.Errors.Data}, err
}

// eigenvalueChange returns how a resample moves the values: by Σ (count − 1) (row·vector)², or
// as published, by a new decomposition.
func eigenvalueChange(j *job.Job, sketch, leading dense.Matrix, values []float64, paper bool) func(int,
	bootstrap.Resample) (dense.Matrix, error) {
	if paper {
		spaces := make([][]float64, j.Threads())
		return func(worker int, counts bootstrap.Resample) (dense.Matrix, error) {
			other, _, err := whiten.Singular(j, counts.Condensed(sketch, &spaces[worker]))
			change := squares(other, len(values))
			floats.Sub(change, values)
			return array.Column(change), err
		}
	}
	parts := dense.Mul(j, blas.NoTrans, blas.Trans, sketch, leading)
	floats.Mul(parts.Data, parts.Data)
	return func(_ int, counts bootstrap.Resample) (dense.Matrix, error) {
		change := make([]float64, len(values))
		for i, count := range counts {
			floats.AddScaled(change[:parts.Cols], count-1, dense.Row(parts, i))
		}
		return array.Column(change), nil
	}
}

// checkEigenvalues widens the bands to the distance from a reference's eigenvalues.
func checkEigenvalues(j *job.Job, in *rowwise.Input, found *bootstrap.Bands, sides []dense.Matrix, values []float64,
	directions dense.Matrix) (err error) {
	// Nyström's values are lower bounds, and near the truth once it has some directions to spare.
	// Up to referenceColumns, a whole reference is quick to decompose.
	const spareDirections, nystromShare, referenceColumns = 32, 0.1, 1024
	k, d := len(values), directions.Cols
	var root dense.Matrix
	share := nystromShare
	if d > referenceColumns && d > 4*(k+spareDirections) {
		root, _ = whiten.Nystrom(j, in, dense.Slice(directions, 0, min(k+spareDirections, directions.Rows), 0, d))
	} else {
		reference, err := sketching.NewReference(j, in, sides)
		if err != nil {
			return err
		}
		root, share = reference.Reference, *reference.ReferenceShare
	}
	truer, vectors, err := whiten.Singular(j, root)
	if err != nil {
		return err
	}
	// Each column is rounded on its own scale, and each singular value on the largest's.
	lengths := array.ColumnLengths(root)
	floors := make([]float64, k)
	for i := range min(k, len(truer)) {
		own, rounding := 0.0, 0x1p-50*math.Sqrt(float64(d))
		for c, entry := range dense.Row(vectors, i) {
			own += math.Abs(entry) * lengths[c]
		}
		floors[i] = rounding*own*own + rounding*truer[0]*(2*truer[i]+rounding*truer[0])
	}
	measured := squares(truer, k)
	floats.Sub(measured, values)
	if err := found.Cover(j, array.Column(measured), share); err != nil {
		return err
	}
	return found.Widen(j, array.Column(floors))
}

// squares returns those of the first k values, and 0 for any that are lacking.
func squares(values []float64, k int) []float64 {
	out := make([]float64, k)
	for i := range min(k, len(values)) {
		out[i] = values[i] * values[i]
	}
	return out
}
