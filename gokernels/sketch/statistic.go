package sketch

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Statistic is the value of a caller's function on a sketch.
type Statistic struct {
	Value []float64
	SeededBound
}

// BootstrapStatistic bounds the error of statistic(sa, sb), a function of the
// sketch's products. It is called with one matrix if sb is nil, and never concurrently.
func BootstrapStatistic(j *job.Job, statistic func([]dense.Matrix) ([]float64, error), sa, sb *matrix.Matrix, o BootstrapOptions) (*Statistic, error) {
	o, err := o.settled(false)
	if err != nil {
		return nil, err
	}
	if o.Norm == Spectral {
		return nil, fault.Invalidf("norm is \"spectral\", but a statistic is a list of numbers; use \"max\" or \"frobenius\"")
	}
	sides, err := readSketch(j, sa, sb)
	if err != nil {
		return nil, err
	}
	evaluate := func(arguments []dense.Matrix, on string) ([]float64, error) {
		value, err := statistic(arguments)
		if err == nil && (len(value) == 0 || !allFinite(j, column(value))) {
			err = fault.Invalidf("statistic gave NaN, infinity or nothing on %s; it must return finite numbers, also when rows repeat", on)
		}
		return value, err
	}
	value, err := evaluate(sides, "the sketch")
	if err != nil {
		return nil, err
	}
	bound, err := refit(j, sides[0].Rows, o, true, func(_ int, counts resample) (dense.Matrix, error) {
		var arguments []dense.Matrix
		for _, side := range sides {
			arguments = append(arguments, counts.expanded(side))
		}
		other, err := evaluate(arguments, "a resample of the sketch")
		if err != nil {
			return dense.Matrix{}, err
		}
		if len(other) != len(value) {
			return dense.Matrix{}, fault.Invalidf("statistic gave %d numbers on the sketch but %d on a resample; it must always give as many", len(value), len(other))
		}
		return column(floats.SubTo(make([]float64, len(value)), other, value)), nil
	})
	return &Statistic{value, SeededBound{bound, j.Seed()}}, err
}
