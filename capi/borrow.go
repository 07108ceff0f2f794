package main

// #include "bridge.h"
import "C"

import (
	"strings"
	"unsafe"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/matrix"
)

func view[T any](v *C.ssk_vector, name string) []T {
	var element T
	switch {
	case v.length < 0 || v.length > 1<<44:
		check(fault.Invalidf("%s has the impossible length %d", name, int64(v.length)))
	case v.length == 0:
		return []T{}
	case v.data == nil:
		check(fault.Invalidf("%s has %d elements but a null pointer", name, int64(v.length)))
	case uintptr(v.data)%unsafe.Alignof(element) != 0:
		check(fault.Invalidf("%s is not aligned for its element type", name))
	}
	return unsafe.Slice((*T)(v.data), v.length)
}

func required[T any](pointer *T, name string) *T {
	if pointer == nil {
		check(fault.Invalidf("%s is missing (a null pointer)", name))
	}
	return pointer
}

// vector borrows a vector of numbers.
func (r *request) vector(v *C.ssk_vector, name string) matrix.Vector {
	switch required(v, name)._type {
	case C.SSK_FLOAT64:
		return matrix.Vector{F64: view[float64](v, name)}
	case C.SSK_FLOAT32:
		return matrix.Vector{F32: view[float32](v, name)}
	case C.SSK_INT64:
		return matrix.Vector{I64: view[int64](v, name)}
	case C.SSK_INT32:
		return matrix.Vector{I32: view[int32](v, name)}
	case C.SSK_UINT8, C.SSK_BOOL:
		return matrix.Vector{U8: view[uint8](v, name)}
	}
	panic(fault.Invalidf("%s must hold numbers, but has the type code %d", name, int(v._type)))
}

// optionalVector is vector, with NULL for absent.
func (r *request) optionalVector(v *C.ssk_vector, name string) matrix.Vector {
	if v == nil {
		return matrix.Vector{}
	}
	return r.vector(v, name)
}

// matrix borrows a matrix, and validates its structure.
func (r *request) matrix(m *C.ssk_matrix, name string) *matrix.Matrix {
	required(m, name)
	a := &matrix.Matrix{Layout: matrix.Layout(m.layout), Rows: int(m.rows), Cols: int(m.cols), Stride: int(m.stride)}
	if a.Dense() || m.values.data != nil {
		a.Values = r.vector(&m.values, name)
	}
	if !a.Dense() {
		a.Major, a.Minor = r.vector(&m.major, name+".major"), r.vector(&m.minor, name+".minor")
	}
	check(a.Validate(r.Job, name))
	return a
}

// optionalMatrix is matrix, with NULL for nil.
func (r *request) optionalMatrix(m *C.ssk_matrix, name string) *matrix.Matrix {
	if m == nil {
		return nil
	}
	return r.matrix(m, name)
}

// text copies a string.
func (r *request) text(s *C.char, name string) string { return C.GoString(required(s, name)) }

// texts copies a vector of strings.
func (r *request) texts(v *C.ssk_vector, name string) []string {
	if required(v, name)._type != C.SSK_TEXT {
		check(fault.Invalidf("%s must hold text", name))
	}
	pieces := strings.Split(string(view[byte](v, name)), "\x00")
	if pieces[len(pieces)-1] != "" {
		check(fault.Invalidf("the last string of %s lacks its terminating NUL", name))
	}
	return pieces[:len(pieces)-1]
}
