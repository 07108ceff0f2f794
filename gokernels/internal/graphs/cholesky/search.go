package cholesky

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/numeric/array"
)

// The lists here are short and in random order, so that mispredicted branches
// would cost more than the comparisons. These routines have few.

// The constants are round figures, from counts of operations.
const (
	// Up to this many links are sorted by comparing all pairs.
	fewLinks = 10
	// A link's bits from here on are its weight to a quarter of an octave.
	binShift = 50
	// Beyond this many bins for each link, comparisons are quicker than counting.
	binsPerLink = 16
)

// sorter is the room for sorting links.
type sorter struct {
	output []link
	starts []int32
}

// sorted returns distinct links by ascending weight, to within a bin. Any order gives the
// tree its expectation; this one keeps its variance low. The result lasts until the next call.
func (s *sorter) sorted(links []link) []link {
	output := array.Resize(&s.output, len(links))
	if len(links) <= fewLinks {
		for _, own := range links {
			var rank link
			for _, other := range links {
				rank += (other - own) >> 63
			}
			output[rank] = own
		}
		return output
	}
	least, most := links[0], links[0]
	for _, edge := range links {
		least, most = min(least, edge), max(most, edge)
	}
	first := least >> binShift
	bins := int(most>>binShift-first) + 1
	if bins > binsPerLink*len(links) {
		slices.Sort(links)
		return links
	}
	starts := array.Resize(&s.starts, bins)
	clear(starts)
	for _, edge := range links {
		starts[edge>>binShift-first]++
	}
	countsToStarts(starts)
	for _, edge := range links {
		start := &starts[edge>>binShift-first]
		output[*start] = edge
		*start++
	}
	return output
}

// countsToStarts replaces each count by the sum of those before it.
func countsToStarts(counts []int32) {
	total := int32(0)
	for i, count := range counts {
		counts[i] = total
		total += count
	}
}

// guide finds a number among ascending sums in constant expected time (a guide table).
type guide struct {
	below   []int32 // for each of equal cells up to the total, the sums in earlier cells
	perUnit float64 // cells
}

// index prepares for searches of the given positive sums.
func (g *guide) index(sums []float64) {
	cells := 2 * len(sums)
	g.perUnit = min(float64(cells)/sums[len(sums)-1], math.MaxFloat64)
	g.below = array.Resize(&g.below, cells+2)
	below := g.below
	clear(below)
	for _, sum := range sums[:len(sums)-1] {
		below[int(sum*g.perUnit)]++
	}
	countsToStarts(below)
}

// firstAbove returns the position of the first of the sums that exceeds target, or of the last.
// The target must not exceed the last by more than rounding.
func (g *guide) firstAbove(sums []float64, target float64) int {
	at := int(g.below[int(target*g.perUnit)])
	for at < len(sums)-1 && sums[at] <= target {
		at++
	}
	return at
}
