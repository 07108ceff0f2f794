package laplacian

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/blockmodel"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

func TestOneShiftedNodeOfAnExpanderNeedsNoFactor(t *testing.T) {
	const n, columns = 4000, 9
	j, rng := job.New(2, 1), rand.New(rand.NewPCG(1, 2))
	model, err := blockmodel.Hierarchical(j, []float64{1}, n, []float64{0, 0.01})
	if err != nil {
		t.Fatal(err)
	}
	shift, b, product := make([]float64, n), dense.New(n, columns), dense.New(n, columns)
	shift[0] = 1
	for at := range b.Data {
		b.Data[at] = rng.NormFloat64()
	}
	s := NewSolver(j, model.Graph, shift)
	x, err := s.Solve(j, b, 1e-8)
	if err != nil {
		t.Fatal(err)
	}
	s.Multiply(j, x, product)
	if residual := floats.Distance(product.Data, b.Data, 2) / floats.Norm(b.Data, 2); residual > 1e-8 || s.built.Load() != nil {
		t.Errorf("the residual is %v, and the factor %v", residual, s.built.Load())
	}
}
