package points

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/distance"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// A coordinate's square, and the sum of many, must stay within float64.
const largestCoordinate = 1e150

// The metrics.
const (
	Euclidean = "euclidean"
	Cosine    = "cosine"
)

// read checks a caller's points, one to a row, and returns them, perhaps as a view. For the cosine
// metric they are scaled to unit length, where Euclidean distances order as the angles do.
func read(j *job.Job, m *matrix.Matrix, name, metric string) (dense.Matrix, error) {
	if err := fault.CheckChoice("metric", metric, Euclidean, Cosine); err != nil {
		return dense.Matrix{}, err
	}
	if m.Rows == 0 || m.Cols == 0 {
		return dense.Matrix{}, fault.Invalidf("%s is %d x %d; it needs a row for each point, and at least one column", name,
			m.Rows, m.Cols)
	}
	j.Report("checking the points", 0)
	borrowed := m.Layout == matrix.RowMajor && m.Values.F64 != nil && metric == Euclidean
	x := dense.Matrix{Rows: m.Rows, Cols: m.Cols, Stride: m.Stride, Data: m.Values.F64}
	if !borrowed {
		x = dense.New(m.Rows, m.Cols)
	}
	if !m.Dense() {
		m.Each(j, func(row, col int, value float64) { dense.Row(x, row)[col] += value })
	}
	origin := make([]float64, m.Cols)
	return x, j.Try(m.Rows, array.CeilDiv(1<<16, m.Cols), func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			row := dense.Row(x, i)
			if m.Dense() && !borrowed {
				readRow(row, m, i)
			}
			if !(distance.Squared(row, origin) < largestCoordinate*largestCoordinate) {
				return errCoordinate(name, i, row)
			}
			if metric == Cosine {
				length := floats.Norm(row, 2)
				if length < 0x1p-1022 {
					return fault.Invalidf("row %d of %s is all zero, and so has no angle to the others; drop it, "+
						"or use the metric %q", fault.Index(i), name, Euclidean)
				}
				floats.Scale(1/length, row)
			}
		}
		return nil
	})
}

// readRow copies row i of a dense matrix.
func readRow(row []float64, m *matrix.Matrix, i int) {
	if m.Layout == matrix.ColMajor {
		matrix.Read(row, m.Values, i, m.Stride)
	} else {
		matrix.Read(row, m.Values, i*m.Stride, 1)
	}
}

func errCoordinate(name string, i int, row []float64) error {
	if col := slices.IndexFunc(row, func(value float64) bool { return value-value != 0 }); col >= 0 {
		return fault.Invalidf("row %d of %s has %v in column %d; every value must be finite, so drop or fill in that row",
			fault.Index(i), name, row[col], fault.Index(col))
	}
	return fault.Invalidf("row %d of %s is longer than %g, and its squared distances overflow; scale the points down",
		fault.Index(i), name, largestCoordinate)
}
