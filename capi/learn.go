package main

// #include "bridge.h"
import "C"

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/learn"
)

// labeled returns the graph and the labelled nodes of a learning call.
func (r *request) labeled(h handle, labeled *C.ssk_vector) (*graph.Graph, []int32) {
	g := r.graph(h)
	return g, must(r.vector(labeled, "labeled").Indices("labeled", r.base, g.NumNodes()))
}

// finite borrows or converts a vector of finite numbers.
func (r *request) finite(v *C.ssk_vector, name string) []float64 {
	return must(r.vector(v, name).Finite(name))
}

//export ssk_core_smooth_options_init
func ssk_core_smooth_options_init(options *C.ssk_smooth_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, learn.DefaultSmoothOptions())
}

//export ssk_core_laplacian_smooth
func ssk_core_laplacian_smooth(h handle, y *C.ssk_matrix, strength *C.ssk_vector, options *C.ssk_smooth_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, learn.DefaultSmoothOptions())
		found := must(learn.Smooth(r.Job, r.graph(h), r.matrix(y, "y"), r.finite(strength, "strength"), chosen))
		r.giveResult(result, struct{ Values dense.Matrix }{found})
	})
}

//export ssk_core_smoothing_bound
func ssk_core_smoothing_bound(h handle, y *C.ssk_matrix, strength *C.ssk_vector, epsilon, ridge C.double,
	options *C.ssk_smooth_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, learn.DefaultSmoothOptions())
		bound := must(learn.SmoothingBound(r.Job, r.graph(h), r.matrix(y, "y"), r.finite(strength, "strength"),
			float64(epsilon), float64(ridge), chosen))
		r.giveResult(result, struct{ Bound dense.Matrix }{bound})
	})
}

//export ssk_core_harmonic_options_init
func ssk_core_harmonic_options_init(options *C.ssk_harmonic_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, learn.DefaultHarmonicOptions())
}

//export ssk_core_harmonic
func ssk_core_harmonic(h handle, labeled *C.ssk_vector, values *C.ssk_matrix, options *C.ssk_harmonic_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g, nodes := r.labeled(h, labeled)
		chosen := readOptions(r, options, learn.DefaultHarmonicOptions())
		r.giveResult(result, must(learn.Harmonic(r.Job, g, nodes, r.matrix(values, "values"), chosen)))
	})
}

//export ssk_core_regression_options_init
func ssk_core_regression_options_init(options *C.ssk_regression_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, learn.DefaultRegressionOptions())
}

//export ssk_core_transductive_regression
func ssk_core_transductive_regression(h handle, labeled *C.ssk_vector, values *C.ssk_matrix,
	options *C.ssk_regression_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g, nodes := r.labeled(h, labeled)
		chosen := readOptions(r, options, learn.DefaultRegressionOptions())
		r.giveResult(result, must(learn.Regression(r.Job, g, nodes, r.matrix(values, "values"), chosen)))
	})
}

//export ssk_core_propagate_options_init
func ssk_core_propagate_options_init(options *C.ssk_propagate_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, learn.DefaultPropagateOptions())
}

//export ssk_core_propagate_labels
func ssk_core_propagate_labels(h handle, labeled, labels *C.ssk_vector, options *C.ssk_propagate_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		g, nodes := r.labeled(h, labeled)
		classes := must(r.vector(labels, "labels").Indices("labels", r.base, math.MaxInt32))
		chosen := readOptions(r, options, learn.DefaultPropagateOptions())
		r.giveResult(result, must(learn.Propagate(r.Job, g, nodes, classes, chosen)))
	})
}
