package solver

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/blockmodel"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

func TestOneShiftedNodeOfAnExpanderNeedsNoFactor(t *testing.T) {
	const n, columns = 4000, 9
	j := job.New(2, 1)
	rng := rand.New(rand.NewPCG(1, 2))
	model, err := blockmodel.Hierarchical(j, []float64{1}, n, []float64{0, 0.01})
	if err != nil {
		t.Fatal(err)
	}
	shift := make([]float64, n)
	b := dense.New(n, columns)
	product := dense.New(n, columns)
	shift[0] = 1
	for at := range b.Data {
		b.Data[at] = rng.NormFloat64()
	}
	s := New(j, model.Graph, shift)
	x, err := s.Solve(j, b, 1e-8)
	if err != nil {
		t.Fatal(err)
	}
	s.Multiply(j, x, product)
	if residual := floats.Distance(product.Data, b.Data, 2) / floats.Norm(b.Data, 2); residual > 1e-8 ||
		s.system.Built.Load() != nil {
		t.Errorf("the residual is %v, and the factor %v", residual, s.system.Built.Load())
	}
}

func TestConcurrentSolvesInvertTheModes(t *testing.T) {
	const n = 600
	for _, reach := range []int{2, 40} {
		solver := New(job.New(1, 0), fixtures.Ring(t, n, reach, 1), array.Constant(0.01, n))
		var running sync.WaitGroup
		for _, columns := range []int{1, 3, 8, 9} {
			running.Go(func() {
				b := dense.New(n, columns)
				for at := range b.Data {
					b.Data[at] = fixtures.StepEnergy(n, at/columns, 1+at%columns) - 2
				}
				x, err := solver.Solve(job.New(2, 0), b, 1e-11)
				for at, value := range b.Data {
					if want := value / (fixtures.RingEigenvalue(n, reach, 1+at%columns) + 0.01); err != nil ||
						math.Abs(x.Data[at]-want) > 1e-7 {
						t.Errorf("reach %d, %d columns: entry %d is not %v (%v)", reach, columns, at, want, err)
						return
					}
				}
			})
		}
		running.Wait()
	}
}

func TestSpreadSolvesOnAnyThreads(t *testing.T) {
	const size = 70
	g := fixtures.Cliques(t, size, 1, 1e-300, 1e-20, 3e-300)
	shift := make([]float64, 4*size)
	targets := dense.New(4*size, 9)
	shift[0], shift[4*size-1] = 1, 1e-100
	for c := range targets.Cols {
		dense.Row(targets, 0)[c] = float64(c)
	}
	alone, err := New(job.New(1, 0), g, shift).Interpolate(job.New(1, 0), targets, 1e-10)
	together, otherErr := New(job.New(1, 0), g, shift).Interpolate(job.New(3, 0), targets, 1e-10)
	if err != nil || otherErr != nil || !slices.Equal(alone.Data, together.Data) {
		t.Fatalf("the threads matter (%v, %v)", err, otherErr)
	}
	for at, value := range alone.Data {
		if want := []float64{1, 0.25, 0.25, 0}[at/9/size] * float64(at%9); math.Abs(value-want) > 1e-8 {
			t.Fatalf("node %d has %v, not %v", at/9, value, want)
		}
	}
}
