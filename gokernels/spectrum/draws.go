package spectrum

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/random"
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
func (m *matcher) draws(guess measure) []measure {
	matchers, misfits := []*matcher{m}, []float64{m.misfit(m.best()) - 2*math.Log(sharpOdds)}
	if m.count > 2*outliers {
		for _, width := range widths[1:] {
			broad := m.broadened(width, guess)
			matchers, misfits = append(matchers, broad), append(misfits, broad.misfit(broad.best()))
		}
	}
	shares, total := make([]float64, len(misfits)), 0.0 // cumulative
	for i, misfit := range misfits {
		total += math.Exp((slices.Min(misfits) - misfit) / 2)
		shares[i] = total
	}

	stream := random.New(0, "plausible spectra").Stream(0)
	draws := make([]measure, 2*min(2+m.count/4, 48))
	noise, preference := make([]float64, len(m.orders)), make([]float64, len(m.grid))
	for draw := range draws {
		for i := range noise {
			if noise[i] = -noise[i]; draw%2 == 0 {
				noise[i] = stream.NormFloat64()
			}
		}
		for i := range preference {
			preference[i] = power(stream.Float64(), 8)
		}
		chosen, _ := slices.BinarySearch(shares, total*(float64(draw)+0.5)/float64(len(draws)))
		draws[draw] = binned(matchers[chosen].match(noise, preference), m.bins)
	}
	return draws
}

// quantiles returns, for each level, that quantile of the draws in every bin.
func quantiles(draws []measure, levels ...float64) []measure {
	found, column := make([]measure, len(levels)), make([]float64, len(draws))
	for i := range found {
		found[i] = measure{make([]float64, len(draws[0].at)), draws[0].mass}
	}
	for bin := range draws[0].at {
		for i, draw := range draws {
			column[i] = draw.at[bin]
		}
		slices.Sort(column)
		for i, level := range levels {
			whole, part := math.Modf(level * float64(len(column)-1))
			below, above := column[int(whole)], column[min(int(whole)+1, len(column)-1)]
			found[i].at[bin] = below + part*(above-below)
		}
	}
	return found
}
