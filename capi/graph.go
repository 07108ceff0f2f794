package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/lazy"
)

// asLazy returns the graph behind a handle if it is lazy, and otherwise nil.
func asLazy(h handle) *lazy.Graph {
	g, _ := lookup[graph.Source](h, "graph").(*lazy.Graph)
	return g
}

// graph returns a stored graph, which is formed for this call if it is lazy and small.
func (r *request) graph(h handle) *graph.Graph {
	if g := asLazy(h); g != nil {
		return must(g.FormIfSmall(r.Job))
	}
	return lookup[*graph.Graph](h, "graph")
}

//export ssk_core_graph_options_init
func ssk_core_graph_options_init(options *C.ssk_graph_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, graph.DefaultOptions())
}

//export ssk_core_graph_create
func ssk_core_graph_create(adjacency *C.ssk_matrix, options *C.ssk_graph_options, out *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, graph.DefaultOptions())
		r.give(out, must(graph.FromMatrix(r.Job, r.matrix(adjacency, "adjacency"), chosen)))
	})
}

//export ssk_core_graph_in_place
func ssk_core_graph_in_place(adjacency *C.ssk_matrix, options *C.ssk_graph_options, out *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		a, chosen := r.matrix(adjacency, "adjacency"), readOptions(r, options, graph.DefaultOptions())
		if g := lazy.FromMatrix(r.Job, a, chosen); g != nil {
			r.give(out, g)
		} else {
			r.give(out, must(graph.FromMatrix(r.Job, a, chosen)))
		}
	})
}

//export ssk_core_edge_options_init
func ssk_core_edge_options_init(options *C.ssk_edge_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, graph.DefaultEdgeOptions())
}

//export ssk_core_graph_from_edges
func ssk_core_graph_from_edges(u, v, weight *C.ssk_vector, options *C.ssk_edge_options, out *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, graph.DefaultEdgeOptions())
		found := must(graph.FromArrays(r.Job, r.vector(u, "u"), r.vector(v, "v"), r.optionalVector(weight, "weight"),
			r.base, chosen))
		r.give(out, found)
	})
}

//export ssk_core_graph_info
func ssk_core_graph_info(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	type info struct {
		NNodes, NEdges int
		Borrowed, Lazy bool
	}
	stored, _ := objects.Load(h)
	if g, isLazy := stored.(*lazy.Graph); isLazy {
		return run(call, func(r *request) {
			r.giveResult(result, info{g.NumNodes(), g.Census(r.Job).Edges, g.Held(), true})
		})
	}
	return runQuickly(call, func(r *request) {
		g := r.graph(h)
		r.giveResult(result, info{g.NumNodes(), g.NumEdges(), g.Borrowed(), false})
	})
}

func (r *request) giveAdjacency(result *handle, g *graph.Graph, weights []float64) {
	var nodes any = g.Names.IDs
	if g.Names.Text != nil {
		nodes = g.Names.Text
	}
	var readAs *string
	if g.ReadAs != "" {
		readAs = &g.ReadAs
	}
	r.giveResult(result, struct {
		Offsets   []int
		Neighbors []int32
		Weights   []float64
		Nodes     any
		ReadAs    *string
	}{g.Offsets, g.Neighbors, weights, nodes, readAs})
}

//export ssk_core_graph_adjacency
func ssk_core_graph_adjacency(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g := r.graph(h)
		r.giveAdjacency(result, g, g.Weights())
	})
}

//export ssk_core_graph_compact_adjacency
func ssk_core_graph_compact_adjacency(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g := r.graph(h)
		if weight, equal := g.Uniform(); equal {
			r.giveAdjacency(result, g, []float64{weight})
		} else {
			r.giveAdjacency(result, g, g.Weights())
		}
	})
}

//export ssk_core_graph_edges
func ssk_core_graph_edges(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		edges := r.graph(h).Edges(r.Job)
		r.giveResult(result, struct {
			U, V   []int32 `ssk:"index"`
			Weight []float64
		}{edges.U, edges.V, edges.W})
	})
}

//export ssk_core_densify
func ssk_core_densify(h handle, hops C.int64_t, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) { r.give(out, must(graph.Densify(r.Job, r.graph(h), int(hops)))) })
}

//export ssk_core_densify_lazily
func ssk_core_densify_lazily(h handle, hops C.int64_t, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) { r.give(out, must(lazy.Hops(r.graph(h), int(hops)))) })
}

//export ssk_core_graph_free
func ssk_core_graph_free(h handle) C.ssk_status { return free[graph.Source](h) }
