package covariance

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// components are the principal components of some samples that have any variance.
type components struct {
	variances []float64    // descending: the sample covariance matrix's eigenvalues
	scores    dense.Matrix // the left singular vectors of the samples, as columns
	axes      dense.Matrix // the right ones as rows, if they were asked for
	freedom   float64      // the number of samples, less one if their mean was removed
	features  int
}

// principal finds each variance to high relative accuracy, whatever the columns' units. A Gram
// matrix resolves only its larger eigenvalues, so those components are projected out of the
// samples, which is accurate column by column, and the others are found from what is left.
func principal(j *job.Job, samples dense.Matrix, freedom int, withAxes bool) (components, error) {
	const resolved, rounding = 1e-8, 1e-12
	x := dense.Clone(samples)
	c := components{scores: dense.New(x.Rows, 0), axes: dense.New(0, x.Cols), freedom: float64(freedom), features: x.Cols}
	lengths := columnLengths(x)
	most := min(freedom, x.Rows, x.Cols)
	for {
		largest := floats.Norm(x.Data, math.Inf(1))
		if largest < 1e-140 {
			return c, nil
		}
		values, scores, err := leftVectors(j, x, resolved, most-len(c.variances))
		if err != nil {
			return c, err
		}
		for _, value := range values {
			c.variances = append(c.variances, value/c.freedom)
		}
		if withAxes {
			axes := dense.Mul(j, blas.Trans, blas.NoTrans, scores, x)
			for k, value := range values {
				floats.Scale(1/math.Sqrt(value), dense.Row(axes, k))
			}
			c.axes.Rows, c.axes.Data = len(c.variances), append(c.axes.Data, axes.Data...)
		}
		c.scores = dense.Augment(c.scores, scores)
		if len(c.variances) == most {
			return c, nil
		}
		for range 2 {
			dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, scores, dense.Mul(j, blas.Trans, blas.NoTrans, scores, x), 1, x)
		}
		for col, length := range columnLengths(x) {
			for row := 0; length <= rounding*lengths[col] && row < x.Rows; row++ {
				dense.Row(x, row)[col] = 0
			}
		}
	}
}

// leftVectors returns at most limit squared singular values, down to a share of the first, with their vectors.
func leftVectors(j *job.Job, x dense.Matrix, share float64, limit int) (values []float64, vectors dense.Matrix,
	err error) {
	side := blas.Trans
	if x.Rows <= x.Cols {
		side = blas.NoTrans
	}
	all, basis, err := dense.SymmetricEigen(j, dense.Gram(j, side, x), true)
	if err != nil {
		return nil, vectors, err
	}
	last := len(all) - 1
	for len(values) < min(limit, len(all)) && all[last-len(values)] > share*all[last] {
		values = append(values, all[last-len(values)])
	}
	vectors = dense.New(basis.Rows, len(values))
	for row := range basis.Rows {
		for k, value := range values {
			entry := dense.Row(basis, row)[last-k]
			if side == blas.Trans {
				entry /= math.Sqrt(value)
			}
			dense.Row(vectors, row)[k] = entry
		}
	}
	if side == blas.Trans {
		vectors = dense.Mul(j, blas.NoTrans, blas.NoTrans, x, vectors)
	}
	return values, vectors, nil
}

// removeMean centres the columns in place, and returns their means.
func removeMean(x dense.Matrix) []float64 {
	rows := array.RowsOf(x)
	mean := make([]float64, x.Cols)
	for _, row := range rows {
		floats.AddScaled(mean, 1/float64(x.Rows), row)
	}
	for _, row := range rows {
		floats.Sub(row, mean)
	}
	return mean
}

func columnLengths(x dense.Matrix) []float64 {
	lengths := make([]float64, x.Cols)
	for row := range x.Rows {
		for col, value := range dense.Row(x, row) {
			lengths[col] += value * value
		}
	}
	for col, square := range lengths {
		lengths[col] = math.Sqrt(square)
	}
	return lengths
}

// leverages calls visit for each sample, in order, with its squared scores w and its leverages
// Σ_k w_k kernel(k, point) at some points. The leverage xᵀ(S - z)⁻¹x / n has the kernel λ_k / (λ_k - z).
func (c components) leverages(j *job.Job, points int, kernel func(k, point int) complex128,
	visit func(weights []float64, leverages []complex128)) {
	const block = 2048
	count := len(c.variances)
	parts := dense.New(count, 2*points)
	leverages := make([]complex128, points)
	for k := range count {
		j.Check()
		for point := range points {
			value := kernel(k, point)
			dense.Row(parts, k)[2*point], dense.Row(parts, k)[2*point+1] = real(value), imag(value)
		}
	}
	for lo := 0; lo < c.scores.Rows; lo += block {
		weights := array.Squared(dense.Slice(c.scores, lo, min(lo+block, c.scores.Rows), 0, count))
		sums := dense.Mul(j, blas.NoTrans, blas.NoTrans, weights, parts)
		for row := range sums.Rows {
			sum := dense.Row(sums, row)
			for point := range leverages {
				leverages[point] = complex(sum[2*point], sum[2*point+1])
			}
			visit(dense.Row(weights, row), leverages)
		}
	}
}
