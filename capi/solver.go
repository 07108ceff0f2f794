package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/dominant"
	"specsketch/gokernels/resistance"
	"specsketch/gokernels/similarity"
	"specsketch/gokernels/solver"
)

//export ssk_core_solver_create
func ssk_core_solver_create(h handle, shift *C.ssk_vector, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g := r.graph(h)
		r.give(out, solver.New(r.Job, g, must(solver.Shifts(r.optionalVector(shift, "shift"), g.NumNodes()))))
	})
}

//export ssk_core_solve_options_init
func ssk_core_solve_options_init(options *C.ssk_solve_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, solver.DefaultOptions())
}

//export ssk_core_solver_solve
func ssk_core_solver_solve(h handle, b *C.ssk_matrix, options *C.ssk_solve_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		s, chosen := lookup[dominant.Linear](h, "solver"), readOptions(r, options, solver.DefaultOptions())
		x := must(s.Solve(r.Job, must(r.matrix(b, "b").AsDense(r.Job, "b")), chosen.Tol))
		r.giveResult(result, struct{ X dense.Matrix }{x})
	})
}

//export ssk_core_solver_free
func ssk_core_solver_free(h handle) C.ssk_status { return free[dominant.Linear](h) }

//export ssk_core_resistance_options_init
func ssk_core_resistance_options_init(options *C.ssk_resistance_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, resistance.DefaultOptions())
}

//export ssk_core_resistances
func ssk_core_resistances(h handle, pairs *C.ssk_matrix, options *C.ssk_resistance_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g, chosen := r.graph(h), readOptions(r, options, resistance.DefaultOptions())
		if pairs == nil {
			r.giveResult(result, must(resistance.OfEdges(r.Job, g, chosen)))
			return
		}
		u, v, err := resistance.ReadPairs(r.Job, r.matrix(pairs, "pairs"), r.base, g.NumNodes())
		check(err)
		r.giveResult(result, must(resistance.OfPairs(r.Job, g, u, v, chosen.Ridge)))
	})
}

//export ssk_core_effective_dimension
func ssk_core_effective_dimension(h handle, ridge C.double, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.giveResult(result, struct {
			Value float64
			Seed  int64
		}{must(resistance.EffectiveDimension(r.Job, r.graph(h), float64(ridge))), r.Seed()})
	})
}

//export ssk_core_spectral_error
func ssk_core_spectral_error(h, other handle, ridge C.double, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		var measured similarity.Comparison
		if g := asLazy(h); g != nil {
			measured = must(similarity.CompareLazy(r.Job, g, r.graph(other), float64(ridge), similarity.DefaultSlack))
		} else {
			measured = must(similarity.Compare(r.Job, r.graph(h), r.graph(other), float64(ridge), similarity.DefaultSlack))
		}
		r.giveResult(result, struct {
			Value, Bound float64
			Seed         int64
		}{measured.Error, measured.Bound, r.Seed()})
	})
}
