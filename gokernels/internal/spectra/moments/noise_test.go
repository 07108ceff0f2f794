package moments

import (
	"math/rand/v2"
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// If the formula for the covariance is right, the true sums' misfit is χ².
func TestTheNoiseFormulaWhitensTheErrors(t *testing.T) {
	const trials = 40
	rng := rand.New(rand.NewPCG(3, 3))
	truth := estimate.Measure{At: []float64{1, 2}, Mass: []float64{15, 15}}
	for _, cols := range []int{0, 200} {
		a := fixtures.Planted(fixtures.Peaks(15, 1, 2), 150, cols, rng)
		j := job.New(1, 0)
		mean := 0.0
		for range trials {
			entries := fixtures.Observe(a, 0.3, rng)
			e := fixtures.Must(schatten.PowerSums(j, entries, 6, entries.DiagonalMean(), schatten.DefaultOptions()))
			m := NewModel(j, e, 30, estimate.Interval{Lo: 0, Hi: 3})
			mean += m.Matcher(truth, TightFloor).Misfit(truth) / float64(trials*len(m.Orders))
		}
		if !(mean > 0.5 && mean < 2) {
			t.Errorf("cols %d: the whitened errors have the mean square %.3g", cols, mean)
		}
	}
}
