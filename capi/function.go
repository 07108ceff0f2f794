package main

// #include "bridge.h"
import "C"

import (
	"runtime"
	"slices"
	"unsafe"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
)

// function wraps a caller's function. Any worker may call the wrapper: the
// evaluations run one at a time, on the thread that made the call.
func (r *request) function(f *C.ssk_function, name string) func([]dense.Matrix) ([]float64, error) {
	if required(f, name).evaluate == nil {
		check(fault.Invalidf("%s.evaluate is a null pointer", name))
	}
	return func(arguments []dense.Matrix) (values []float64, err error) {
		done := make(chan struct{})
		r.errands <- func() {
			defer close(done)
			err = r.attempt(func(*request) { values = r.evaluate(f, name, arguments) })
		}
		<-done
		return values, err
	}
}

// pointwise is function for one that maps a column of points to its values there.
func (r *request) pointwise(f *C.ssk_function, name string) func(x []float64) ([]float64, error) {
	evaluate := r.function(f, name)
	return func(x []float64) ([]float64, error) {
		return evaluate([]dense.Matrix{{Rows: len(x), Cols: 1, Stride: 1, Data: x}})
	}
}

func (r *request) evaluate(f *C.ssk_function, name string, arguments []dense.Matrix) []float64 {
	var pins runtime.Pinner
	defer pins.Unpin()
	views := make([]C.ssk_matrix, len(arguments)+1)
	for i, a := range arguments {
		views[i] = C.ssk_matrix{layout: C.SSK_ROW_MAJOR, rows: C.int64_t(a.Rows), cols: C.int64_t(a.Cols),
			stride: C.int64_t(a.Cols)}
		views[i].values = lend(&pins, compact(a), C.SSK_FLOAT64)
	}
	var output C.ssk_vector
	if C.bridge_evaluate(f, unsafe.SliceData(views), C.int64_t(len(arguments)), &output) != 0 {
		r.Cancel()
		r.Check()
	}
	values := r.vector(&output, "the value of "+name)
	return slices.Clone(values.Floats(0, values.Len(), new([]float64)))
}
