package points

import (
	"hash/maphash"
	"math"
	"math/bits"
	"unsafe"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/nearest"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// localNeighbor is the distinct neighbour whose distance is a point's local scale, as Zelnik-Manor
// and Perona chose.
const localNeighbor = 7

// distinct groups the rows that are equal. Searching among one row of each group keeps duplicates
// from crowding the search, and from making a local scale 0.
type distinct struct {
	nearest.Set         // the first row of each group
	group       []int32 // of each row
	next        []int32 // the following row of its group, round in a circle
	sizes       []int32 // of the groups
}

func findDistinct(j *job.Job, x dense.Matrix) *distinct {
	hashes, seed := job.Make[uint64](x.Rows), maphash.MakeSeed()
	j.For(x.Rows, array.CeilDiv(1<<16, x.Cols), func(_, lo, hi int) {
		row := make([]float64, x.Cols)
		for i := lo; i < hi; i++ {
			copy(row, dense.Row(x, i))
			floats.AddConst(0, row) // −0 becomes 0
			hashes[i] = maphash.Bytes(seed, unsafe.Slice((*byte)(unsafe.Pointer(&row[0])), 8*len(row)))
		}
	})
	d := &distinct{Set: nearest.Set{Matrix: x}, group: job.Make[int32](x.Rows), next: array.Count(x.Rows)}
	// An open-addressed table holds one more than the last row of each group so far.
	table := job.Make[int32](2 << bits.Len(uint(x.Rows)))
	mask := uint64(len(table) - 1)
	for i, hash := range hashes {
		j.Check()
		at := hash & mask
		for table[at] > 0 && !(hashes[table[at]-1] == hash &&
			floats.Equal(dense.Row(x, int(table[at]-1)), dense.Row(x, i))) {
			at = (at + 1) & mask
		}
		if last := table[at] - 1; last >= 0 {
			d.group[i] = d.group[last]
			d.next[i], d.next[last] = d.next[last], int32(i)
		} else {
			d.group[i] = int32(len(d.Chosen))
			d.Chosen, d.sizes = append(job.Grow(d.Chosen, 1), int32(i)), append(job.Grow(d.sizes, 1), 0)
		}
		d.sizes[d.group[i]]++
		table[at] = int32(i + 1)
	}
	return d
}

// neighbors returns each group's nearest groups: itself and k others, or all that there are.
func (d *distinct) neighbors(j *job.Job, k int, recall float64) (*nearest.Lists, error) {
	return nearest.Find(j, d.Set, d.Set, min(max(k, localNeighbor)+1, len(d.Chosen)), recall)
}

// localScale returns the distance to the distinct neighbour that sets a point's scale, given the
// ascending squared distances of its neighbours, or 1 if there is none.
func localScale(squares []float64) float64 {
	for len(squares) > 0 && squares[0] == 0 {
		squares = squares[1:]
	}
	if len(squares) == 0 {
		return 1
	}
	return math.Sqrt(squares[min(localNeighbor, len(squares))-1])
}

// scales returns each row's local scale.
func (d *distinct) scales(lists *nearest.Lists) []float64 {
	scales := job.Make[float64](len(d.Chosen))
	for group := range scales {
		_, squares := lists.Of(group)
		scales[group] = localScale(squares)
	}
	return array.Pick(scales, d.group)
}
