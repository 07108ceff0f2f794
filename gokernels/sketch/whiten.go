package sketch

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// basis describes H = AᵀA + ridge I, for a matrix or its sketch.
type basis struct {
	rank     int
	whitener dense.Matrix // W, with WᵀHW the identity of order rank
	lengths  []float64    // of the columns
	dropped  []int        // the columns that depend on earlier ones
	null     [][]float64  // for each of those, a direction that A all but annuls,
	allowed  []float64    // and the length that its image may have
}

// whiten works from a QR factorisation of columns of unit length, so that neither their
// units nor the number of rows affect the rank.
func whiten(j *job.Job, a dense.Matrix, ridge float64, rule rankRule) (basis, error) {
	r, lengths, err := triangularize(j, a, ridge)
	if err != nil {
		return basis{}, err
	}
	b := basis{lengths: lengths}
	kept := b.dropDependent(j, r, rule)
	b.rank, b.whitener = len(kept), dense.New(a.Cols, len(kept))
	if b.rank == 0 {
		return b, nil
	}
	dense.Factorize(j, math.Pow(float64(b.rank), 3), func() { lapacke.Dtrtri('U', 'N', b.rank, r.Data, r.Stride) })
	for i, c := range kept {
		for k, value := range dense.Row(r, i)[i:b.rank] {
			dense.Row(b.whitener, c)[i+k] = value / lengths[c]
		}
	}
	if rule.aliasTol == 0 {
		b.leastNorm(j)
	}
	if !allFinite(j, b.whitener) {
		return b, errOverflow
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
	lengths := columnLengths(stack)
	if !allFinite(j, column(lengths)) {
		return dense.Matrix{}, nil, errOverflow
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

// columnLengths is safe from overflow and underflow.
func columnLengths(a dense.Matrix) []float64 {
	largest, sums := make([]float64, a.Cols), make([]float64, a.Cols)
	for i := range a.Rows {
		for c, value := range dense.Row(a, i) {
			if size := math.Abs(value); !(size <= largest[c]) && largest[c] == largest[c] {
				largest[c] = size
			}
		}
	}
	for i := range a.Rows {
		for c, value := range dense.Row(a, i) {
			if value != 0 {
				share := value / largest[c]
				sums[c] += share * share
			}
		}
	}
	for c, sum := range sums {
		largest[c] *= math.Sqrt(sum)
	}
	return largest
}

// leastNorm makes the whitener's columns orthogonal to the null directions, which changes no fit.
// It subtracts multiples of the directions themselves, as orthonormal mixtures of them
// would lose their small entries.
func (b *basis) leastNorm(j *job.Job) {
	count := len(b.null)
	if count == 0 {
		return
	}
	null := dense.New(len(b.lengths), count)
	for k, direction := range b.null {
		length := floats.Norm(direction, 2)
		for c, value := range direction {
			dense.Row(null, c)[k] = value / length
		}
	}
	factored, multiples, ok := dense.Clone(null), dense.Clone(b.whitener), false
	dense.Factorize(j, 4*float64(null.Rows)*float64(count)*float64(null.Rows), func() {
		work := job.Make[float64](65 * (count + b.rank))
		ok = lapacke.Dgels('N', null.Rows, count, b.rank, factored.Data, count, multiples.Data, b.rank, work, len(work))
	})
	if ok {
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, null, dense.Slice(multiples, 0, count, 0, b.rank), 1, b.whitener)
	}
}

// whitened returns Wᵀx, and spread returns Wz.
func (b *basis) whitened(j *job.Job, x dense.Matrix) dense.Matrix {
	return dense.Mul(j, blas.Trans, blas.NoTrans, b.whitener, x)
}

func (b *basis) spread(j *job.Job, z dense.Matrix) dense.Matrix {
	return dense.Mul(j, blas.NoTrans, blas.NoTrans, b.whitener, z)
}

// rowLengths returns how far a change of length 1 in the fit can move each coefficient.
func (b *basis) rowLengths() []float64 {
	lengths := make([]float64, b.whitener.Rows)
	for i := range lengths {
		lengths[i] = floats.Norm(dense.Row(b.whitener, i), 2)
	}
	return lengths
}

// condition returns the Frobenius norm of the inverse of the matrix with columns of unit length.
func (b *basis) condition() float64 {
	reach := b.rowLengths()
	floats.Mul(reach, b.lengths)
	return floats.Norm(reach, 2)
}
