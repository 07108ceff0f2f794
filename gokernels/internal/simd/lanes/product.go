package lanes

import "specsketch/gokernels/internal/cpu"

const (
	// A product prefetches the node that lies this many entries on, into the second cache, which can await more
	// lines than the first. At a million nodes that is nearly twice as quick as 32 entries on into the first.
	fetchAhead = 192
	// It does so if its block has more bytes than this. Nothing is gained where the block stays near that cache.
	cachedBytes = 4 << 20
)

// Multiply sets the given rows of y to those of the product with x, and returns
// their share of x·y. It sums w (x[u] - x[v]), which a large constant in x does not disturb.
func Multiply[T Float](rows *Rows, x, y Block[T]) (dot Values) {
	if cpu.AVX2 {
		f := rows.frame(opMultiply)
		f.x, f.y = x.address(), y.address()
		if x.bytes() > cachedBytes {
			f.fetchBelow = rows.lastToFetch()
		}
		f.run(x.Width)
		return unpack[T](x.Width, &f.sum)
	}
	for u := rows.Lo; u < rows.Hi; u++ {
		own, out := x.Row(u), y.Row(u)
		clear(out)
		for k := rows.Offsets[u]; k < rows.Offsets[u+1]; k++ {
			w := T(rows.Scale * rows.weight(k))
			for i, other := range x.Row(int(rows.Neighbors[k])) {
				out[i] += w * (own[i] - other)
			}
		}
		for i, value := range own {
			if rows.Shift != nil {
				out[i] += T(rows.Scale*rows.Shift[u]) * value
			}
			dot[i] += float64(value * out[i])
		}
	}
	return dot
}

// lastToFetch returns the row before which every entry has one fetchAhead further on.
func (r *Rows) lastToFetch() int {
	row := r.Hi
	for row > r.Lo && r.Offsets[row]+fetchAhead > len(r.Neighbors) {
		row--
	}
	return row
}
