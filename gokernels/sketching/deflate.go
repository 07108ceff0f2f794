package sketching

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

const (
	// Images of unit length are whitened along the eigenvalues of their Gram matrix above this. Rounding grows by
	// its reciprocal; what is left out is only sampled with the rest.
	weakImage = 1e-4
	// A residual's squared length is a difference, and is raised by this share of the row's for its rounding.
	residualFloor = 1e-14
)

// Deflation splits each side A into UL and the residual A − UL, where L = UᵀA, and the orthonormal
// columns of U span the images of a few directions. A product of sides is then that of their L, which is
// known, plus that of their residuals, which is all that needs a sketch.
type Deflation struct {
	Leading       []dense.Matrix // L, for each side
	ColumnSquares [][]float64    // the squared lengths of each side's columns
	Rounding      float64        // bounds any norm of the error that rounding leaves in the product

	directions []dense.Matrix
	whitener   dense.Matrix // turns the images into U
}

// NewDeflatedPlan returns the plan that samples the residuals by their lengths, from one pass. Each side has
// the same number of orthonormal directions, as columns. It is the plain plan if the squares leave float64's range.
func NewDeflatedPlan(j *job.Job, in *rowwise.Input, directions []dense.Matrix) (Plan, error) {
	projection := in.Project(j, directions)
	var masses []float64
	for _, squares := range projection.ColumnSquares {
		masses = append(masses, floats.Sum(squares))
		if !rowwise.InRange(floats.Sum(squares)) {
			return NewPlan(j, in, Length)
		}
	}
	whitener, least, err := whitening(j, projection.Gram)
	if err != nil || whitener.Cols == 0 {
		return NewPlan(j, in, Length)
	}
	d := &Deflation{ColumnSquares: projection.ColumnSquares, directions: directions, whitener: whitener}
	roundings := math.Sqrt(float64(in.NRows)) + float64(in.Columns())
	d.Rounding = roundings * 0x1p-52 / least * math.Sqrt(masses[0]) * math.Sqrt(masses[len(masses)-1])
	for side, products := range projection.Products {
		d.Leading = append(d.Leading, dense.Mul(j, blas.Trans, blas.Trans, whitener, products))
		d.estimateResiduals(j, side, projection.Images, projection.RowSquares[side])
	}
	weights := projection.RowSquares[0]
	for i := 0; len(in.Sides) > 1 && i < len(weights); i++ {
		weights[i] = math.Sqrt(weights[i]) * math.Sqrt(projection.RowSquares[1][i])
	}
	logUnit := rowwise.Normalize(weights)
	return Plan{Input: in, Method: Length, Deflation: d, sampler: weightedSampler(weights, logUnit)}, nil
}

// whitening returns T with TᵀGT = I for a Gram matrix G, and the least scaled eigenvalue that it kept.
func whitening(j *job.Job, gram dense.Matrix) (whitener dense.Matrix, least float64, err error) {
	scales := array.Diagonal(gram)
	for c, square := range scales {
		scales[c] = 0
		if rowwise.InRange(square) {
			scales[c] = 1 / math.Sqrt(square)
		}
	}
	for r, scale := range scales {
		floats.Scale(scale, dense.Row(gram, r))
		floats.Mul(dense.Row(gram, r), scales)
	}
	values, vectors, err := dense.SymmetricEigen(j, gram, true)
	for len(values) > 0 && !(values[0] > weakImage) {
		values = values[1:]
	}
	if err != nil || len(values) == 0 {
		return whitener, 0, err
	}
	whitener = dense.New(gram.Rows, len(values))
	for r, scale := range scales {
		for c, entry := range dense.Row(vectors, r)[gram.Rows-len(values):] {
			dense.Row(whitener, r)[c] = scale * entry / math.Sqrt(values[c])
		}
	}
	return whitener, values[0], nil
}

// estimateResiduals replaces the squared lengths of a side's rows by at least half those of its residuals.
// A residual is the part of the row that lies off the directions, plus the gap between the part along them and UL.
func (d *Deflation) estimateResiduals(j *job.Job, side int, images dense.Matrix, squares []float64) {
	const grain = 2048
	own := d.directions[side]
	first := side * own.Cols
	gap := dense.Mul(j, blas.NoTrans, blas.NoTrans, d.whitener, d.Leading[side]) // for each unit of an image
	for c, direction := range array.RowsOf(dense.Transpose(own)) {
		floats.Sub(dense.Row(gap, first+c), direction)
	}
	form := dense.Gram(j, blas.NoTrans, gap)
	j.For(images.Rows, grain, func(_, lo, hi int) {
		mapped := dense.Mul(j, blas.NoTrans, blas.NoTrans, dense.Slice(images, lo, hi, 0, images.Cols), form)
		for i := lo; i < hi; i++ {
			image := dense.Row(images, i)
			off := squares[i] - panel.SumSquares(image[first:][:own.Cols])
			squares[i] = max(off, 0) + max(floats.Dot(image, dense.Row(mapped, i-lo)), 0) + residualFloor*squares[i]
		}
	})
}

// subtractLeading turns multiples of the sides' rows into those of their residuals.
func (d *Deflation) subtractLeading(j *job.Job, sides []dense.Matrix) {
	var images []dense.Matrix
	for k, side := range sides {
		images = append(images, dense.Mul(j, blas.NoTrans, blas.NoTrans, side, d.directions[k]))
	}
	u := dense.Mul(j, blas.NoTrans, blas.NoTrans, array.SideBySide(images), d.whitener)
	for k, side := range sides {
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, u, d.Leading[k], 1, side)
	}
}

// AddLeading adds the known part to the product of the residuals' sketches.
func (d *Deflation) AddLeading(j *job.Job, product dense.Matrix) {
	dense.Gemm(j, blas.Trans, blas.NoTrans, 1, d.Leading[0], d.Leading[len(d.Leading)-1], 1, product)
	if len(d.Leading) == 1 {
		dense.MirrorUpper(j, product)
	}
}
