package lanes

import (
	"unsafe"

	"specsketch/gokernels/internal/cpu"
)

// View is the first Lanes of each node's values in a block, or in a wider matrix.
type View[T Float] struct {
	Data          []T
	Stride, Lanes int
}

// View returns all of a block.
func (b Block[T]) View() View[T] { return View[T]{b.Data, b.Width, b.Width} }

// Affine sets the nodes [lo, hi) of to, which may be from, to scale × from + offset in
// the lanes that both have, and adds the results to sums.
func Affine[T Float](lo, hi int, from, to View[T], scale, offset, sums *Values) {
	width, size := min(from.Lanes, to.Lanes), int(unsafe.Sizeof(T(0)))
	if cpu.AVX2 && hi-lo > 8 && (width == Full[T]() || width == 1 && size == 8) {
		_, _ = from.Data[(hi-1)*from.Stride+width-1], to.Data[(hi-1)*to.Stride+width-1]
		f := frame{
			op: opAffine, hi: hi - lo, x: unsafe.Pointer(&from.Data[lo*from.Stride]),
			y:      unsafe.Pointer(&to.Data[lo*to.Stride]),
			stride: from.Stride * size, strideOut: to.Stride * size, alpha: pack[T](width, scale),
			beta: pack[T](width, offset),
		}
		f.run(width)
		sums.Add(unpack[T](width, &f.sum))
		return
	}
	for u := lo; u < hi; u++ {
		out := to.Data[u*to.Stride:][:width]
		for i, value := range from.Data[u*from.Stride:][:width] {
			out[i] = value*T(scale[i]) + T(offset[i])
			sums[i] += float64(out[i])
		}
	}
}
