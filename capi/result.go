package main

// #include "bridge.h"
import "C"

import (
	"strings"
	"unsafe"

	"specsketch/gokernels/fault"
)

func (rec *record) find(name string) C.ssk_field {
	var names []string
	for _, field := range rec.fields {
		if names = append(names, C.GoString(field.name)); names[len(names)-1] == name {
			return field
		}
	}
	panic(fault.Invalidf("the result has no field %q; it has %s", name, strings.Join(names, ", ")))
}

// store copies bytes into the caller's memory, whose old content may be
// garbage that the write barrier would take for pointers.
func store[T any](slot *T, name string, value T) {
	size := unsafe.Sizeof(value)
	copy(unsafe.Slice((*byte)(unsafe.Pointer(required(slot, name))), size),
		unsafe.Slice((*byte)(unsafe.Pointer(&value)), size))
}

//export ssk_core_result_field
func ssk_core_result_field(result handle, name *C.char, field *C.ssk_field, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(r *request) {
		store(field, "field", lookup[*record](result, "result").find(r.text(name, "name")))
	})
}

//export ssk_core_result_number
func ssk_core_result_number(result handle, name *C.char, value *C.double, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(r *request) {
		label := r.text(name, "name")
		field := lookup[*record](result, "result").find(label)
		if field.dimensions != 0 {
			check(fault.Invalidf("the field %s is an array; read it with ssk_result_field", label))
		}
		store(value, "value", C.double(r.vector(&field.values, label).At(0)))
	})
}

//export ssk_core_result_fields
func ssk_core_result_fields(result handle, fields **C.ssk_field, count *C.int64_t, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(*request) {
		rec := lookup[*record](result, "result")
		store(fields, "fields", unsafe.SliceData(rec.fields))
		store(count, "count", C.int64_t(len(rec.fields)))
	})
}

//export ssk_core_result_free
func ssk_core_result_free(result handle) C.ssk_status { return free[*record](result) }
