package cholesky

import (
	"math"
	"slices"
)

// The lists here are short and in random order, so that mispredicted branches
// would cost more than the comparisons. These routines have few.

// sortLinks sorts distinct links.
func sortLinks(links []link) {
	var copied [40]link
	if len(links) > len(copied) {
		slices.Sort(links)
		return
	}
	unsorted := copied[:copy(copied[:], links)]
	for _, own := range unsorted {
		var rank link
		for _, other := range unsorted {
			rank += (other - own) >> 63
		}
		links[rank] = own
	}
}

// firstAbove returns the position of the first of the positive, ascending sums that
// exceeds target, or of the last.
func firstAbove(sums []float64, target float64) (at int) {
	bound := int64(math.Float64bits(target))
	for width := len(sums); width > 1; {
		half := width / 2
		at += half &^ int((bound-int64(math.Float64bits(sums[at+half-1])))>>63)
		width -= half
	}
	return at
}
