package schatten

import (
	"math"
	"math/bits"
	"sort"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

func (e *Entries) key(i int) uint64 { return uint64(e.Rows[i])*uint64(e.NCols) + uint64(e.Cols[i]) }

// find returns the position of an entry among the sorted ones, or -1.
func (e *Entries) find(row, col int32) int {
	key := uint64(row)*uint64(e.NCols) + uint64(col)
	at := sort.Search(len(e.Rows), func(i int) bool { return e.key(i) >= key })
	if at == len(e.Rows) || e.key(at) != key {
		return -1
	}
	return at
}

// sort orders the entries by row and column, keeping repeats in their order.
func (e *Entries) sort(j *job.Job) {
	sorted := true
	for i := 1; i < len(e.Rows) && sorted; i++ {
		sorted = e.key(i-1) <= e.key(i)
	}
	if sorted {
		return
	}
	items := job.Make[keyed](len(e.Rows))
	for i := range items {
		items[i] = keyed{e.key(i), i}
	}
	items = radixSort(j, items, bits.Len64(uint64(e.NRows)*uint64(e.NCols)))
	e.Rows, e.Cols = gather(j, e.Rows, items), gather(j, e.Cols, items)
	e.Values, e.P = gather(j, e.Values, items), gather(j, e.P, items)
}

type keyed struct {
	key  uint64
	from int
}

// radixSort is a stable sort that, unlike the standard ones, can be cancelled.
func radixSort(j *job.Job, items []keyed, keyBits int) []keyed {
	const digitBits, mask = 10, 1<<10 - 1
	spare := job.Make[keyed](len(items))
	for shift := 0; shift < keyBits; shift += digitBits {
		var next [mask + 2]int
		for _, item := range items {
			next[item.key>>shift&mask+1]++
		}
		for digit := range mask {
			next[digit+1] += next[digit]
		}
		for _, item := range items {
			j.Check()
			digit := item.key >> shift & mask
			spare[next[digit]] = item
			next[digit]++
		}
		items, spare = spare, items
	}
	return items
}

func gather[T any](j *job.Job, values []T, order []keyed) []T {
	if values == nil {
		return nil
	}
	gathered := job.Make[T](len(order))
	j.For(len(order), 1<<16, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			gathered[i] = values[order[i].from]
		}
	})
	return gathered
}

// dropRepeats keeps the first of each run of sorted repeats, which must agree.
func (e *Entries) dropRepeats(rounding float64) error {
	tolerance := rounding * largestMagnitude(e.Values)
	return e.mergeRepeats(func(kept, repeat int) error {
		row, col := fault.Index(e.Rows[kept]), fault.Index(e.Cols[kept])
		switch {
		case math.Abs(e.Values[kept]-e.Values[repeat]) <= tolerance:
		case e.Symmetric && row != col:
			return fault.Invalidf("entry (%d, %d), which also stands for (%d, %d), is given as both %v and %v; "+
				"keep one value, or turn symmetric off",
				row, col, col, row, e.Values[kept], e.Values[repeat])
		default:
			return fault.Invalidf("entry (%d, %d) is given as both %v and %v; keep one value or their mean", row, col,
				e.Values[kept], e.Values[repeat])
		}
		if e.P != nil && math.Abs(e.P[kept]-e.P[repeat]) > 1e-6*e.P[kept] {
			return fault.Invalidf("entry (%d, %d) is given with both p = %v and p = %v; "+
				"give the one chance that it is observed at all",
				row, col, e.P[kept], e.P[repeat])
		}
		return nil
	})
}

// mergeRepeats shortens each run of sorted repeats to its first entry, showing
// the others to merge.
func (e *Entries) mergeRepeats(merge func(kept, repeat int) error) error {
	count := 0
	for i := range e.Rows {
		if count > 0 && e.key(i) == e.key(count-1) {
			if err := merge(count-1, i); err != nil {
				return err
			}
			continue
		}
		e.Rows[count], e.Cols[count], e.Values[count] = e.Rows[i], e.Cols[i], e.Values[i]
		if e.P != nil {
			e.P[count] = e.P[i]
		}
		count++
	}
	e.Rows, e.Cols, e.Values = e.Rows[:count], e.Cols[:count], e.Values[:count]
	if e.P != nil {
		e.P = e.P[:count]
	}
	return nil
}

func largestMagnitude(values []float64) (largest float64) {
	for _, value := range values {
		if size := math.Abs(value); size > largest {
			largest = size
		}
	}
	return largest
}
