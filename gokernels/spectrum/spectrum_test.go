package spectrum

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/schatten"
)

// planted returns a matrix with the given values and random vectors. It is
// symmetric if cols is 0.
func planted(values []float64, rows, cols int, rng *rand.Rand) dense.Matrix {
	frame := func(length int) dense.Matrix {
		b, column := newBasis(length, len(values)), make([]float64, length)
		for range values {
			for i := range column {
				column[i] = rng.NormFloat64()
			}
			b.push(column)
		}
		return dense.Matrix{Rows: len(values), Cols: length, Stride: length, Data: b.q}
	}
	left := frame(rows)
	right := dense.Clone(left)
	if cols > 0 {
		right = frame(cols)
	}
	for i, value := range values {
		floats.Scale(value, dense.Row(right, i))
	}
	return dense.Mul(job.New(1, 0), blas.Trans, blas.NoTrans, left, right)
}

// observe samples a matrix, which counts as symmetric if it is square.
func observe(t *testing.T, a dense.Matrix, p float64, rng *rand.Rand) *schatten.Entries {
	seen, opts := slices.Clone(a.Data), schatten.EntriesOptions{Symmetric: a.Rows == a.Cols, P: matrix.Vector{F64: []float64{p}}}
	for at := range seen {
		if opts.Symmetric && at/a.Cols > at%a.Cols || rng.Float64() >= p {
			seen[at] = math.NaN()
		}
	}
	return must(schatten.EntriesOf(job.New(1, 0), matrix.FromRows(a.Rows, a.Cols, seen), nil, opts))(t)
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func peaks(each int, at ...float64) (values []float64) {
	for _, x := range at {
		values = append(values, slices.Repeat([]float64{x}, each)...)
	}
	return values
}

func meanError(got, want []float64) float64 {
	return floats.Distance(got, want, 1) / float64(len(want))
}

func within(lo, hi float64) Options {
	opts := DefaultOptions()
	opts.Bounds.F64 = []float64{lo, hi}
	return opts
}

func TestSpectraAreRecovered(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and reaches no assembly")
	}
	for name, c := range map[string]struct {
		values       []float64
		rows, cols   int
		p, tolerance float64
		opts         Options
	}{
		"a whole matrix":       {[]float64{5, 3, 2, 0.5}, 9, 0, 1, 1e-4, DefaultOptions()},
		"a multiple of I":      {peaks(6, 3), 6, 0, 1, 1e-8, DefaultOptions()},
		"a narrow spectrum":    {peaks(10, 100.1, 100), 20, 0, 1, 1e-4, DefaultOptions()},
		"a spike over I":       {append([]float64{30}, peaks(199, 1)...), 200, 0, 1, 1e-3, within(0, 100)},
		"negative definite":    {peaks(10, -1, -2), 20, 0, 1, 1e-3, DefaultOptions()},
		"two peaks":            {peaks(20, 2, 1), 250, 0, 0.5, 0.08, DefaultOptions()},
		"far too wide bounds":  {peaks(20, 2, 1), 250, 0, 0.5, 0.08, within(-1e9, 1e9)},
		"both signs":           {peaks(20, 2, -1), 250, 0, 0.5, 0.08, DefaultOptions()},
		"an even spread":       {floats.Span(make([]float64, 40), 2, 1), 250, 0, 0.5, 0.15, DefaultOptions()},
		"a rectangular matrix": {peaks(20, 2, 1), 150, 300, 0.6, 0.2, DefaultOptions()},
	} {
		j, rng := job.New(1, 0), rand.New(rand.NewPCG(1, 1))
		s := must(Estimate(j, observe(t, planted(c.values, c.rows, c.cols, rng), c.p, rng), len(c.values), c.opts))(t)
		if got := meanError(s.Values, c.values); !(got <= c.tolerance && got <= 4*s.Error+1e-4) || len(j.Warnings()) > 0 {
			t.Errorf("%s: the mean error is %.3g, claimed to be %.3g, with the warnings %v", name, got, s.Error, j.Warnings())
		}
	}
}

// The noise of such a matrix is many times that of one with even rows.
func TestUnevenRowsWidenTheError(t *testing.T) {
	rng, j := rand.New(rand.NewPCG(6, 6)), job.New(1, 0)
	half := dense.New(300, 10)
	for i := range half.Rows {
		length := math.Exp(0.5 * rng.NormFloat64())
		for k := range half.Cols {
			dense.Row(half, i)[k] = length * rng.NormFloat64()
		}
	}
	truth, _, _ := dense.SymmetricEigen(j, dense.Gram(j, blas.Trans, half), false)
	slices.Reverse(truth)
	var actual, claimed float64
	for range 8 {
		s := must(Estimate(j, observe(t, dense.Gram(j, blas.NoTrans, half), 0.2, rng), 10, DefaultOptions()))(t)
		actual, claimed = actual+meanError(s.Values, truth), claimed+s.Error
	}
	if !(actual < 2*claimed && claimed < 3*actual) || len(j.Warnings()) > 0 {
		t.Errorf("the errors sum to %.3g, claimed to be %.3g, with the warnings %v", actual, claimed, j.Warnings())
	}
}

func TestAWrongRankOrWrongBoundsAreNoticed(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	entries := observe(t, planted(append(peaks(3, 5), peaks(60, 1)...), 200, 0, rng), 0.7, rng)
	j := job.New(1, 0)
	if s := must(Estimate(j, entries, 3, DefaultOptions()))(t); meanError(s.Values, peaks(3, 5)) > 0.05 || len(j.Warnings()) > 0 {
		t.Errorf("values that stand clear need no rank: got %v and the warnings %v", s.Values, j.Warnings())
	}
	flat := observe(t, planted(peaks(100, 1), 300, 0, rng), 0.2, rng)
	if s := must(Estimate(j, flat, 10, DefaultOptions()))(t); meanError(s.Values, peaks(10, 1)) > 0.25 || !strings.Contains(fmt.Sprint(j.Warnings()), "more than rank = 10") {
		t.Errorf("got %v and the warnings %v", s.Values, j.Warnings())
	}
	j = job.New(1, 0)
	if must(Estimate(j, entries, 63, within(0, 2)))(t); !strings.Contains(fmt.Sprint(j.Warnings()), "widen the bounds") {
		t.Errorf("got the warnings %v", j.Warnings())
	}
}

// If the formula for the covariance is right, the true sums' misfit is χ².
func TestTheNoiseFormulaWhitensTheErrors(t *testing.T) {
	const trials = 40
	rng, truth := rand.New(rand.NewPCG(3, 3)), measure{[]float64{1, 2}, []float64{15, 15}}
	for _, cols := range []int{0, 200} {
		a, j, mean := planted(peaks(15, 1, 2), 150, cols, rng), job.New(1, 0), 0.0
		for range trials {
			entries := observe(t, a, 0.3, rng)
			e := must(schatten.PowerSums(j, entries, 6, entries.DiagonalMean(), schatten.DefaultOptions()))(t)
			m := newModel(j, e, 30, interval{0, 3})
			mean += m.matcher(truth, tightFloor).misfit(truth) / float64(trials*len(m.orders))
		}
		if !(mean > 0.5 && mean < 2) {
			t.Errorf("cols %d: the whitened errors have the mean square %.3g", cols, mean)
		}
	}
}

// At the nearest point of a hull, no other point lies on the target's side.
func TestHullFindsTheNearestPoint(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for trial := range 200 {
		points := make([][]float64, 2+trial%40)
		for i := range points {
			points[i] = []float64{rng.NormFloat64(), rng.NormFloat64(), 100 * rng.NormFloat64(), rng.Float64()}
		}
		target, away := points[0], make([]float64, 4)
		chosen, weights := newHull(points[1:]).nearest(target, nil)
		for i, point := range chosen {
			floats.AddScaled(away, weights[i], points[1+point])
		}
		floats.Sub(away, target)
		for _, point := range points[1:] {
			if dot(away, point)-dot(away, target) < dot(away, away)-1e-8 || floats.Min(weights) < 0 {
				t.Fatalf("trial %d: the weights %v are not the best", trial, weights)
			}
		}
	}
}

func TestCovarianceBeatsTheSampleEigenvalues(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for _, c := range []struct {
		samples int
		truth   []float64
		ratio   float64
	}{{100, peaks(100, 3, 1), 0.3}, {400, peaks(100, 1), 0.3}, {2000, []float64{50, 20, 9, 4, 1, 0.3, 0.1, 0.01}, 1.5}} {
		j, x := job.New(1, 0), dense.New(c.samples, len(c.truth))
		for at := range x.Data {
			x.Data[at] = rng.NormFloat64() * math.Sqrt(c.truth[at%x.Cols])
		}
		plain, _, _ := dense.SymmetricEigen(j, dense.Gram(j, blas.Trans, x), false)
		slices.Reverse(plain)
		floats.Scale(1/float64(c.samples), plain)
		floats.AddConst(1e6, x.Data)
		got := must(Covariance(j, matrix.FromRows(x.Rows, x.Cols, x.Data), DefaultCovarianceOptions()))(t)
		for i, moment := range got.Moments { // five deviations: a failure rate near 1e-3 in all, given the skew
			if want := math.Pow(floats.Norm(c.truth, float64(i+1)), float64(i+1)); !(math.Abs(moment-want) < 5*got.StdErrors[i]) || got.StdErrors[0] > 0.05*want {
				t.Errorf("%d samples, order %d: %v ± %v, want %v", c.samples, i+1, moment, got.StdErrors[i], want)
			}
		}
		if ours, theirs := meanError(got.Values, c.truth), meanError(plain, c.truth); !(ours < c.ratio*theirs) {
			t.Errorf("%d samples: the mean error is %.3g, against %.3g", c.samples, ours, theirs)
		}
	}
}
