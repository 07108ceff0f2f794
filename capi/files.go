package main

// #include "bridge.h"
import "C"

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/graphio"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

//export ssk_core_load_options_init
func ssk_core_load_options_init(options *C.ssk_load_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, graphio.DefaultOptions())
}

//export ssk_core_load_graph
func ssk_core_load_graph(path *C.char, options *C.ssk_load_options, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, graphio.DefaultOptions())
		r.give(out, must(graphio.Load(r.Job, r.text(path, "path"), r.base, chosen)))
	})
}

//export ssk_core_edge_columns
func ssk_core_edge_columns(names, cells *C.ssk_vector, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		header := r.texts(names, "names")
		if cells == nil {
			r.giveResult(result, struct{ Named bool }{graphio.NamesEdges(header)})
			return
		}
		r.giveResult(result, must(graphio.ChooseColumns(r.Job, header, r.texts(cells, "cells"))))
	})
}

//export ssk_core_save_graph
func ssk_core_save_graph(h handle, path *C.char, nodes *C.ssk_vector, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g := r.graph(h)
		names := g.Names
		if nodes != nil {
			names = r.names(nodes)
		}
		check(graphio.Save(r.Job, g, names, r.text(path, "path"), r.base))
	})
}

// names copies a vector of text or whole numbers.
func (r *request) names(nodes *C.ssk_vector) graph.Names {
	if nodes._type == C.SSK_TEXT {
		return graph.Names{Text: r.texts(nodes, "nodes")}
	}
	numbers := r.vector(nodes, "nodes")
	ids := job.Make[int64](numbers.Len())
	for i := range ids {
		if value := numbers.At(i); numbers.I64 == nil && (value != math.Trunc(value) || math.Abs(value) > 1<<53) {
			check(fault.Invalidf("nodes[%d] is %v; a name must be text or a whole number", fault.Index(i), value))
		}
	}
	matrix.Read(ids, numbers, 0, 1)
	return graph.Names{IDs: ids}
}
