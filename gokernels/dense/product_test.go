package dense

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

func randomMatrix(rows, cols, stream int) Matrix {
	a := New(rows, cols)
	source := random.New(1, "test").Stream(stream)
	for i := range a.Data {
		a.Data[i] = source.NormFloat64()
	}
	return a
}

func TestProductsMatchTheDefinitionAtAnyThreadCount(t *testing.T) {
	for _, size := range [][3]int{{1, 1, 1}, {3, 0, 2}, {63, 40, 65}, {130, 2049, 70}, {1540, 30, 9}} {
		a, b := randomMatrix(size[1], size[0], 0), randomMatrix(size[1], size[2], 1)
		product := Mul(job.New(3, 0), blas.Trans, blas.NoTrans, a, b)
		if !slices.Equal(product.Data, Mul(job.New(1, 0), blas.Trans, blas.NoTrans, a, b).Data) {
			t.Errorf("%v: the thread count changed the product", size)
		}
		for right, got := range map[*Matrix]Matrix{&b: product, &a: Gram(job.New(3, 0), blas.Trans, a)} {
			for at, value := range got.Data {
				want := 0.0
				for k := range a.Rows {
					want += Row(a, k)[at/got.Cols] * Row(*right, k)[at%got.Cols]
				}
				if math.Abs(value-want) > 1e-9 {
					t.Fatalf("%v: entry %d is %v, want %v", size, at, value, want)
				}
			}
		}
	}
}

func TestSymmetricEigenOfSecondDifferences(t *testing.T) {
	const n = 40
	a := New(n, n)
	for i := range n {
		Row(a, i)[i] = 2
		if i > 0 {
			Row(a, i-1)[i] = -1
		}
	}
	values, vectors, err := SymmetricEigen(job.New(1, 0), a, true)
	if err != nil {
		t.Fatal(err)
	}
	for k, value := range values {
		angle := float64(k+1) * math.Pi / (n + 1)
		first := math.Sqrt(2.0/(n+1)) * math.Sin(angle)
		if math.Abs(value-2+2*math.Cos(angle)) > 1e-12 || math.Abs(math.Abs(Row(vectors, 0)[k])-first) > 1e-12 {
			t.Errorf("eigenpair %d is wrong", k)
		}
	}
}

// Scaling by NaN is what makes LAPACK's own routines refuse an argument.
func TestARefusedArgumentIsAnError(t *testing.T) {
	err := job.New(1, 0).Run(func() error {
		Call(func() { lapacke.Dlascl('G', 0, 0, math.NaN(), 1, 1, 1, []float64{1}, 1) })
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "DLASCL refused its argument 4") {
		t.Errorf("got %v", err)
	}
}
