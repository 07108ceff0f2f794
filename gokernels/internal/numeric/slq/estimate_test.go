package slq

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// spiked returns I + 11ᵀ/n. Its forms have the most skewed distribution that there is.
func spiked(n int) *Problem {
	multiply := func(x, y lanczos.Block) lanes.Values {
		var means [lanczos.Width]float64
		for at, value := range x.Data {
			means[at%lanczos.Width] += value / float64(n)
		}
		for at, value := range x.Data {
			y.Data[at] = value + means[at%lanczos.Width]
		}
		return linop.Dot(x, y)
	}
	return &Problem{Size: n, Order: n, Weight: 1, Spectrum: Everywhere, StepCost: 1,
		Pencil: func() lanczos.BlockPencil { return lanczos.BlockPencil{Multiply: multiply} }}
}

var identity = &Integrand{Count: 1, Domain: Everywhere,
	Evaluate: func(x []float64) ([][]float64, error) { return [][]float64{x}, nil }}

func TestIntervalsKeepTheirLevelOnOneEigenvalue(t *testing.T) {
	const n, trials = 200, 1000
	for _, moments := range []*Moments{nil, {Scale: 1, Traces: []float64{n}}} {
		p, held := spiked(n), 0.0
		p.Moments = moments
		for seed := range int64(trials) {
			r, err := Estimate(job.New(1, seed), p, identity,
				Options{Rtol: 1, Level: 0.95, MaxProbes: 16, Budget: math.Inf(1)})
			if err != nil {
				t.Fatal(err)
			}
			if r.Traces[0].Lower <= n+1 && n+1 <= r.Traces[0].Upper {
				held++
			}
		}
		if (distuv.Binomial{N: trials, P: 0.95}).CDF(held) < 1e-3 {
			t.Errorf("%v of %d intervals held", held, trials)
		}
	}
}

func TestDeflationRemovesADominantEigenvalueWithinTheBudget(t *testing.T) {
	const n = 200
	p, o := spiked(n), Options{Rtol: 1e-9, Level: 0.95, MaxProbes: 1024, Budget: math.Inf(1)}
	p.Moments = &Moments{Scale: 1, Traces: []float64{n}}
	r, err := Estimate(job.New(2, 1), p, identity, o)
	if err != nil || r.Deflated == 0 || r.Limit != "" || math.Abs(r.Traces[0].Value-n-1) > 1e-9*n {
		t.Errorf("%+v, %v", r, err)
	}
	o.Budget = 10
	if _, err := Estimate(job.New(2, 1), p, identity, o); !errors.Is(err, ErrCostly) {
		t.Errorf("a budget of 10 gave %v", err)
	}
}
