package direct

import (
	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/lowrank"
	"specsketch/gokernels/job"
)

// decomposition holds values of a debiased matrix, with their left and right vectors as columns.
type decomposition struct {
	values  []float64
	vectors [2]dense.Matrix
}

// decompose finds every value where that takes about a second, or no more memory than
// twenty times the entries and half of the time allowed. Otherwise it finds the leading ones.
func (d *Debiased) decompose(j *job.Job, maxSeconds float64) (found decomposition, err error) {
	const workPerSecond, denseShare = 1e9, 0.05 // the work is rows × columns × the lesser
	j.Report("decomposing the sample", 0)
	cells := float64(d.Size[0]) * float64(d.Size[1])
	seconds := cells * float64(min(d.Size[0], d.Size[1])) / workPerSecond
	if seconds > 1 && (float64(len(d.offsets)) < denseShare*cells || seconds > maxSeconds/2) {
		return d.leading(j)
	}
	y := dense.Mul(j, blas.NoTrans, blas.Trans, d.factors[0], d.factors[1])
	for entry, offset := range d.offsets {
		dense.Row(y, int(d.Index[0][entry]))[d.Index[1][entry]] += offset
	}
	if d.symmetric {
		found.values, found.vectors[0], err = dense.SymmetricEigen(j, y, true)
		found.vectors[1] = found.vectors[0]
		return found, err
	}
	left, values, right, err := dense.SVD(j, y)
	return decomposition{values, [2]dense.Matrix{left, dense.Transpose(right)}}, err
}

// leading runs subspace iteration, for the prediction's directions and a few more.
// The ends of a symmetric matrix's spectrum are those furthest from its mean.
func (d *Debiased) leading(j *job.Job) (found decomposition, err error) {
	const steps, spare = 8, 6
	rank, mean := d.factors[1].Cols, 0.0
	if d.symmetric {
		rank, mean = rank/2, d.trace/float64(d.Size[0])
	}
	start := lowrank.Start(d.Size[1], spare)
	if rank > 0 {
		start = dense.Augment(dense.Slice(d.factors[1], 0, d.Size[1], 0, rank), start)
	}
	centred := func(side int, x dense.Matrix) dense.Matrix {
		product := d.times(j, side, x)
		for at := 0; d.symmetric && at < len(x.Data); at++ {
			product.Data[at] -= mean * x.Data[at]
		}
		return product
	}
	found.values, found.vectors, err = lowrank.Iterate(j, centred, start, steps)
	if err != nil || !d.symmetric {
		return found, err
	}
	basis := found.vectors[1]
	values, rotation, err := dense.SymmetricEigen(j, dense.Mul(j, blas.Trans, blas.NoTrans, basis, d.times(j, 0, basis)),
		true)
	if err != nil {
		return found, err
	}
	basis = dense.Mul(j, blas.NoTrans, blas.NoTrans, basis, rotation)
	return decomposition{values, [2]dense.Matrix{basis, basis}}, nil
}
