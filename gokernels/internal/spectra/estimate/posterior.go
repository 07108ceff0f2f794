package estimate

import (
	"cmp"
	"math"
	"slices"

	"specsketch/gokernels/job"
)

// Group is some consecutive values that share an estimate.
type Group struct {
	Value, Count float64
	Below, Above float64   // the interval's reach on either side
	Deviation    float64   // the sampling error of a value that was read directly
	Read         bool      // whether it was
	Draws        []float64 // restDraws plausible values, in step with those of other groups
}

// Posterior is an estimated spectrum with its uncertainty, in ascending groups.
type Posterior []Group

// NumDraws is the number of plausible spectra behind an interval. Their spread is then known to 7%.
const NumDraws = 96

// Sorted puts the groups in order, and returns them.
func (p Posterior) Sorted() Posterior {
	slices.SortStableFunc(p, func(a, b Group) int { return cmp.Compare(a.Value, b.Value) })
	return p
}

// Measure returns the spectrum without its uncertainty.
func (p Posterior) Measure() (s Measure) {
	for _, g := range p {
		s.At, s.Mass = append(s.At, g.Value), append(s.Mass, g.Count)
	}
	return s
}

// Spread returns, for each side of a centre, the deviation of a normal law that has the draws' half on it.
func Spread(draws []float64, centre float64) (below, above float64) {
	for _, x := range draws {
		below = math.Hypot(below, max(centre-x, 0))
		above = math.Hypot(above, max(x-centre, 0))
	}
	scale := math.Sqrt(2 / float64(len(draws)))
	return below * scale, above * scale
}

// GroupsOf returns a group for each bin of an estimate, in some unit, with its draws and no interval yet.
func GroupsOf(estimate Measure, draws []Measure, unit float64) Posterior {
	groups := make(Posterior, len(estimate.At))
	for bin, x := range estimate.At {
		groups[bin] = Group{Value: x * unit, Count: estimate.Mass[bin], Draws: make([]float64, NumDraws)}
		for draw := range NumDraws {
			groups[bin].Draws[draw] = draws[draw%len(draws)].At[bin] * unit
		}
	}
	return groups
}

// Largest spells out the count values of the greatest magnitude.
func (p Posterior) Largest(count int, bounds Interval) Spectrum {
	taken := make([]int, len(p))
	for lo, hi, left := 0, len(taken)-1, count; left > 0; {
		bin := hi
		if math.Abs(p[lo].Value) > math.Abs(p[hi].Value) {
			bin, lo = lo, lo+1
		} else {
			hi--
		}
		taken[bin] = min(int(p[bin].Count), left)
		left -= taken[bin]
	}
	s := Spectrum{Values: job.Make[float64](count)[:0], Lower: job.Make[float64](count)[:0],
		Upper: job.Make[float64](count)[:0]}
	for bin, copies := range slices.Backward(taken) {
		g := p[bin]
		for _, x := range g.Draws {
			s.Error += math.Abs(x-g.Value) * float64(copies) / float64(count*len(g.Draws))
		}
		for range copies {
			s.Values = append(s.Values, bounds.Clamp(g.Value))
			s.Lower, s.Upper = append(s.Lower, bounds.Clamp(g.Value-g.Below)), append(s.Upper, bounds.Clamp(g.Value+g.Above))
		}
	}
	return s
}
