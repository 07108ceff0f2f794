package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/dominant"
	"specsketch/gokernels/resistance"
)

//export ssk_core_solver_from_matrix
func ssk_core_solver_from_matrix(m *C.ssk_matrix, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) { r.give(out, must(dominant.New(r.Job, r.matrix(m, "m")))) })
}

//export ssk_core_solver_precondition
func ssk_core_solver_precondition(h handle, b *C.ssk_matrix, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		given := must(r.matrix(b, "b").AsDense(r.Job, "b"))
		r.giveResult(result, struct{ X dense.Matrix }{must(lookup[dominant.Linear](h, "solver").Precondition(r.Job,
			given))})
	})
}

//export ssk_core_resistance_matrix
func ssk_core_resistance_matrix(h handle, nodes *C.ssk_vector, ridge C.double, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g := r.graph(h)
		var chosen []int32
		if nodes != nil {
			chosen = must(r.vector(nodes, "nodes").Indices("nodes", r.base, g.NumNodes()))
		}
		r.giveResult(result, struct{ Values dense.Matrix }{must(resistance.Matrix(r.Job, g, chosen, float64(ridge)))})
	})
}
