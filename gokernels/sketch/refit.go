package sketch

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// resample is the times that each row of a sketch was drawn, with replacement.
type resample []float64

// condensed returns each row that was drawn, times the root of its count: the
// same products as the resample's, from 63% of the rows.
func (counts resample) condensed(a dense.Matrix, space *[]float64) dense.Matrix {
	out := dense.Matrix{Cols: a.Cols, Stride: a.Cols, Data: resize(space, a.Rows*a.Cols)}
	for i, count := range counts {
		if count > 0 {
			floats.ScaleTo(dense.Row(out, out.Rows), math.Sqrt(count), dense.Row(a, i))
			out.Rows++
		}
	}
	return out
}

// expanded returns each row as often as it was drawn.
func (counts resample) expanded(a dense.Matrix) dense.Matrix {
	out, at := dense.New(a.Rows, a.Cols), 0
	for i, count := range counts {
		for range int(count) {
			copy(dense.Row(out, at), dense.Row(a, i))
			at++
		}
	}
	return out
}

// refit bounds the error of any estimate by the non-parametric bootstrap. change
// returns how a resample moves the estimate; it runs on several workers, unless serial.
func refit(j *job.Job, size int, o BootstrapOptions, serial bool, change func(worker int, counts resample) (dense.Matrix, error)) (Bound, error) {
	key := random.New(j.Seed(), "bootstrap")
	draws, grain := job.Make[float64](*o.Draws), 1
	if serial {
		grain = len(draws)
	}
	progress := newMeter(j, "bootstrapping", len(draws))
	spaces := make([][]float64, j.Threads())
	err := j.Try(len(draws), grain, func(worker, lo, hi int) error {
		for d := lo; d < hi; d++ {
			counts := resize(&spaces[worker], size)
			resampleCounts(counts, key.Sub(d))
			difference, err := change(worker, counts)
			if err != nil {
				return err
			}
			if draws[d], err = normOf(j, difference, o.Norm); err != nil {
				return err
			}
			progress.add(1)
		}
		return nil
	})
	if err != nil {
		return Bound{}, err
	}
	return o.bound(j, draws, size, size)
}
