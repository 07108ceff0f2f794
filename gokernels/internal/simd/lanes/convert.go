package lanes

import (
	"unsafe"

	"specsketch/gokernels/internal/cpu"
)

// The lanes of a float32 block stand for those of two float64 blocks, its halves.
const half = 8

// Reuse returns the memory of a full float32 block as a full float64 one, of arbitrary content.
func Reuse(b Block[float32]) Block[float64] {
	return Block[float64]{half, unsafe.Slice((*float64)(b.address()), len(b.Data)/2)}
}

// Narrow sets one half of the nodes [lo, hi) of to, the first (0) or the second (1), to gain × (b − y),
// and returns the squared length of b − y.
func Narrow(lo, hi int, b, y Block[float64], gain float64, to Block[float32], which int) (squares Values) {
	if cpu.AVX2 && lo < hi {
		_, _, _ = b.Data[hi*half-1], y.Data[hi*half-1], to.Data[(2*hi-1+which)*half-1]
		narrowAVX2(&to.Data[(2*lo+which)*half], &b.Data[lo*half], &y.Data[lo*half], hi-lo, gain, &squares)
		return squares
	}
	for u := lo; u < hi; u++ {
		out, taken := to.Row(u)[which*half:], y.Row(u)
		for i, value := range b.Row(u) {
			out[i] = float32(gain * (value - taken[i]))
			squares[i] += (value - taken[i]) * (value - taken[i])
		}
	}
	return squares
}

// AddWidened adds gain × one half of the nodes [lo, hi) of from to x.
func AddWidened(lo, hi int, x Block[float64], gain float64, from Block[float32], which int) {
	if cpu.AVX2 && lo < hi {
		_, _ = x.Data[hi*half-1], from.Data[(2*hi-1+which)*half-1]
		addWidenedAVX2(&x.Data[lo*half], &from.Data[(2*lo+which)*half], hi-lo, gain)
		return
	}
	for u := lo; u < hi; u++ {
		for i, value := range from.Row(u)[which*half:][:half] {
			x.Row(u)[i] += gain * float64(value)
		}
	}
}
