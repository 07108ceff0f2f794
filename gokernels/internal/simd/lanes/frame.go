package lanes

import "unsafe"

// The assembly's loops.
const (
	opMultiply = iota
	opUpdateResidual
	opUpdateDirection
	opForward
	opBackward
	opDistances
	opAffine
	opSquares
)

// line is one node's lanes, of either type.
type line [8]float64

// frame passes a loop's arguments to the assembly, and its sums back.
type frame struct {
	op, lo, hi  int
	x, y, z     unsafe.Pointer
	offsets     *int
	neighbors   *int32
	weights     *float64
	fetchBelow  int // the rows below this one prefetch their neighbours
	fetchFrom   int // a substitution prefetches while so many more columns are left
	stride      int // in bytes: between weights, or the nodes of x
	strideOut   int // between the nodes of y
	perNode     *float64
	scale       float64
	key         uint64
	columns     *Column
	entries     *Entry
	alpha, beta line
	sum, second line
}

func (r *Rows) frame(op int) frame {
	f := frame{
		op: op, lo: r.Lo, hi: r.Hi, scale: r.Scale, offsets: unsafe.SliceData(r.Offsets),
		perNode:   unsafe.SliceData(r.Shift),
		neighbors: unsafe.SliceData(r.Neighbors), weights: unsafe.SliceData(r.Weights),
	}
	if len(r.Weights) != 1 {
		f.stride = 8
	}
	return f
}

func pack[T Float](width int, values *Values) (l line) {
	for i, lanes := 0, unsafe.Slice((*T)(unsafe.Pointer(&l)), width); i < width; i++ {
		lanes[i] = T(values[i])
	}
	return l
}

func unpack[T Float](width int, l *line) (values Values) {
	for i, value := range unsafe.Slice((*T)(unsafe.Pointer(l)), width) {
		values[i] = float64(value)
	}
	return values
}
