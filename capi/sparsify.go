package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/embedding"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/sparsify"
)

//export ssk_core_sparsify_options_init
func ssk_core_sparsify_options_init(options *C.ssk_sparsify_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sparsify.DefaultOptions())
}

//export ssk_core_sparsify
func ssk_core_sparsify(h handle, options *C.ssk_sparsify_options, sparse, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sparsify.DefaultOptions())
		if g := asLazy(h); g != nil {
			r.giveSparsifier(sparse, result, must(sparsify.OfLazy(r.Job, g, chosen)))
		} else {
			r.giveSparsifier(sparse, result, must(sparsify.Sparsify(r.Job, r.graph(h), chosen)))
		}
	})
}

func (r *request) giveSparsifier(sparse, result *handle, s *sparsify.Sparsifier) {
	r.give(sparse, s.Graph)
	r.giveResult(result, s)
}

//export ssk_core_compare_spectra
func ssk_core_compare_spectra(h, otherHandle handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		var other *graph.Graph
		if otherHandle != 0 {
			other = r.graph(otherHandle)
		}
		r.giveResult(result, must(embedding.CompareSpectra(r.Job, r.graph(h), other)))
	})
}
