package points

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/distance"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

const (
	// By default a basis has up to mostCenters functions, or fewer to keep their values at all points within
	// basisEntries, which take 270 MB. The work grows with the square of their number.
	mostCenters, leastCenters, basisEntries = 1000, 100, 1 << 25
	// Without a gamma the Gaussians fall to 1/e at this quantile of the distances between centres. That is near
	// the median in many dimensions, and in few it is narrow enough to follow a curved manifold.
	widthQuantile = 0.1
)

// Basis is the Gaussians exp(−Gamma |x − c|²), for each row c of Centers.
type Basis struct {
	Centers dense.Matrix
	Gamma   float64
}

// NewBasis centres Gaussians on a fixed random choice of the distinct points, or on all if they are few.
// A nil count or gamma is chosen from the points.
func NewBasis(j *job.Job, points *matrix.Matrix, count *int, gamma *float64) (*Basis, error) {
	x, err := read(j, points, "points", Euclidean)
	if err != nil {
		return nil, err
	}
	size := min(max(basisEntries/x.Rows, leastCenters), mostCenters)
	if count != nil {
		if size = *count; size < 1 {
			return nil, fault.Invalidf("centers is %d; it must be at least 1", size)
		}
	}
	rows := findDistinct(j, x).Chosen
	if size < len(rows) {
		rand.New(rand.NewPCG(0, 0)).Shuffle(len(rows), func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
		rows = rows[:size]
		slices.Sort(rows)
	}
	b := &Basis{Centers: dense.New(len(rows), x.Cols)}
	for at, row := range rows {
		copy(dense.Row(b.Centers, at), dense.Row(x, int(row)))
	}
	if gamma != nil {
		b.Gamma = *gamma
		return b, fault.CheckPositive("gamma", b.Gamma)
	}
	b.Gamma = 1 / b.squaredWidth(j)
	return b, nil
}

func (b *Basis) squaredWidth(j *job.Job) float64 {
	var squares []float64
	step := array.CeilDiv(b.Centers.Rows, 300)
	for u := 0; u < b.Centers.Rows; u += step {
		j.Check()
		for v := 0; v < u; v += step {
			squares = append(squares, distance.Squared(dense.Row(b.Centers, u), dense.Row(b.Centers, v)))
		}
	}
	if len(squares) == 0 {
		return 1
	}
	slices.Sort(squares)
	return max(stat.Quantile(widthQuantile, stat.Empirical, squares, nil), 0x1p-1000)
}

// At returns the functions' values, with a row for each point. The errors call the points name.
func (b *Basis) At(j *job.Job, points *matrix.Matrix, name string) (dense.Matrix, error) {
	if err := job.Fits(8*float64(points.Rows)*float64(b.Centers.Rows), "the kernel at the centers"); err != nil {
		return dense.Matrix{}, err
	}
	values := dense.New(points.Rows, b.Centers.Rows)
	return values, b.each(j, points, name, func(i int, row []float64) { copy(dense.Row(values, i), row) })
}

// Combine returns At(points) × coefficients + intercept, without holding the first.
func (b *Basis) Combine(j *job.Job, points *matrix.Matrix, coefficients dense.Matrix,
	intercept []float64) (dense.Matrix, error) {
	if coefficients.Rows != b.Centers.Rows || coefficients.Cols != len(intercept) || len(intercept) == 0 {
		return dense.Matrix{}, fault.Invalidf("coefficients is %d x %d, for %d centers and %d intercepts",
			coefficients.Rows, coefficients.Cols, b.Centers.Rows, len(intercept))
	}
	if err := cmp.Or(fault.CheckPositive("gamma", b.Gamma), checkSameSpace(b.Centers.Cols, points)); err != nil {
		return dense.Matrix{}, err
	}
	columns, values := dense.Transpose(coefficients), dense.New(points.Rows, coefficients.Cols)
	return values, b.each(j, points, "new_points", func(i int, row []float64) {
		for c := range intercept {
			dense.Row(values, i)[c] = intercept[c] + floats.Dot(row, dense.Row(columns, c))
		}
	})
}

// each visits the functions' values at each point, on all workers.
func (b *Basis) each(j *job.Job, points *matrix.Matrix, name string, visit func(i int, row []float64)) error {
	x, err := read(j, points, name, Euclidean)
	if err != nil {
		return err
	}
	progress := job.NewMeter(j, "evaluating the kernel", x.Rows)
	j.For(x.Rows, 64, func(_, lo, hi int) {
		row := make([]float64, b.Centers.Rows)
		for i := lo; i < hi; i++ {
			j.Check()
			for c := range row {
				// Far values are 0, as their products would be subnormal and slow.
				row[c] = 0
				if exponent := b.Gamma * distance.Squared(dense.Row(x, i), dense.Row(b.Centers, c)); exponent < underflow/4 {
					row[c] = math.Exp(-exponent)
				}
			}
			visit(i, row)
		}
		progress.Add(hi - lo)
	})
	return nil
}
