package bootstrap

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func TestQuantileOfGumbelDraws(t *testing.T) {
	law := distuv.GumbelRight{Mu: 5, Beta: 2}
	draws := make([]float64, 999)
	for i := range draws {
		draws[i] = law.Quantile(float64(i+1) / 1000)
	}
	for _, level := range []float64{0.1, 0.5, 0.99, 0.999, 1 - 1e-6} {
		if got, want := quantile(draws, level), law.Quantile(level); math.Abs(got/want-1) > 0.015 {
			t.Errorf("level %v: got %v, want %v", level, got, want)
		}
	}
}

// For one column, a multiplier draw is normal with the variance Σ(aᵢ² - mean)², however
// the rows are ordered. With groups, that holds within their own noise, about 5% in the deviation.
func TestGroupsKeepTheVariance(t *testing.T) {
	for _, size := range []int{MaxGroups, MaxGroups + 1, 20*MaxGroups + 7} {
		column, variance := make([]float64, size), 0.0
		for i := range column {
			column[i] = math.Sqrt(float64(i))
			variance += math.Pow(float64(i)-float64(size-1)/2, 2)
		}
		for _, bootstrap := range []string{Multiplier, Nonparametric} {
			for _, paper := range []bool{false, true} {
				draws := 600
				o := Options{Level: 0.9, Norm: Max, Bootstrap: bootstrap, Draws: &draws, Paper: paper}
				got := fixtures.Must(OfProduct(job.New(2, 1), matrix.FromRows(size, 1, column), nil, o)).Draws
				if ratio := floats.Norm(got, 2) / math.Sqrt(variance*float64(draws)); math.Abs(ratio-1) > 0.2 {
					t.Errorf("%s on %d rows, paper %v: the deviation is %v of the true one", bootstrap, size, paper, ratio)
				}
			}
		}
	}
}

func TestSizeForInvertsErrorAt(t *testing.T) {
	for size := MinSize; size < 3000; size += 7 {
		tol := fixtures.Must(ErrorAt(3.7, 123, []float64{float64(size)}))[0]
		if got := fixtures.Must(SizeFor(3.7, 123, tol)); got != size {
			t.Errorf("got %d, want %d", got, size)
		}
	}
	if _, err := SizeFor(1, 100, 1e-300); err == nil {
		t.Error("an impossible size passed")
	}
}

func BenchmarkBootstrap(b *testing.B) {
	s := fixtures.Normals(5000, 400)
	for b.Loop() {
		fixtures.Must(OfProduct(job.New(0, 1), s, nil, DefaultOptions()))
	}
}
