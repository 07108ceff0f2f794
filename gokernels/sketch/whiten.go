package sketch

import (
	"math"

	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// basis describes H = AᵀA + ridge I by the singular vectors of its square root.
type basis struct {
	rank       int
	whitener   dense.Matrix // W, with WᵀHW the identity of order rank
	null       [][]float64  // orthonormal directions that H sends to zero
	negligible float64      // the singular value at which the rank is cut
}

// whiten works from a QR factorisation, so as not to square the condition number.
func whiten(j *job.Job, a dense.Matrix, ridge float64) (basis, error) {
	d, rows := a.Cols, max(a.Rows, a.Cols)
	if ridge > 0 {
		rows = a.Rows + d
	}
	if err := dense.FitsLAPACK(max(2*float64(rows), 12*float64(d))*float64(d), "factorising the sketch"); err != nil {
		return basis{}, err
	}
	stack := dense.New(rows, d)
	copy(stack.Data, a.Data)
	for c := 0; c < d && ridge > 0; c++ {
		dense.Row(stack, a.Rows+c)[c] = math.Sqrt(ridge)
	}
	j.Report("factorising", 0)
	values, left, right, ok := make([]float64, d), dense.New(d, d), dense.New(d, d), false
	dense.Factorize(j, (2*float64(rows)+20*float64(d))*float64(d)*float64(d), func() {
		work := job.Make[float64](64 * d)
		lapacke.Dgeqrf(rows, d, stack.Data, d, values, work, len(work))
		for r := range d {
			clear(dense.Row(stack, r)[:r])
		}
		ints := make([]int32, 8*d)
		lapacke.Dgesdd('S', d, d, stack.Data, d, values, left.Data, d, right.Data, d, work, -1, ints)
		work = job.Make[float64](int(work[0]))
		ok = lapacke.Dgesdd('S', d, d, stack.Data, d, values, left.Data, d, right.Data, d, work, len(work), ints)
	})
	if !ok || !allFinite(j, column(values)) {
		return basis{}, fault.New(fault.NotConverged, "the singular values of the sketch could not be computed; rescale the input")
	}

	b := basis{negligible: values[0] * 0x1p-52 * float64(max(rows, 100))}
	for b.rank < d && values[b.rank] > b.negligible {
		b.rank++
	}
	b.whitener = dense.New(d, b.rank)
	for k := range d {
		if k >= b.rank {
			b.null = append(b.null, dense.Row(right, k))
			continue
		}
		for c, value := range dense.Row(right, k) {
			dense.Row(b.whitener, c)[k] = value / values[k]
		}
	}
	return b, nil
}
