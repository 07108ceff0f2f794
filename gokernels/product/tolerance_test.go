package product

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

const testRows, testCols = 20_000, 260

// spiked returns three strong directions, plus noise.
func spiked(cols int, noise float64) *matrix.Matrix {
	a, rng := fixtures.Normals(testRows, cols), rand.New(rand.NewPCG(5, 5))
	for row := range slices.Chunk(a.Values.F64, cols) {
		x, y, z := rng.NormFloat64(), rng.ExpFloat64(), rng.NormFloat64()
		for c := range row {
			row[c] = noise*row[c] + x + y*float64(c%3) + z*float64(c%5-2)
		}
	}
	return a
}

func exactly(a, b *matrix.Matrix) dense.Matrix {
	if b == nil {
		b = a
	}
	return dense.Mul(job.New(2, 0), blas.Trans, blas.NoTrans, fixtures.AsDense(a), fixtures.AsDense(b))
}

// within returns a product, and its true error.
func within(j *job.Job, a, b *matrix.Matrix, truth dense.Matrix, rtol float64, how bootstrap.Options) (*Product,
	float64) {
	o := DefaultProductOptions()
	o.RTol = &rtol
	p := fixtures.Must(Multiply(j, a, b, o, how))
	order := map[string]float64{bootstrap.Max: math.Inf(1), bootstrap.Frobenius: 2}[how.Norm]
	return p, floats.Distance(p.Product.Data, truth.Data, order)
}

func TestEveryRouteKeepsItsBoundOnAnyThreads(t *testing.T) {
	a := spiked(testCols, 0.5)
	for _, b := range []*matrix.Matrix{nil, spiked(130, 0.4)} {
		truth := exactly(a, b)
		for _, form := range []*matrix.Matrix{a, fixtures.ByColumns(a)} {
			for rtol, route := range map[float64][2]bool{0.02: {false, true}, 1e-4: {true, true}, 1e-9: {true, false}} {
				p, miss := within(job.New(1, 1), form, b, truth, rtol, bootstrap.DefaultOptions())
				other, _ := within(job.New(3, 1), form, b, truth, rtol, bootstrap.DefaultOptions())
				if [2]bool{p.Exact, p.Error > 0} != route || miss > max(p.Error, 1e-6) || p.Error > *p.Tol {
					t.Errorf("rtol %v: exact %v, error %v, bound %v, tolerance %v", rtol, p.Exact, miss, p.Error, *p.Tol)
				}
				if !slices.Equal(p.Product.Data, other.Product.Data) {
					t.Errorf("rtol %v in layout %d depends on the thread count", rtol, form.Layout)
				}
			}
		}
	}
}

// At the level 0.9, more than 13 of 40 runs miss once in 10⁴ times.
func TestTheDeflatedBoundKeepsItsLevel(t *testing.T) {
	a, misses := spiked(testCols, 1), 0
	truth := exactly(a, nil)
	for seed := range 40 {
		how := bootstrap.Options{Level: 0.9, Norm: []string{bootstrap.Max, bootstrap.Frobenius}[seed%2]}
		p, miss := within(job.New(2, int64(seed)), a, nil, truth, 0.03, how)
		if p.Exact || p.Error > 4*miss {
			t.Fatalf("seed %d: exact %v, error %v, bound %v", seed, p.Exact, miss, p.Error)
		}
		if miss > p.Error {
			misses++
		}
	}
	if misses > 13 {
		t.Errorf("%d of 40 bounds missed", misses)
	}
}

// The pilot sees none of these changes to one entry, and the matrix has no residual without them.
func TestWhatThePilotMissesIsStillBounded(t *testing.T) {
	for _, outlier := range []float64{0, 30, 1e6, 1e30, 1e120} {
		a := spiked(testCols, 0)
		a.Values.F64[777*testCols+5] += outlier
		truth := exactly(a, nil)
		for _, rtol := range []float64{1e-3, 1e-8} {
			p, miss := within(job.New(2, 1), a, nil, truth, rtol, bootstrap.DefaultOptions())
			if miss > max(p.Error, 1e-14*floats.Max(truth.Data)) || p.Error > *p.Tol {
				t.Errorf("outlier %v, rtol %v: error %v, bound %v, tolerance %v", outlier, rtol, miss, p.Error, *p.Tol)
			}
		}
	}
}

func TestEveryRouteNamesABadEntry(t *testing.T) {
	a := spiked(testCols, 1)
	a.Values.F64[777*testCols+5] = math.NaN()
	for _, rtol := range []float64{0.02, 1e-4, 1e-9} {
		o := DefaultProductOptions()
		o.RTol = &rtol
		_, err := Multiply(job.New(2, 1), a, nil, o, bootstrap.DefaultOptions())
		if err == nil || !strings.Contains(err.Error(), "a[777, 5] is NaN") {
			t.Errorf("rtol %v: got %v", rtol, err)
		}
	}
}
