package matrix

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Number is an element type that a caller may lend.
type Number interface {
	float64 | float32 | int64 | int32 | uint8
}

// Vector is a borrowed array. At most one field is set; the zero Vector is absent.
type Vector struct {
	F64 []float64
	F32 []float32
	I64 []int64
	I32 []int32
	U8  []uint8
}

// Absent reports whether no array was given, as opposed to an empty one.
func (v Vector) Absent() bool {
	return v.F64 == nil && v.F32 == nil && v.I64 == nil && v.I32 == nil && v.U8 == nil
}

// Len returns the number of elements.
func (v Vector) Len() int { return len(v.F64) + len(v.F32) + len(v.I64) + len(v.I32) + len(v.U8) }

// At returns element i. Hot loops use Floats or Read instead.
func (v Vector) At(i int) float64 {
	switch {
	case v.F64 != nil:
		return v.F64[i]
	case v.F32 != nil:
		return float64(v.F32[i])
	case v.I64 != nil:
		return float64(v.I64[i])
	case v.I32 != nil:
		return float64(v.I32[i])
	}
	return float64(v.U8[i])
}

// Read converts the elements start, start+step, ... of v into dst.
func Read[T Number](dst []T, v Vector, start, step int) {
	switch {
	case len(dst) == 0:
	case v.F64 != nil:
		convert(dst, v.F64[start:], step)
	case v.F32 != nil:
		convert(dst, v.F32[start:], step)
	case v.I64 != nil:
		convert(dst, v.I64[start:], step)
	case v.I32 != nil:
		convert(dst, v.I32[start:], step)
	default:
		convert(dst, v.U8[start:], step)
	}
}

func convert[T, S Number](dst []T, src []S, step int) {
	if step == 1 {
		for i, value := range src[:len(dst)] {
			dst[i] = T(value)
		}
		return
	}
	for i := range dst {
		dst[i] = T(src[i*step])
	}
}

// Floats returns elements [lo, hi): a view if they are float64, and otherwise
// a conversion into *scratch, which grows as needed.
func (v Vector) Floats(lo, hi int, scratch *[]float64) []float64 {
	if v.F64 != nil {
		return v.F64[lo:hi]
	}
	*scratch = job.Grow((*scratch)[:0], hi-lo)[:hi-lo]
	Read(*scratch, v, lo, 1)
	return *scratch
}

// Finite returns all elements as float64 (perhaps a view), or an error that
// names the first one that is NaN or infinite.
func (v Vector) Finite(name string) ([]float64, error) {
	values := v.Floats(0, v.Len(), new([]float64))
	for i, value := range values {
		if value-value != 0 {
			return nil, fault.Invalidf("%s[%d] is %v; every value must be finite", name, fault.Index(i), value)
		}
	}
	return values, nil
}

// Indices returns a zero-based copy of elements that count from base, or an
// error that names the first one that is not among the limit valid indices.
func (v Vector) Indices(name string, base, limit int) ([]int32, error) {
	limit = min(limit, math.MaxInt32)
	indices := job.Make[int32](v.Len())
	for i := range indices {
		value := v.At(i) - float64(base)
		if !(value >= 0 && value < float64(limit)) || value != math.Trunc(value) {
			return nil, fault.Invalidf("%s[%d] is %.15g; it must be a whole number from %d to %d",
				name, fault.Index(i), v.At(i), base, limit-1+base)
		}
		indices[i] = int32(value)
	}
	return indices, nil
}
