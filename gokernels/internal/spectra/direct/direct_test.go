package direct

import (
	"math"
	"math/rand/v2"
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

// Three values above a flat tail. A reading is over five deviations off less than once in 10⁴ runs.
func TestReadingsAreWithinTheirErrors(t *testing.T) {
	want := append([]float64{60, 30, 15}, fixtures.Peaks(60, 1)...)
	for _, cols := range []int{0, 160} {
		j, rng := job.New(2, 0), rand.New(rand.NewPCG(1, 1))
		y := fixtures.Must(Debias(j, fixtures.Observe(fixtures.Planted(want, 200, cols, rng), 0.4, rng)))
		r := fixtures.Must(y.Read(j, 60))
		if r.clear[0] < 3 {
			t.Fatalf("cols %d: only %d values stand clear", cols, r.clear[0])
		}
		for k, one := range r.ends[0][:3] {
			if miss, deviation := math.Abs(one.value*r.unit-want[k]), one.deviation*r.unit; miss > 5*deviation ||
				deviation > 0.3 {
				t.Errorf("cols %d: value %d is off by %v, with the deviation %v", cols, k, miss, deviation)
			}
		}
	}
}
