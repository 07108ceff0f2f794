package lanes

import "specsketch/gokernels/internal/cpu"

// Multiply sets the given rows of y to those of the product with x, and returns
// their share of x·y. It sums w (x[u] - x[v]), which a large constant in x does not disturb.
func Multiply[T Float](rows *Rows, x, y Block[T]) (dot Values) {
	if cpu.AVX2 {
		f := rows.frame(opMultiply)
		f.x, f.y = x.address(), y.address()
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
