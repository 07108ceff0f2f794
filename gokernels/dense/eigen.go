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
	result, spectrum, ok := Clone(a), make([]float64, n), false
	Factorize(j, 4*size*size*size, func() {
		need, needInts := []float64{0}, []int32{0}
		lapacke.Dsyevd(task, 'U', n, result.Data, n, spectrum, need, -1, needInts, -1)
		work, ints := job.Make[float64](int(need[0])), make([]int32, needInts[0])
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
