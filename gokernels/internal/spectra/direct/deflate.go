package direct

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/schatten"
)

// Dominant returns how many clear values at each end stand apart from those after them.
// Removing more would bias the moments of what is left, as the vectors come from the same entries.
func (r *Readings) Dominant(limit int) (counts [2]int) {
	const most, gap = 3, 1.3
	for end, readings := range r.ends {
		for k := range min(r.clear[end], len(readings)-1, most, limit-counts[0]) {
			if math.Abs(readings[k].value-r.centre) > gap*math.Abs(readings[k+1].value-r.centre) {
				counts[end] = k + 1
			}
		}
	}
	return counts
}

// Deflate returns the entries less the parts of the first readings at each end.
func (r *Readings) Deflate(e *schatten.Entries, counts [2]int) *schatten.Entries {
	if counts == [2]int{} {
		return e
	}
	deflated := *e
	deflated.Values = slices.Clone(e.Values)
	for end, count := range counts {
		for _, one := range r.ends[end][:count] {
			// The matrix's part along noisy vectors is less than its value, by as much as λ is more.
			part := (2*one.value - r.values[one.column]) * r.unit
			for i, row := range e.Rows {
				deflated.Values[i] -= part * dense.Row(r.vectors[0], int(row))[one.column] * dense.Row(r.vectors[1],
					int(e.Cols[i]))[one.column]
			}
		}
	}
	return &deflated
}

// Allows reports whether a spectrum, padded with zeros, agrees with the outer readings.
func (r *Readings) Allows(p estimate.Posterior) bool {
	const tolerance = 3 // in errors of a reading
	zeros := float64(min(r.Size[0], r.Size[1]))
	for _, g := range p {
		zeros -= g.Count
	}
	p = append(slices.Clone(p), estimate.Group{Count: zeros}).Sorted()
	for end, readings := range r.ends {
		slices.Reverse(p)
		place := 0
		for _, g := range p {
			for range min(int(g.Count), len(readings)-place) {
				one, distance := readings[place], outwards[end]*(g.Value/r.unit-r.centre)
				gap := distance - outwards[end]*(one.value-r.centre)
				clear := place < r.clear[end]
				place++
				if !clear && place > r.clear[end]+len(readings)/10+1 {
					break
				}
				if gap > tolerance*one.deviation+2*one.shift || clear && -gap > tolerance*one.deviation+2*one.shift {
					return false
				}
			}
		}
	}
	return true
}
