package points

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/nearest"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// InterpolateOptions configures Interpolate.
type InterpolateOptions struct {
	K      int
	Metric string
}

// DefaultInterpolateOptions returns the defaults of Interpolate.
func DefaultInterpolateOptions() InterpolateOptions {
	of := DefaultNeighborOptions()
	return InterpolateOptions{K: of.K, Metric: of.Metric}
}

// Interpolate carries values from points to new points. Each gets the mean over its K nearest distinct
// points, with a neighbour graph's local weights, or the values of a point that it equals. Equal points
// count as one, with their mean values. A row of values that holds a NaN is left out.
func Interpolate(j *job.Job, points, values, newPoints *matrix.Matrix, o InterpolateOptions) (dense.Matrix, error) {
	search := NeighborOptions{K: o.K, Weights: Local, Recall: DefaultNeighborOptions().Recall}
	if err := cmp.Or(search.check(), checkSameSpace(points.Cols, newPoints)); err != nil {
		return dense.Matrix{}, err
	}
	if values.Rows != points.Rows || values.Cols == 0 || !values.Dense() {
		return dense.Matrix{}, fault.Invalidf("values is %d x %d; it must be dense, with a row for each of the %d points",
			values.Rows, values.Cols, points.Rows)
	}
	x, err := read(j, points, "points", o.Metric)
	if err != nil {
		return dense.Matrix{}, err
	}
	queries, err := read(j, newPoints, "new_points", o.Metric)
	if err != nil {
		return dense.Matrix{}, err
	}
	d := findDistinct(j, x)
	known, means, err := d.means(j, values)
	if err != nil {
		return dense.Matrix{}, err
	}
	lists, err := nearest.Find(j, known, nearest.Set{Matrix: queries, Chosen: array.Count(queries.Rows)},
		min(max(o.K, localNeighbor), len(known.Chosen)), search.Recall)
	if err != nil {
		return dense.Matrix{}, err
	}
	found := dense.New(queries.Rows, values.Cols)
	j.For(queries.Rows, 256, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			rows, squares := lists.Of(i)
			scale, total, count := localScale(squares), 0.0, min(o.K, len(rows))
			if squares[0] == 0 {
				count = 1
			}
			for at, row := range rows[:count] {
				weight := search.weigh(squares[at], scale)
				floats.AddScaled(dense.Row(found, i), weight, dense.Row(means, int(d.group[row])))
				total += weight
			}
			floats.Scale(1/total, dense.Row(found, i))
		}
	})
	return found, nil
}

func checkSameSpace(cols int, newPoints *matrix.Matrix) error {
	if newPoints.Cols != cols {
		return fault.Invalidf("new_points is %d x %d; it needs a row for each point, and the %d columns of the fitted ones",
			newPoints.Rows, newPoints.Cols, cols)
	}
	return nil
}

// means returns the groups that have values, and each group's mean.
func (d *distinct) means(j *job.Job, values *matrix.Matrix) (nearest.Set, dense.Matrix, error) {
	means, counts := dense.New(len(d.Chosen), values.Cols), job.Make[float64](len(d.Chosen))
	known, row := nearest.Set{Matrix: d.Matrix}, make([]float64, values.Cols)
	for i, group := range d.group {
		j.Check()
		readRow(row, values, i)
		if floats.HasNaN(row) {
			continue
		}
		if math.IsInf(floats.Norm(row, math.Inf(1)), 1) {
			return known, means, fault.Invalidf("row %d of values is infinite", fault.Index(i))
		}
		counts[group]++
		floats.Scale(1-1/counts[group], dense.Row(means, int(group)))
		floats.AddScaled(dense.Row(means, int(group)), 1/counts[group], row)
	}
	for group, first := range d.Chosen {
		if counts[group] > 0 {
			known.Chosen = append(known.Chosen, first)
		}
	}
	if len(known.Chosen) == 0 {
		return known, means, fault.Invalidf("every row of values holds a NaN, so there is nothing to interpolate")
	}
	return known, means, nil
}
