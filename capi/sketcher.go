package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/sketching"
)

func (r *request) sketcher(h handle) *sketching.Sketcher {
	return lookup[*sketching.Sketcher](h, "sketcher")
}

//export ssk_core_sketcher_options_init
func ssk_core_sketcher_options_init(options *C.ssk_sketcher_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketching.DefaultSketcherOptions())
}

//export ssk_core_sketcher_create
func ssk_core_sketcher_create(options *C.ssk_sketcher_options, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketching.DefaultSketcherOptions())
		r.give(out, must(sketching.NewSketcher(r.Job, chosen, r.base)))
	})
}

//export ssk_core_sketcher_add
func ssk_core_sketcher_add(h handle, a, b *C.ssk_matrix, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		check(r.sketcher(h).Add(r.Job, r.matrix(a, "a"), r.optionalMatrix(b, "b")))
	})
}

//export ssk_core_sketcher_merge
func ssk_core_sketcher_merge(h, other handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		check(r.sketcher(h).Merge(r.Job, lookup[*sketching.Sketcher](other, "other")))
	})
}

//export ssk_core_sketcher_sketch
func ssk_core_sketcher_sketch(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.giveResult(result, must(r.sketcher(h).Sketch(r.Job)))
	})
}

//export ssk_core_sketcher_info
func ssk_core_sketcher_info(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(r *request) {
		r.giveResult(result, r.sketcher(h).Info())
	})
}

//export ssk_core_sketcher_save
func ssk_core_sketcher_save(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.giveResult(result, struct{ Bytes []byte }{must(r.sketcher(h).Save())})
	})
}

//export ssk_core_sketcher_load
func ssk_core_sketcher_load(bytes *C.ssk_vector, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		data := r.vector(bytes, "bytes").U8
		if data == nil {
			check(fault.Invalidf("bytes must have the type SSK_UINT8"))
		}
		r.give(out, must(sketching.LoadSketcher(data)))
	})
}

//export ssk_core_sketcher_free
func ssk_core_sketcher_free(h handle) C.ssk_status { return free[*sketching.Sketcher](h) }
