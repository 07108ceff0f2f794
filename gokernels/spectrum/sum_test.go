package spectrum

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func eachPoint(f func(float64) float64) func([]float64) ([]float64, error) {
	return func(points []float64) ([]float64, error) {
		for i, x := range points {
			points[i] = f(x)
		}
		return points, nil
	}
}

// With every entry known, the polynomial is the only source of error.
func TestTheApproximationErrorBoundsTheError(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	values := floats.Span(make([]float64, 30), 0.5, 3)
	for _, cols := range []int{0, 45} {
		entries := fixtures.Observe(fixtures.Planted(values, 30, cols, rng), 1, rng)
		for _, method := range []string{"adaptive", "chebyshev"} {
			for name, f := range map[string]func(float64) float64{"log": math.Log, "exp": math.Exp, "sqrt": math.Sqrt} {
				truth := 0.0
				for _, x := range values {
					truth += f(x)
				}
				s := fixtures.Must(SpectralSum(job.New(1, 0), entries, eachPoint(f),
					SumOptions{Options: within(0.5, 3), Method: method}))
				if off := math.Abs(s.Value - truth); !(off <= 1.05*s.WorstBias+1e-6 &&
					s.WorstBias <= 30.001*s.ApproximationError && off < 0.02*truth && s.ApproximationError < 0.2) {
					t.Errorf("%s by %s, cols %d: %v, want %v; approximation error %v, worst bias %v", name, method, cols, s.Value,
						truth, s.ApproximationError, s.WorstBias)
				}
			}
		}
	}
}

// The series of |x| is 2/π + 4/(3π) T₂(x) - ..., and that of the step is 1/2 + 2/π T₁ - ...
func TestPolynomialsMatchTheirClosedForms(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	entries := fixtures.Observe(fixtures.Planted([]float64{0.9}, 3, 0, rng), 1, rng)
	opts := SumOptions{Options: within(-1, 1), Method: "chebyshev"}
	order := 3
	opts.Order = &order
	size := fixtures.Must(SpectralSum(job.New(1, 0), entries, eachPoint(math.Abs), opts))
	opts.Bounds.F64, opts.Method = []float64{0, 1}, "composite"
	step := fixtures.Must(GeneralizedRank(job.New(1, 0), entries, 0.499, 0.501, opts))
	for i, x := range size.Grid {
		q := 0.5 + 2/math.Pi*(2*step.Grid[i]-1)
		if math.Abs(size.Polynomial[i]-(2+4.0/3*(2*x*x-1))/math.Pi) > 1e-3 ||
			math.Abs(step.Polynomial[i]-q*q*(3-2*q)) > 1e-3 {
			t.Fatalf("point %d: %v and %v", i, size.Polynomial[i], step.Polynomial[i])
		}
	}
}

func TestTheAdaptiveRankBeatsTheCompositeOfTheSameDegree(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and reaches no assembly")
	}
	rng, order := rand.New(rand.NewPCG(3, 3)), 6
	values := append(floats.Span(make([]float64, 20), 0, 0.4), floats.Span(make([]float64, 20), 0.6, 1)...)
	a := fixtures.Planted(values, 200, 0, rng)
	errors := map[string]float64{}
	for range 2 {
		entries := fixtures.Observe(a, 0.6, rng)
		for _, method := range []string{"adaptive", "composite"} {
			opts := SumOptions{Options: within(0, 1), Method: method}
			opts.Order = &order
			errors[method] += math.Abs(fixtures.Must(GeneralizedRank(job.New(1, 0), entries, 0.5, 0.6, opts)).Value-20) / 2
		}
	}
	if !(errors["adaptive"] < min(2, errors["composite"])) {
		t.Errorf("the mean errors are %v", errors)
	}
}

func TestNegativeEigenvaluesCountTowardsTheRank(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	entries := fixtures.Observe(fixtures.Planted(fixtures.Peaks(10, 1, -1), 150, 0, rng), 0.7, rng)
	if s := fixtures.Must(GeneralizedRank(job.New(1, 0), entries, 0.3, 0.7,
		DefaultSumOptions())); math.Abs(s.Value-20) > 1.5 {
		t.Errorf("the rank is %v, want 20", s.Value)
	}
}
