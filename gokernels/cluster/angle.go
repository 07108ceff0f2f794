package cluster

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Angle returns the largest principal angle, in radians, between the columns of
// vectors and the indicators of the clusters. With degrees, the indicators are scaled
// by their square roots, as a normalised Laplacian's eigenvectors are.
func Angle(j *job.Job, vectors *matrix.Matrix, labels []int32, degrees []float64) (float64, error) {
	n, k := vectors.Rows, vectors.Cols
	if k < 1 || k > n {
		return 0, fault.Invalidf("the embedding is %d x %d; it needs a row for each node, and from 1 to that many columns",
			n, k)
	}
	labels, sizes, err := readLabels(labels, n)
	if err != nil {
		return 0, err
	}
	roots, err := squareRoots(degrees, n)
	if err != nil {
		return 0, err
	}
	basis, err := orthonormalBasis(j, vectors)
	if err != nil {
		return 0, err
	}
	// What the indicators leave of the basis has the angles' sines as singular values.
	means := dense.New(len(sizes), k)
	volumes := make([]float64, len(sizes))
	for u, label := range labels {
		volumes[label] += roots[u] * roots[u]
	}
	for u, label := range labels {
		roots[u] /= math.Sqrt(volumes[label])
		if volumes[label] == 0 { // a cluster of isolated nodes
			roots[u] = 1 / math.Sqrt(float64(sizes[label]))
		}
		floats.AddScaled(dense.Row(means, int(label)), roots[u], dense.Row(basis, u))
	}
	for u, label := range labels {
		floats.AddScaled(dense.Row(basis, u), -roots[u], dense.Row(means, int(label)))
	}
	squares, _, err := dense.SymmetricEigen(j, tall.Inner(j, basis, basis), false)
	if err != nil {
		return 0, err
	}
	return math.Asin(math.Sqrt(min(max(squares[min(k, len(sizes))-1], 0), 1))), nil
}

func squareRoots(degrees []float64, n int) ([]float64, error) {
	roots := job.Make[float64](n)
	if degrees == nil {
		floats.AddConst(1, roots)
	} else if len(degrees) != n {
		return nil, fault.Invalidf("degrees has %d entries for %d nodes; give one for each node", len(degrees), n)
	}
	for u, degree := range degrees {
		if degree < 0 {
			return nil, fault.Invalidf("degrees[%d] is %v; it must not be negative", fault.Index(u), degree)
		}
		roots[u] = math.Sqrt(degree)
	}
	return roots, nil
}

func orthonormalBasis(j *job.Job, vectors *matrix.Matrix) (dense.Matrix, error) {
	basis, err := vectors.ToDense(j, "embedding")
	if err != nil {
		return basis, err
	}
	sizes := make([]float64, basis.Cols)
	for at, entry := range basis.Data {
		sizes[at%basis.Cols] = max(sizes[at%basis.Cols], math.Abs(entry), 1e-300)
	}
	for u := range basis.Rows {
		floats.Div(dense.Row(basis, u), sizes)
	}
	squares, _, err := dense.SymmetricEigen(j, tall.Inner(j, basis, basis), false)
	if err != nil {
		return basis, err
	}
	if !(squares[0] > 1e-13*squares[basis.Cols-1]) {
		return basis, fault.Invalidf("the columns of the embedding are linearly dependent; drop the redundant ones")
	}
	return tall.Orthonormalize(j, basis)
}
