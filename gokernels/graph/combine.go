package graph

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Combine says what becomes of several weights for one pair of nodes.
type Combine int

// The ways to combine weights.
const (
	Agree Combine = iota // they must be equal to rounding, and count once
	Sum
	Mean
	Max
	Min
)

// ParseCombine reads the value of the named option; "", "error" and "false"
// mean Agree, and "true" means Mean.
func ParseCombine(option, value string) (Combine, error) {
	value = cmp.Or(map[string]string{"": "error", "false": "error", "true": "mean"}[value], value)
	if rule := slices.Index([]string{"error", "sum", "mean", "max", "min"}, value); rule >= 0 {
		return Combine(rule), nil
	}
	return 0, fault.Invalidf(`%s is %q; it must be "sum", "mean", "max", "min" or "error"`, option, value)
}

// Weights that went through float32 arithmetic still agree.
const roundingTolerance = 1e-5

// So do subnormal ones that differ in their last few bits, which may be all they have.
const subnormalTolerance = 4 * math.SmallestNonzeroFloat64

// Agrees reports whether two weights are the same but for rounding.
func Agrees(a, b float64) bool {
	return math.Abs(a-b) <= roundingTolerance*min(a, b)+subnormalTolerance
}

// tally summarises the weights seen for one pair.
type tally struct {
	sum, least, most float64
	count            int
}

func (t *tally) add(w float64) {
	if t.count == 0 {
		*t = tally{w, w, w, 1}
		return
	}
	t.sum, t.least, t.most, t.count = t.sum+w, min(t.least, w), max(t.most, w), t.count+1
}

func (t *tally) result(rule Combine) (weight float64, ok bool) {
	switch rule {
	case Sum:
		return t.sum, true
	case Mean:
		return t.sum / float64(t.count), true
	case Max:
		return t.most, true
	case Min:
		return t.least, true
	}
	return t.least + (t.most-t.least)/2, Agrees(t.least, t.most)
}

// rowSorter orders the entries of one row after another.
type rowSorter struct {
	keys     []uint64 // neighbour in the high half, position in the low
	present  []uint64
	position []uint32
}

// sorted returns the keys of a row in ascending order.
func (s *rowSorter) sorted(row []int32, n int) []uint64 {
	s.keys = job.Grow(s.keys[:0], len(row))
	ordered := slices.IsSorted(row)
	if !ordered && len(row) > 32 && len(row)*1024 > n && s.sortByBitmap(row, n) {
		return s.keys
	}
	keys := s.keys[:len(row)]
	for k, v := range row {
		keys[k] = uint64(v)<<32 | uint64(k)
	}
	if !ordered {
		slices.Sort(keys)
	}
	return keys
}

// sortByBitmap takes time len(row) + n/64, and fails on a repeated neighbour.
func (s *rowSorter) sortByBitmap(row []int32, n int) bool {
	if s.present == nil {
		s.present = job.Make[uint64](n/64 + 1)
		s.position = job.Make[uint32](n)
	}
	for k, v := range row {
		s.present[v>>6] |= 1 << (v & 63)
		s.position[v] = uint32(k)
	}
	keys := s.keys
	for at, word := range s.present {
		for ; word != 0; word &= word - 1 {
			v := at<<6 + bits.TrailingZeros64(word)
			keys = append(keys, uint64(v)<<32|uint64(s.position[v]))
		}
	}
	clear(s.present)
	s.keys = keys
	return len(keys) == len(row)
}

// closeGaps moves the first kept[u] entries of each row together, and updates
// offsets. weights may be nil.
func closeGaps(j *job.Job, offsets []int, kept []int32, neighbors []int32, weights []float64) ([]int32, []float64) {
	end := 0
	for u, count := range kept {
		if start := offsets[u]; start != end {
			j.Check()
			copy(neighbors[end:], neighbors[start:start+int(count)])
			if weights != nil {
				copy(weights[end:], weights[start:start+int(count)])
			}
		}
		offsets[u], end = end, end+int(count)
	}
	offsets[len(kept)] = end
	if weights != nil {
		weights = weights[:end]
	}
	return neighbors[:end], weights
}
