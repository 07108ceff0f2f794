package bootstrap

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// Statistic is the value of a caller's function on a sketch.
type Statistic struct {
	Value []float64
	SeededBound
	Errors []float64 // a bound for each element; all hold together at the level
}

// OfStatistic bounds the error of statistic(sa, sb), a function of the
// sketch's products. It is called with one matrix if sb is nil, and never concurrently.
func OfStatistic(j *job.Job, statistic func([]dense.Matrix) ([]float64, error), sa, sb *matrix.Matrix,
	o Options) (*Statistic, error) {
	o, err := o.WithDefaults(false)
	if err != nil {
		return nil, err
	}
	if o.Norm == Spectral {
		return nil, fault.Invalidf("norm is \"spectral\", but a statistic is a list of numbers; " +
			"use \"max\" or \"frobenius\"")
	}
	sides, err := readSketch(j, sa, sb)
	if err != nil {
		return nil, err
	}
	reference, err := sketching.ReadReference(j, o.Reference, o.ReferenceShare, sides)
	if err != nil {
		return nil, err
	}
	f := &function{call: statistic}
	value, err := f.at(j, sides, "the sketch")
	if err != nil {
		return nil, err
	}
	behind := evidence(reference.ReferenceShare != nil && !o.Paper)
	found, err := f.bootstrap(j, sides, value, o, behind)
	if err != nil {
		return nil, err
	}
	// A sample that has lost a direction can turn any value into noise, so the reference is the better test.
	tested, expected := sides, value
	if behind == Checked {
		tested = reference.Split(sides)
		expected, err = f.at(j, tested, "the sketch's reference")
	}
	var turned []float64
	if err == nil {
		turned, err = f.at(j, rotated(j, tested), "a rotation of the sketch")
	}
	switch {
	case err != nil && !f.refused:
		return nil, err
	case err != nil || !invariant(turned, expected, found.Errors.Data):
		j.Warnf("statistic is not a function of the products of the sketch's columns: it changed when the rows were " +
			"rotated, so its bound is void. " +
			"Means, centring (as in cor and cov) and single rows do that; centre the data before sketching it, " +
			"and use cross-products")
	case behind == Checked:
		// Where the value is such noise, so are the draws, and the measured error stands alone.
		own, err := f.at(j, rotated(j, sides), "a rotation of the sketch")
		if err != nil && !f.refused {
			return nil, err
		}
		if err != nil || !invariant(own, value, found.Errors.Data) {
			found.Error = 0
			clear(found.Errors.Data)
		}
		if err := found.Cover(j, array.Column(floats.SubTo(turned, expected, value)),
			*reference.ReferenceShare); err != nil {
			return nil, err
		}
	}
	return &Statistic{value, SeededBound{found.Bound, j.Seed()}, found.Errors.Data}, nil
}

// function is a caller's statistic, which must always give as many finite numbers.
type function struct {
	call    func([]dense.Matrix) ([]float64, error)
	length  int
	refused bool // it has run, but given something else
}

func (f *function) at(j *job.Job, arguments []dense.Matrix, what string) ([]float64, error) {
	value, err := f.call(arguments)
	if f.refused = false; err != nil {
		return nil, err
	}
	f.length = cmp.Or(f.length, len(value))
	if len(value) == 0 || !array.AllFinite(j, array.Column(value)) {
		err = fault.Invalidf("statistic gave NaN, infinity or nothing on %s; it must return finite numbers, "+
			"also when rows repeat", what)
	} else if len(value) != f.length {
		err = fault.Invalidf("statistic gave %d numbers on the sketch but %d on %s; it must always give as many", f.length,
			len(value), what)
	}
	f.refused = err != nil
	return value, err
}

// bootstrap bounds the error of the function's value on a sketch. Where a check will follow, it
// goes only part of the way to each resample and scales the change up, so that none loses a direction.
func (f *function) bootstrap(j *job.Job, sides []dense.Matrix, value []float64, o Options, behind evidence) (Bands,
	error) {
	const part = 0.25
	changes, err := resampled(j, sides[0].Rows, *o.Draws, *o.Draws, func(_ int, counts Resample) (dense.Matrix, error) {
		arguments, gain := make([]dense.Matrix, len(sides)), 1.0
		if behind == Checked {
			floats.Scale(part, counts)
			floats.AddConst(1-part, counts)
			gain = 1 / part
		}
		for k, side := range sides {
			if behind == Checked {
				arguments[k] = counts.Condensed(side, new([]float64))
			} else {
				arguments[k] = counts.expanded(side)
			}
		}
		other, err := f.at(j, arguments, "a resample of the sketch")
		if err != nil {
			return dense.Matrix{}, err
		}
		change := floats.SubTo(make([]float64, len(value)), other, value)
		floats.Scale(gain, change)
		return array.Column(change), nil
	})
	if err != nil {
		return Bands{}, err
	}
	if behind == Checked || o.Paper {
		return o.bands(j, changes, sides[0].Rows, behind)
	}
	floors := restoreBias(changes)
	found, err := o.bands(j, changes, sides[0].Rows, behind)
	for at := range found.Errors.Data {
		found.Errors.Data[at] = max(found.Errors.Data[at], floors[at])
	}
	return found, err
}

// restoreBias scales up the part of the changes that they have in common. Where a statistic is
// not smooth, as at tied eigenvalues, its bias grows as the noise's deviation. A resample has √2
// times the sketch's, and so shows only √2 − 1 of that bias. A mean within its own noise stays.
//
// Chance can hide one element's bias, so it also returns what each would have if it were as
// many of its deviations as the worst one's.
func restoreBias(changes []dense.Matrix) (likeWorst []float64) {
	values, worst := make([]float64, len(changes)), 0.0
	for at := range changes[0].Data {
		for d, change := range changes {
			values[d] = change.Data[at]
		}
		mean, deviation := stat.MeanStdDev(values, nil)
		shown := max(math.Abs(mean)-stat.StdErr(deviation, float64(len(values))), 0)
		bias := shown / (math.Sqrt2 - 1)
		for _, change := range changes {
			change.Data[at] += math.Copysign(bias-shown, mean)
		}
		// A change that is the same in every draw is rounding.
		if deviation > shown/100 {
			worst = max(worst, bias/deviation)
		}
		likeWorst = append(likeWorst, deviation)
	}
	floats.Scale(worst, likeWorst)
	return likeWorst
}

// rotated returns a sketch with the same products: each pair of rows is turned by a random angle,
// and a reflection then swaps the first row with the rows' mean direction.
func rotated(j *job.Job, sides []dense.Matrix) (turned []dense.Matrix) {
	key := random.New(j.Seed(), "rotation")
	for _, side := range sides {
		side = dense.Clone(side)
		for i := 0; i+1 < side.Rows; i += 2 {
			sin, cos := math.Sincos(2 * math.Pi * key.Uniform(uint64(i)))
			x, y := dense.Row(side, i), dense.Row(side, i+1)
			for c := range x {
				x[c], y[c] = cos*x[c]+sin*y[c], cos*y[c]-sin*x[c]
			}
		}
		// The mirror's normal is the first unit vector less the constant one.
		level := 1 / math.Sqrt(float64(side.Rows))
		along := slices.Clone(dense.Row(side, 0))
		for i := range side.Rows {
			floats.AddScaled(along, -level, dense.Row(side, i))
		}
		floats.Scale(1/(1-level), along)
		floats.Sub(dense.Row(side, 0), along)
		for i := range side.Rows {
			floats.AddScaled(dense.Row(side, i), level, along)
		}
		turned = append(turned, side)
	}
	return turned
}

// invariant reports whether two values differ by rounding: little beside each element's bound, or beside the values.
func invariant(turned, value, errors []float64) bool {
	const ofBound, ofValue = 1e-3, 1e-10
	floor := ofValue * floats.Norm(value, math.Inf(1))
	for at, other := range turned {
		if math.Abs(other-value[at]) > ofBound*errors[at]+floor {
			return false
		}
	}
	return true
}
