package moments

import (
	"slices"

	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/schatten"
)

// Fit is an estimated spectrum with its uncertainty, by bins.
type Fit struct {
	Values, Lower, Upper estimate.Measure
	draws                []estimate.Measure
	matcher              *matcher
}

// Excess returns by how much worse the sums fit a spectrum, which lists its own zeros, than the best one.
func (m *Model) Excess(s, best estimate.Measure) float64 {
	listed := 0.0
	for _, mass := range s.Mass {
		listed += mass
	}
	s = estimate.Measure{At: append(s.At, 0), Mass: append(s.Mass, float64(m.count)-listed)}
	judge := matcher{Model: m, whitener: m.whitener(s, looseFloor)}
	return judge.Misfit(s) - judge.Misfit(best)
}

// Fit returns the median of the plausible spectra, which has the least mean
// error among them, polished.
func (m *Model) Fit(guess estimate.Measure) Fit {
	matcher := m.Matcher(guess, TightFloor)
	draws := matcher.draws(guess)
	found := estimate.Quantiles(draws, 0.5, 0.05, 0.95)
	f := Fit{found[0], found[1], found[2], draws, matcher}
	freedom := make([]float64, len(m.bins))
	for bin := range freedom {
		freedom[bin] = (f.Upper.At[bin]-f.Lower.At[bin])/3 + 1e-4*m.Scale
	}
	slices.Sort(f.Values.At) // rounding may have swapped equal values
	f.Values = matcher.polish(f.Values, freedom)
	for bin, x := range f.Values.At {
		f.Lower.At[bin], f.Upper.At[bin] = min(f.Lower.At[bin], x), max(f.Upper.At[bin], x)
	}
	return f
}

// Posterior returns the groups of a fit to the moments. The draws of an outer value of a sharp peak
// all err outwards, so the greater spread serves on both sides.
func (f Fit) Posterior(level schatten.Level) estimate.Posterior {
	// The true error over the draws' spread, on spectra of one and two peaks.
	const understated = 1.3
	groups := estimate.GroupsOf(f.Values, f.draws, 1)
	for bin, g := range groups {
		for draw, x := range g.Draws {
			g.Draws[draw] = g.Value + understated*(x-g.Value)
		}
		reach := level.Normal() * max(estimate.Spread(g.Draws, g.Value))
		groups[bin].Below, groups[bin].Above = reach, reach
	}
	return groups
}
