package lanes

import (
	"unsafe"

	"specsketch/gokernels/job"
)

// Float is a lane's type.
type Float interface{ float32 | float64 }

// Block holds Width vectors: 16 of float32, or 8 or 1 of float64.
type Block[T Float] struct {
	Width int
	Data  []T // lane i of node u is Data[u*Width+i]
}

// Values holds one number per lane.
type Values [16]float64

// Add adds other, lane by lane.
func (v *Values) Add(other Values) {
	for i := range v {
		v[i] += other[i]
	}
}

// Full returns the width at which a node fills a cache line.
func Full[T Float]() int { return 64 / int(unsafe.Sizeof(T(0))) }

// New returns a zero block for n nodes.
func New[T Float](n, width int) Block[T] {
	data := job.Make[T](n*width + Full[T]())
	skip := -uintptr(unsafe.Pointer(&data[0])) % 64 / unsafe.Sizeof(T(0))
	return Block[T]{width, data[skip:][:n*width]}
}

// Row returns the lanes of node u.
func (b Block[T]) Row(u int) []T { return b.Data[u*b.Width:][:b.Width] }

func (b Block[T]) bytes() int { return len(b.Data) * int(unsafe.Sizeof(T(0))) }

func (b Block[T]) address() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(b.Data)) }

// Rows is the rows [Lo, Hi) of Scale (L + diag(Shift)), for a graph's Laplacian L.
type Rows struct {
	Lo, Hi    int
	Offsets   []int     // of the whole graph
	Neighbors []int32   // of the whole graph
	Weights   []float64 // of these rows' entries, or one for all
	Shift     []float64 // of the whole graph, or nil
	Scale     float64
}

func (r *Rows) weight(k int) float64 {
	if len(r.Weights) == 1 {
		return r.Weights[0]
	}
	return r.Weights[k-r.Offsets[r.Lo]]
}
