package lanes

import (
	"unsafe"

	"specsketch/gokernels/internal/cpu"
)

// UpdateResidual is the first half of a conjugate-gradient step, on the nodes [lo, hi):
// r -= alpha q, and then q = diag(scaling) r, or q = r if scaling is nil.
// It returns r·r and r·q.
func UpdateResidual[T Float](lo, hi int, r, q Block[T], alpha *Values, scaling []float64) (rr, rq Values) {
	if cpu.AVX2 {
		f := frame{op: opUpdateResidual, lo: lo, hi: hi, x: r.address(), y: q.address(), perNode: unsafe.SliceData(scaling),
			scale: 1, alpha: pack[T](r.Width, alpha)}
		f.run(r.Width)
		return unpack[T](r.Width, &f.sum), unpack[T](r.Width, &f.second)
	}
	for u := lo; u < hi; u++ {
		factor := T(1)
		residual := r.Row(u)
		out := q.Row(u)
		if scaling != nil {
			factor = T(scaling[u])
		}
		for i := range residual {
			residual[i] -= T(alpha[i]) * out[i]
			out[i] = factor * residual[i]
			rr[i] += float64(residual[i] * residual[i])
			rq[i] += float64(residual[i] * out[i])
		}
	}
	return rr, rq
}

// UpdateDirection is the second half: x += alpha p, and then p = z + beta p.
func UpdateDirection[T Float](lo, hi int, x, p, z Block[T], alpha, beta *Values) {
	if cpu.AVX2 {
		f := frame{op: opUpdateDirection, lo: lo, hi: hi, x: x.address(), y: p.address(), z: z.address(),
			alpha: pack[T](x.Width, alpha), beta: pack[T](x.Width, beta)}
		f.run(x.Width)
		return
	}
	for u := lo; u < hi; u++ {
		solution, direction := x.Row(u), p.Row(u)
		for i, next := range z.Row(u) {
			solution[i] += T(alpha[i]) * direction[i]
			direction[i] = next + T(beta[i])*direction[i]
		}
	}
}

// Squares returns x·x.
func Squares[T Float](x Block[T]) (squares Values) {
	if cpu.AVX2 {
		f := frame{op: opSquares, hi: len(x.Data) / x.Width, x: x.address()}
		f.run(x.Width)
		return unpack[T](x.Width, &f.sum)
	}
	for u := range len(x.Data) / x.Width {
		for i, value := range x.Row(u) {
			squares[i] += float64(value * value)
		}
	}
	return squares
}

// Subtract sets x to x − factor y, for one node's lanes.
func Subtract[T Float](x []T, factor T, y []T) {
	for i, value := range y[:len(x)] {
		x[i] -= factor * value
	}
}
