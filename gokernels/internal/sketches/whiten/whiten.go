package whiten

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// Basis describes H = AᵀA + ridge I, for a matrix or its sketch.
type Basis struct {
	Rank     int
	Whitener dense.Matrix // W, with WᵀHW the identity of order rank
	Lengths  []float64    // of the columns
	Dropped  []int        // the columns that depend on earlier ones
	null     [][]float64  // for each of those, a direction that A all but annuls,
	allowed  []float64    // and the length that its image may have
}

// ByQR works from a QR factorisation of columns of unit length, so that neither their
// units nor the number of rows affect the rank.
func ByQR(j *job.Job, a dense.Matrix, ridge float64, rule RankRule) (Basis, error) {
	r, lengths, err := triangularize(j, a, ridge)
	if err != nil {
		return Basis{}, err
	}
	b := Basis{Lengths: lengths}
	kept := b.dropDependent(j, r, rule)
	b.Rank = len(kept)
	b.Whitener = dense.New(a.Cols, len(kept))
	if b.Rank == 0 {
		return b, nil
	}
	dense.Factorize(j, math.Pow(float64(b.Rank), 3), func() { lapacke.Dtrtri('U', 'N', b.Rank, r.Data, r.Stride) })
	for i, c := range kept {
		for k, value := range dense.Row(r, i)[i:b.Rank] {
			dense.Row(b.Whitener, c)[i+k] = value / lengths[c]
		}
	}
	if rule.AliasTol == 0 {
		b.leastNorm(j)
	}
	if !array.AllFinite(j, b.Whitener) {
		return b, array.ErrOverflow
	}
	return b, nil
}

// triangularize returns the R of a stacked on √ridge I, with its columns scaled to
// unit length, and their lengths.
func triangularize(j *job.Job, a dense.Matrix, ridge float64) (dense.Matrix, []float64, error) {
	d, rows := a.Cols, max(a.Rows, a.Cols)
	if ridge > 0 {
		rows = a.Rows + d
	}
	if err := dense.FitsLAPACK(max(2*float64(rows), 4*float64(d))*float64(d), "factorising the sketch"); err != nil {
		return dense.Matrix{}, nil, err
	}
	stack := dense.New(rows, d)
	copy(stack.Data, a.Data)
	for c := 0; c < d && ridge > 0; c++ {
		dense.Row(stack, a.Rows+c)[c] = math.Sqrt(ridge)
	}
	lengths := array.ColumnLengths(stack)
	if !array.AllFinite(j, array.Column(lengths)) {
		return dense.Matrix{}, nil, array.ErrOverflow
	}
	for i := range rows {
		for c, length := range lengths {
			if length > 0 {
				stack.Data[i*d+c] /= length
			}
		}
	}
	j.Report("factorising", 0)
	dense.Factorize(j, 2*float64(rows)*float64(d)*float64(d), func() {
		work := job.Make[float64](64 * d)
		lapacke.Dgeqrf(rows, d, stack.Data, d, make([]float64, d), work, len(work))
	})
	r := dense.Clone(dense.Slice(stack, 0, d, 0, d))
	for i := range d {
		clear(dense.Row(r, i)[:i])
	}
	return r, lengths, nil
}

// leastNorm makes the whitener's columns orthogonal to the null directions, which changes no fit.
// It subtracts multiples of the directions themselves, as orthonormal mixtures of them
// would lose their small entries.
func (b *Basis) leastNorm(j *job.Job) {
	count := len(b.null)
	if count == 0 {
		return
	}
	null := dense.New(len(b.Lengths), count)
	for k, direction := range b.null {
		length := floats.Norm(direction, 2)
		for c, value := range direction {
			dense.Row(null, c)[k] = value / length
		}
	}
	factored := dense.Clone(null)
	multiples := dense.Clone(b.Whitener)
	ok := false
	dense.Factorize(j, 4*float64(null.Rows)*float64(count)*float64(null.Rows), func() {
		work := job.Make[float64](65 * (count + b.Rank))
		ok = lapacke.Dgels('N', null.Rows, count, b.Rank, factored.Data, count, multiples.Data, b.Rank, work, len(work))
	})
	if ok {
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, null, dense.Slice(multiples, 0, count, 0, b.Rank), 1, b.Whitener)
	}
}

// Whitened returns Wᵀx.
func (b *Basis) Whitened(j *job.Job, x dense.Matrix) dense.Matrix {
	return dense.Mul(j, blas.Trans, blas.NoTrans, b.Whitener, x)
}

// Unwhitened returns Wz.
func (b *Basis) Unwhitened(j *job.Job, z dense.Matrix) dense.Matrix {
	return dense.Mul(j, blas.NoTrans, blas.NoTrans, b.Whitener, z)
}

// RowLengths returns how far a change of length 1 in the fit can move each coefficient.
func (b *Basis) RowLengths() []float64 {
	lengths := make([]float64, b.Whitener.Rows)
	for i := range lengths {
		lengths[i] = floats.Norm(dense.Row(b.Whitener, i), 2)
	}
	return lengths
}

// Condition returns the Frobenius norm of the inverse of the matrix with columns of unit length.
func (b *Basis) Condition() float64 {
	reach := b.RowLengths()
	floats.Mul(reach, b.Lengths)
	return floats.Norm(reach, 2)
}
