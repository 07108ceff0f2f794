package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/graphio"
	"specsketch/gokernels/stream"
	"specsketch/gokernels/summary"
)

func (r *request) files(paths *C.ssk_vector, options *C.ssk_load_options, s *summary.Summary,
	firstID *int) stream.Source {
	return &graphio.Series{Paths: r.texts(paths, "paths"), Options: readOptions(r, options, graphio.DefaultOptions()),
		Base: r.base, Nodes: s.Nodes, FirstID: firstID}
}

func (r *request) chunks(chunks *C.ssk_function, s *summary.Summary) stream.Source {
	next := r.function(chunks, "chunks")
	return stream.Chunks{FirstID: s.FirstID, Nodes: s.Nodes, Next: func(number int) ([]float64, error) {
		return next([]dense.Matrix{{Rows: 1, Cols: 1, Stride: 1, Data: []float64{float64(number)}}})
	}}
}

//export ssk_core_stream_options_init
func ssk_core_stream_options_init(options *C.ssk_stream_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, stream.DefaultOptions())
}

//export ssk_core_sparsify_stream
func ssk_core_sparsify_stream(paths *C.ssk_vector, nodes, edges C.int64_t, options *C.ssk_stream_options,
	loadOptions *C.ssk_load_options, sparse, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, stream.DefaultOptions())
		s := must(stream.NewSummary(r.Job, int(nodes), int(edges), r.base, chosen.SummaryOptions))
		found := must(stream.Sparsify(r.Job, s, r.files(paths, loadOptions, s, chosen.FirstID), chosen))
		r.giveSparsifier(sparse, result, found)
	})
}

//export ssk_core_sparsify_chunks
func ssk_core_sparsify_chunks(chunks *C.ssk_function, nodes, edges C.int64_t, options *C.ssk_stream_options, sparse,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, stream.DefaultOptions())
		s := must(stream.NewSummary(r.Job, int(nodes), int(edges), r.base, chosen.SummaryOptions))
		r.giveSparsifier(sparse, result, must(stream.Sparsify(r.Job, s, r.chunks(chunks, s), chosen)))
	})
}
