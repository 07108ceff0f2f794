package moments

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/spectra/estimate"
)

const (
	// The draws come in antithetic pairs. Each costs a solve, and a few values need few.
	mostPairs, valuesPerPair = 48, 4
	// A uniform number to this power favours a ninth of the grid, and so leads each draw to another of the spectra
	// that fit.
	preferencePower = 8
)

// widths are the half-widths, relative to their centres, of the peaks that make
// up a spectrum. A few moments cannot tell sharp peaks from broad ones unless
// the noise is low, and both are common.
var widths = []float64{0, 0.05, 0.1, 0.2, 0.35, 0.6, 1}

// sharpOdds is the prior weight of width 0 against each other width.
const sharpOdds = 2

// draws returns binned spectra that the sums make plausible. They differ by the
// noise, by the width of their peaks, and by what so few sums leave open. The
// random numbers are fixed.
func (m *matcher) draws(guess estimate.Measure) []estimate.Measure {
	matchers := []*matcher{m}
	misfits := []float64{m.Misfit(m.best()) - 2*math.Log(sharpOdds)}
	if m.count > 2*outliers {
		for _, width := range widths[1:] {
			broad := m.broadened(width, guess)
			matchers = append(matchers, broad)
			misfits = append(misfits, broad.Misfit(broad.best()))
		}
	}
	shares, total := make([]float64, len(misfits)), 0.0 // cumulative
	for i, misfit := range misfits {
		total += math.Exp((slices.Min(misfits) - misfit) / 2)
		shares[i] = total
	}

	stream := random.New(0, "plausible spectra").Stream(0)
	draws := make([]estimate.Measure, 2*min(2+m.count/valuesPerPair, mostPairs))
	noise := make([]float64, len(m.Orders))
	preference := make([]float64, len(m.grid))
	for draw := range draws {
		for i := range noise {
			noise[i] = -noise[i]
			if draw%2 == 0 {
				noise[i] = stream.NormFloat64()
			}
		}
		for i := range preference {
			preference[i] = array.Power(stream.Float64(), preferencePower)
		}
		chosen, _ := slices.BinarySearch(shares, total*(float64(draw)+0.5)/float64(len(draws)))
		draws[draw] = estimate.Binned(matchers[chosen].match(noise, preference), m.bins)
	}
	return draws
}
