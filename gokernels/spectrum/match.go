package spectrum

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/random"
)

// matcher finds spectra on a model's grid whose power sums are nearest to the
// estimated ones, in units of their noise.
type matcher struct {
	*model
	whitener
	hull *hull
}

// matcher takes the noise to be that of a matrix with the spectrum guess.
func (m *model) matcher(guess measure, floor float64) *matcher {
	w, points := m.whitener(guess, floor), make([][]float64, len(m.grid))
	all := []float64{float64(m.count)}
	for i := range points {
		points[i] = w.whiten(m.gap(measure{m.grid[i : i+1], all}))
	}
	return &matcher{m, w, newHull(points)}
}

// match returns the best spectrum once the sums have moved by some whitened
// noise. See hull.nearest for preference.
func (m *matcher) match(noise, preference []float64) (s measure) {
	m.job.Check()
	chosen, weights := m.hull.nearest(noise, preference)
	for i, point := range chosen {
		s.at, s.mass = append(s.at, m.grid[point]), append(s.mass, weights[i]*float64(m.count))
	}
	return s
}

func (m *matcher) best() measure { return m.match(make([]float64, len(m.orders)), nil) }

// misfit returns the sum of a spectrum's squared whitened errors.
func (m *matcher) misfit(s measure) float64 {
	gap := m.whiten(m.gap(s))
	return dot(gap, gap)
}

// implausible is the misfit beyond which the sums contradict a model. It is far
// out in the tail of χ², as the noise is known only roughly.
const implausible = 60

// leastMisfit returns how well any spectrum of the model can fit.
func (m *model) leastMisfit(guess measure) float64 {
	matcher := m.matcher(guess, looseFloor)
	return matcher.misfit(matcher.best())
}

// flat returns the spectrum of equal values that has the estimated sum of
// squares. Of all that do, it has the least noise.
func (m *model) flat() measure {
	squares := 0.0
	if len(m.Sums) > 2 {
		shift := m.Shift / m.Unit
		squares = m.Sums[2] + 2*shift*m.Sums[1] + shift*shift*m.Sums[0]
	}
	level := m.bounds.clamp(m.Unit * math.Sqrt(max(squares, 0)/float64(m.count)))
	return measure{[]float64{level}, []float64{float64(m.count)}}
}

// refit returns the best spectrum under the noise of a guess.
func (m *model) refit(guess measure) measure {
	return binned(m.matcher(guess, looseFloor).best(), m.bins)
}

// settle returns a spectrum that is about the best under its own noise.
func (m *model) settle() measure { return m.refit(m.refit(m.flat())) }

// draws returns binned spectra that the sums make plausible. They differ by the
// noise, and by what so few sums leave open. The random numbers are fixed.
func (m *matcher) draws() []measure {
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
			u := stream.Float64()
			preference[i] = (u * u) * (u * u) * (u * u) * (u * u)
		}
		draws[draw] = binned(m.match(noise, preference), m.bins)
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
