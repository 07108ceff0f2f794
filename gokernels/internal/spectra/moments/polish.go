package moments

import (
	"slices"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lsq"
	"specsketch/gokernels/internal/spectra/estimate"
)

const (
	// Polishing ends after so many steps, or one that leaves this share of the misfit.
	mostPolishSteps, leastPolishGain = 40, 0.98
	// The line search gives up at this share of a step.
	shortestStep = 1e-3
)

// polish moves a binned spectrum, off the grid, until its sums fit within their
// noise. Each Gauss-Newton step is the shortest in units of the bins' freedom.
func (m *matcher) polish(s estimate.Measure, freedom []float64) estimate.Measure {
	misfit := m.Misfit(s)
	orders := len(m.Orders)
	bins := len(s.At)
	columns, slopes := make([][]float64, orders), make([]float64, orders)
	for i := range columns {
		columns[i] = make([]float64, bins+orders)
		columns[i][bins+i] = 1
	}
	for range mostPolishSteps {
		if misfit <= float64(orders) {
			break
		}
		for bin, x := range s.At {
			for i, order := range m.Orders {
				slopes[i] = s.Mass[bin] * float64(order) * array.Power(m.Z(x), order-1) * freedom[bin] / m.Scale
			}
			for i, slope := range m.whiten(slopes) {
				columns[i][bin] = slope
			}
		}
		// The step is Jᵀ (J Jᵀ + I)⁻¹ gap, which is what this fit leaves in its first rows.
		step := append(make([]float64, bins), m.whiten(m.gap(s))...)
		lsq.Solve(columns, step)
		moved := estimate.Measure{At: make([]float64, bins), Mass: s.Mass}
		before := misfit
		for length := 1.0; length > shortestStep; length /= 2 {
			for bin, x := range s.At {
				moved.At[bin] = m.Bounds.Clamp(x + length*freedom[bin]*step[bin])
			}
			slices.Sort(moved.At)
			if after := m.Misfit(moved); after < misfit {
				s, misfit = moved, after
				break
			}
		}
		if misfit > leastPolishGain*before {
			break
		}
	}
	return s
}
