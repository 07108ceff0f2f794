package bootstrap

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// Bands is a bound on the norm of an estimate's error, and one on each of its elements.
type Bands struct {
	Bound
	Errors dense.Matrix // all hold together at the level
}

// evidence says what stands behind a bootstrap.
type evidence bool

const (
	Checked     evidence = true  // a measurement on the input will widen the bands where they fall short
	sketchAlone evidence = false // the bands must allow for their own noise
)

// bands turns a bootstrap's changes of an estimate into bounds. Each element has its own
// deviation, and all share the multiple of it that the largest studentised change stays within.
func (o Options) bands(j *job.Job, changes []dense.Matrix, size int, behind evidence) (b Bands, err error) {
	count, shape := float64(len(changes)), changes[0]
	stacked := dense.New(len(changes), len(shape.Data))
	norms := make([]float64, len(changes))
	studentised := make([]float64, len(changes))
	for d, change := range changes {
		copy(dense.Row(stacked, d), change.Data)
		if norms[d], err = NormOf(j, change, o.Norm); err != nil {
			return b, err
		}
	}
	if b.Bound, err = o.bound(j, norms, size, size, behind); err != nil {
		return b, err
	}
	lengths := array.ColumnLengths(stacked)
	for d := range changes {
		for at, change := range dense.Row(stacked, d) {
			share := math.Abs(array.Ratio(change, lengths[at]))
			if behind == sketchAlone && !o.Paper {
				// The true error is not among the draws that gave the deviation, so a draw must not be.
				share /= math.Sqrt(max(1-share*share, 0.25) * count / (count - 1))
			}
			studentised[d] = max(studentised[d], share)
		}
	}
	multiple, err := o.bound(j, studentised, size, size, behind)
	b.Errors = dense.New(shape.Rows, shape.Cols)
	for at, length := range lengths {
		b.Errors.Data[at] = multiple.Error * length
	}
	return b, err
}

// Widen adds an error that is known not to be exceeded, such as rounding's.
func (b *Bands) Widen(j *job.Job, floors dense.Matrix) error {
	for at, floor := range floors.Data {
		b.Errors.Data[at] += floor
	}
	norm, err := NormOf(j, floors, b.Norm)
	b.Error += norm
	return err
}

// Cover makes the bands hold an error that was measured, to within a share of itself or of them.
func (b *Bands) Cover(j *job.Job, measured dense.Matrix, share float64) error {
	for at, value := range measured.Data {
		b.Errors.Data[at] = covering(b.Errors.Data[at], math.Abs(value), share)
	}
	return b.Bound.cover(j, measured, share)
}

func (b *Bound) cover(j *job.Job, measured dense.Matrix, share float64) error {
	norm, err := NormOf(j, measured, b.Norm)
	b.Error = covering(b.Error, norm, share)
	if math.IsInf(b.Error, 0) {
		return array.ErrOverflow
	}
	return err
}

func covering(bound, measured, share float64) float64 {
	return max(bound, measured+share*max(bound, measured))
}
