package estimate

import (
	"math"
	"slices"
)

// Measure is a spectrum: ascending values, and how many there are of each.
type Measure struct{ At, Mass []float64 }

// Quantiles returns, for each level, that quantile of the draws in every bin. It interpolates as
// R's type 7 does; gonum's stat.Quantile offers types 1 and 4, whose median is biased low.
func Quantiles(draws []Measure, levels ...float64) []Measure {
	found, column := make([]Measure, len(levels)), make([]float64, len(draws))
	for i := range found {
		found[i] = Measure{make([]float64, len(draws[0].At)), draws[0].Mass}
	}
	for bin := range draws[0].At {
		for i, draw := range draws {
			column[i] = draw.At[bin]
		}
		slices.Sort(column)
		for i, level := range levels {
			whole, part := math.Modf(level * float64(len(column)-1))
			below, above := column[int(whole)], column[min(int(whole)+1, len(column)-1)]
			found[i].At[bin] = below + part*(above-below)
		}
	}
	return found
}

// Sum returns that of f over the values.
func (s Measure) Sum(f func(float64) float64) (total float64) {
	for i, x := range s.At {
		total += s.Mass[i] * f(x)
	}
	return total
}

// BinsFor groups count sorted values into a few hundred bins. Those at the ends,
// which the high powers see best, hold one value each.
func BinsFor(count int) (bins []float64) {
	for done := 0; done < count; {
		size := max(1, min(min(done, count-done)/8, count/200))
		bins, done = append(bins, float64(size)), done+size
	}
	return bins
}

// Binned returns the spectrum with the mean of s over each bin.
func Binned(s Measure, bins []float64) Measure {
	means := make([]float64, len(bins))
	atom := 0
	left := s.Mass[0]
	for i, size := range bins {
		need := size
		for left < need && atom+1 < len(s.At) {
			means[i] += s.At[atom] * (left / size)
			need -= left
			atom++
			left = s.Mass[atom]
		}
		means[i] += s.At[atom] * (need / size)
		left -= need
	}
	return Measure{means, bins}
}
