package spectrum

import (
	"slices"
)

// polish moves a binned spectrum, off the grid, until its sums fit within their
// noise. Each Gauss-Newton step is the shortest in units of the bins' freedom.
func (m *matcher) polish(s measure, freedom []float64) measure {
	misfit, orders, bins := m.misfit(s), len(m.orders), len(s.at)
	columns, slopes := make([][]float64, orders), make([]float64, orders)
	for i := range columns {
		columns[i] = make([]float64, bins+orders)
		columns[i][bins+i] = 1
	}
	for range 40 {
		if misfit <= float64(orders) {
			break
		}
		for bin, x := range s.at {
			for i, order := range m.orders {
				slopes[i] = s.mass[bin] * float64(order) * power(m.z(x), order-1) * freedom[bin] / m.scale
			}
			for i, slope := range m.whiten(slopes) {
				columns[i][bin] = slope
			}
		}
		// The step is Jᵀ (J Jᵀ + I)⁻¹ gap, which is what this fit leaves in its first rows.
		step := append(make([]float64, bins), m.whiten(m.gap(s))...)
		leastSquares(columns, step)
		moved, before := measure{make([]float64, bins), s.mass}, misfit
		for length := 1.0; length > 1e-3; length /= 2 {
			for bin, x := range s.at {
				moved.at[bin] = m.bounds.clamp(x + length*freedom[bin]*step[bin])
			}
			slices.Sort(moved.at)
			if after := m.misfit(moved); after < misfit {
				s, misfit = moved, after
				break
			}
		}
		if misfit > 0.98*before {
			break
		}
	}
	return s
}

func power(x float64, exponent int) float64 {
	y := 1.0
	for range exponent {
		y *= x
	}
	return y
}

// fit is an estimated spectrum with its uncertainty, by bins.
type fit struct {
	values, lower, upper measure
	draws                []measure
	matcher              *matcher
}

// fit returns the median of the plausible spectra, which has the least mean
// error among them, polished.
func (m *model) fit(guess measure) fit {
	matcher := m.matcher(guess, tightFloor)
	draws := matcher.draws(guess)
	found := quantiles(draws, 0.5, 0.05, 0.95)
	f := fit{found[0], found[1], found[2], draws, matcher}
	freedom := make([]float64, len(m.bins))
	for bin := range freedom {
		freedom[bin] = (f.upper.at[bin]-f.lower.at[bin])/3 + 1e-4*m.scale
	}
	slices.Sort(f.values.at) // rounding may have swapped equal values
	f.values = matcher.polish(f.values, freedom)
	for bin, x := range f.values.at {
		f.lower.at[bin], f.upper.at[bin] = min(f.lower.at[bin], x), max(f.upper.at[bin], x)
	}
	return f
}
