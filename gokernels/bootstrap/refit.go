package bootstrap

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// Resample is the times that each row of a sketch was drawn, with replacement.
type Resample []float64

// Condensed returns each row that was drawn, times the root of its count: the
// same products as the resample's, from 63% of the rows.
func (counts Resample) Condensed(a dense.Matrix, space *[]float64) dense.Matrix {
	out := dense.Matrix{Cols: a.Cols, Stride: a.Cols, Data: array.Resize(space, a.Rows*a.Cols)}
	for i, count := range counts {
		if count > 0 {
			floats.ScaleTo(dense.Row(out, out.Rows), math.Sqrt(count), dense.Row(a, i))
			out.Rows++
		}
	}
	return out
}

// expanded returns each row as often as it was drawn.
func (counts Resample) expanded(a dense.Matrix) dense.Matrix {
	out, at := dense.New(a.Rows, a.Cols), 0
	for i, count := range counts {
		for range int(count) {
			copy(dense.Row(out, at), dense.Row(a, i))
			at++
		}
	}
	return out
}

// Prepare checks the arguments of a call that bootstraps an estimate from one matrix's sketch.
func Prepare(j *job.Job, o sketching.Options, bootstrap Options, name string, a *matrix.Matrix) (size int,
	settled Options, in *rowwise.Input, err error) {
	if size, err = o.CheckedSize(MinSize); err != nil {
		return
	}
	if settled, err = bootstrap.WithDefaults(false); err != nil {
		return
	}
	in, err = rowwise.NewInput(j, name, a, "", nil)
	return
}

// Refit bounds the error of any estimate by the non-parametric bootstrap. change
// returns how a resample moves the estimate, as a compact matrix; it runs on several workers.
func Refit(j *job.Job, size int, o Options, behind evidence,
	change func(worker int, counts Resample) (dense.Matrix, error)) (Bands, error) {
	changes, err := resampled(j, size, *o.Draws, 1, change)
	if err != nil {
		return Bands{}, err
	}
	return o.bands(j, changes, size, behind)
}

// resampled returns the changes under so many resamples, of which one worker takes grain in a row.
func resampled(j *job.Job, size, draws, grain int,
	change func(worker int, counts Resample) (dense.Matrix, error)) ([]dense.Matrix, error) {
	key := random.New(j.Seed(), "bootstrap")
	changes := job.Make[dense.Matrix](draws)
	progress := job.NewMeter(j, "bootstrapping", draws)
	spaces := make([][]float64, j.Threads())
	return changes, j.Try(draws, grain, func(worker, lo, hi int) (err error) {
		for d := lo; d < hi && err == nil; d++ {
			counts := array.Resize(&spaces[worker], size)
			resampleCounts(counts, key.Sub(d))
			changes[d], err = change(worker, counts)
			if err == nil && d == 0 {
				err = job.Fits(16*float64(draws)*float64(len(changes[0].Data)), "the bootstrap's draws")
			}
			progress.Add(1)
		}
		return err
	})
}
