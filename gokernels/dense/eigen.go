package dense

import (
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// SymmetricEigen returns the ascending eigenvalues of the symmetric a, whose
// upper triangle is read, and on request the eigenvectors as columns.
func SymmetricEigen(j *job.Job, a Matrix, withVectors bool) (values []float64, vectors Matrix, err error) {
	n := a.Rows
	if n == 0 {
		return []float64{}, New(0, 0), nil
	}
	task, size := byte('N'), float64(n)
	if withVectors {
		task = 'V'
	}
	if err := FitsLAPACK(2*size*size+6*size+1, "a dense eigendecomposition"); err != nil {
		return nil, Matrix{}, err
	}
	result := Clone(a)
	spectrum := make([]float64, n)
	ok := false
	Factorize(j, 4*size*size*size, func() {
		need, needInts := []float64{0}, []int32{0}
		lapacke.Dsyevd(task, 'U', n, result.Data, n, spectrum, need, -1, needInts, -1)
		work := job.Make[float64](int(need[0]))
		ints := make([]int32, needInts[0])
		ok = lapacke.Dsyevd(task, 'U', n, result.Data, n, spectrum, work, len(work), ints, len(ints))
	})
	if !ok {
		return nil, Matrix{}, fault.New(fault.NotConverged, "the dense eigendecomposition did not converge")
	}
	if !withVectors {
		result = Matrix{}
	}
	return spectrum, result, nil
}

// SVD returns the thin decomposition a = left diag(values) right, whose values descend.
// The singular vectors are the columns of left and the rows of right.
func SVD(j *job.Job, a Matrix) (left Matrix, values []float64, right Matrix, err error) {
	m, n := a.Rows, a.Cols
	k := min(m, n)
	if err := FitsLAPACK(3*float64(m)*float64(n)+8*float64(k)*float64(k), "a singular value decomposition"); err != nil ||
		k == 0 {
		return New(m, 0), nil, New(0, n), err
	}
	copied := Clone(a)
	u := New(m, k)
	found := make([]float64, k)
	vt := New(k, n)
	ok := false
	Factorize(j, 20*float64(k)*float64(m)*float64(n), func() {
		work, ints := []float64{0}, make([]int32, 8*k)
		lapacke.Dgesdd('S', m, n, copied.Data, n, found, u.Data, k, vt.Data, n, work, -1, ints)
		work = job.Make[float64](int(work[0]))
		ok = lapacke.Dgesdd('S', m, n, copied.Data, n, found, u.Data, k, vt.Data, n, work, len(work), ints)
	})
	if !ok { // divide and conquer can fail on a cluster of tiny values, where QR iteration does not
		copied := Clone(a)
		Factorize(j, 40*float64(k)*float64(m)*float64(n), func() {
			work := []float64{0}
			lapacke.Dgesvd('S', 'S', m, n, copied.Data, n, found, u.Data, k, vt.Data, n, work, -1)
			work = job.Make[float64](int(work[0]))
			ok = lapacke.Dgesvd('S', 'S', m, n, copied.Data, n, found, u.Data, k, vt.Data, n, work, len(work))
		})
	}
	if !ok {
		return left, nil, right, fault.New(fault.NotConverged,
			"the singular value decomposition did not converge; rescale the input")
	}
	return u, found, vt, nil
}
