package lobpcg

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

// operator returns the product with a dense matrix of the given eigenvalues and random eigenvectors.
func operator(j *job.Job, values []float64) (dense.Matrix, func(x, y dense.Matrix, rough bool)) {
	a := fixtures.Planted(values, len(values), 0, rand.New(rand.NewPCG(1, 2)))
	return a, func(x, y dense.Matrix, _ bool) { dense.Gemm(j, blas.NoTrans, blas.NoTrans, 1, a, x, 0, y) }
}

func TestRepeatedEigenvaluesAreAllFound(t *testing.T) {
	j, values := job.New(2, 1), floats.Span(make([]float64, 120), 0.3, 1)
	copy(values, []float64{0.01, 0.05, 0.05, 0.05, 0.2})
	a, apply := operator(j, values)
	for _, count := range []int{1, 4, 5} {
		pairs := fixtures.Must(Lowest(j, Problem{Known: dense.New(a.Rows, 0), Apply: apply}, count, 1e-8))
		if !floats.EqualApprox(pairs.Values, values[:count], 1e-12) || pairs.Next < values[count]-1e-12 {
			t.Errorf("got %v and then %v, want %v", pairs.Values, pairs.Next, values[:count+1])
		}
		images := dense.Mul(j, blas.Trans, blas.NoTrans, pairs.Vectors, a)
		for c, value := range pairs.Values {
			vector := dense.Row(dense.Transpose(pairs.Vectors), c)
			floats.AddScaled(dense.Row(images, c), -value, vector)
			if residual := floats.Norm(dense.Row(images, c), 2); residual > 1e-8 ||
				math.Abs(floats.Norm(vector, 2)-1) > 1e-12 {
				t.Errorf("vector %d of %d has the residual %v", c, count, residual)
			}
		}
	}
}

func TestKnownVectorsAreLeftOut(t *testing.T) {
	j, values := job.New(2, 1), floats.Span(make([]float64, 100), 0.1, 1)
	a, apply := operator(j, values)
	first := fixtures.Must(Lowest(j, Problem{Known: dense.New(a.Rows, 0), Apply: apply}, 2, 1e-10))
	next := fixtures.Must(Lowest(j, Problem{Known: dense.Clone(first.Vectors), Apply: apply}, 2, 1e-8))
	if !floats.EqualApprox(next.Values, values[2:4], 1e-10) {
		t.Errorf("got %v, want %v", next.Values, values[2:4])
	}
	if highest := fixtures.Must(Highest(j, apply, a.Rows, 2, 1e-8)); math.Abs(highest-1) > 1e-10 {
		t.Errorf("the highest is %v", highest)
	}
}
