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
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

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
		"a multiple of I":      {fixtures.Peaks(6, 3), 6, 0, 1, 1e-8, DefaultOptions()},
		"a narrow spectrum":    {fixtures.Peaks(10, 100.1, 100), 20, 0, 1, 1e-4, DefaultOptions()},
		"a spike over I":       {append([]float64{30}, fixtures.Peaks(199, 1)...), 200, 0, 1, 1e-3, within(0, 100)},
		"negative definite":    {fixtures.Peaks(10, -1, -2), 20, 0, 1, 1e-3, DefaultOptions()},
		"two peaks":            {fixtures.Peaks(20, 2, 1), 250, 0, 0.5, 0.08, DefaultOptions()},
		"far too wide bounds":  {fixtures.Peaks(20, 2, 1), 250, 0, 0.5, 0.08, within(-1e9, 1e9)},
		"both signs":           {fixtures.Peaks(20, 2, -1), 250, 0, 0.5, 0.08, DefaultOptions()},
		"an even spread":       {floats.Span(make([]float64, 40), 2, 1), 250, 0, 0.5, 0.15, DefaultOptions()},
		"a rectangular matrix": {fixtures.Peaks(20, 2, 1), 150, 300, 0.6, 0.2, DefaultOptions()},
	} {
		j := job.New(1, 0)
		rng := rand.New(rand.NewPCG(1, 1))
		s := fixtures.Must(Estimate(j, fixtures.Observe(fixtures.Planted(c.values, c.rows, c.cols, rng), c.p, rng),
			len(c.values), c.opts))
		if got := fixtures.MeanError(s.Values, c.values); !(got <= c.tolerance && got <= 4*s.Error+1e-4) ||
			len(j.Warnings()) > 0 {
			t.Errorf("%s: the mean error is %.3g, claimed to be %.3g, with the warnings %v", name, got, s.Error, j.Warnings())
		}
	}
}

// The noise of such a matrix is many times that of one with even rows.
func TestUnevenRowsWidenTheError(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	j := job.New(1, 0)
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
		s := fixtures.Must(Estimate(j, fixtures.Observe(dense.Gram(j, blas.NoTrans, half), 0.2, rng), 10, DefaultOptions()))
		actual = actual + fixtures.MeanError(s.Values, truth)
		claimed = claimed + s.Error
	}
	if !(actual < 2*claimed && claimed < 3*actual) || len(j.Warnings()) > 0 {
		t.Errorf("the errors sum to %.3g, claimed to be %.3g, with the warnings %v", actual, claimed, j.Warnings())
	}
}

func TestAWrongRankOrWrongBoundsAreNoticed(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	entries := fixtures.Observe(fixtures.Planted(append(fixtures.Peaks(3, 5), fixtures.Peaks(60, 1)...), 200, 0, rng),
		0.7, rng)
	j := job.New(1, 0)
	if s := fixtures.Must(Estimate(j, entries, 3, DefaultOptions())); fixtures.MeanError(s.Values,
		fixtures.Peaks(3, 5)) > 0.05 || len(j.Warnings()) > 0 {
		t.Errorf("values that stand clear need no rank: got %v and the warnings %v", s.Values, j.Warnings())
	}
	flat := fixtures.Observe(fixtures.Planted(fixtures.Peaks(100, 1), 300, 0, rng), 0.2, rng)
	if s := fixtures.Must(Estimate(j, flat, 10, DefaultOptions())); fixtures.MeanError(s.Values,
		fixtures.Peaks(10, 1)) > 0.25 || !strings.Contains(fmt.Sprint(j.Warnings()), "more than rank = 10") {
		t.Errorf("got %v and the warnings %v", s.Values, j.Warnings())
	}
	j = job.New(1, 0)
	fixtures.Must(Estimate(j, entries, 63, within(0, 2)))
	if !strings.Contains(fmt.Sprint(j.Warnings()), "widen the bounds") {
		t.Errorf("got the warnings %v", j.Warnings())
	}
}
