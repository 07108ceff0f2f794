package estimate

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestBinsAverageTheValues(t *testing.T) {
	got := Binned(Measure{At: []float64{1, 2, 6}, Mass: []float64{1.5, 2, 0.5}}, []float64{1, 2, 1})
	if !floats.EqualApprox(got.At, []float64{1, 1.75, 4}, 1e-15) {
		t.Errorf("got %v", got.At)
	}
	for _, count := range []int{1, 199, 200, 100_003} {
		if bins := BinsFor(count); floats.Sum(bins) != float64(count) || bins[0] != 1 || bins[len(bins)-1] != 1 {
			t.Errorf("%d values have the bins %v", count, bins)
		}
	}
}

// R's quantile(c(1, 2, 4, 8), c(0, 0.5, 0.9)) is 1, 3 and 6.8.
func TestQuantilesAreOfType7(t *testing.T) {
	var draws []Measure
	for _, x := range []float64{4, 1, 8, 2} {
		draws = append(draws, Measure{At: []float64{x}})
	}
	for i, got := range Quantiles(draws, 0, 0.5, 0.9) {
		if want := []float64{1, 3, 6.8}[i]; math.Abs(got.At[0]-want) > 1e-14 {
			t.Errorf("got %v, want %v", got.At[0], want)
		}
	}
}
