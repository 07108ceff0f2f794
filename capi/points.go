package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/learn"
	"specsketch/gokernels/points"
)

//export ssk_core_neighbor_options_init
func ssk_core_neighbor_options_init(options *C.ssk_neighbor_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, points.DefaultNeighborOptions())
}

//export ssk_core_neighbor_graph
func ssk_core_neighbor_graph(x *C.ssk_matrix, options *C.ssk_neighbor_options, out, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, points.DefaultNeighborOptions())
		found := must(points.NeighborGraph(r.Job, r.matrix(x, "points"), chosen))
		r.give(out, found.Graph)
		r.giveResult(result, found)
	})
}

//export ssk_core_kernel_options_init
func ssk_core_kernel_options_init(options *C.ssk_kernel_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, points.DefaultKernelOptions())
}

//export ssk_core_kernel_graph
func ssk_core_kernel_graph(x *C.ssk_matrix, options *C.ssk_kernel_options, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, points.DefaultKernelOptions())
		r.give(out, must(points.KernelGraph(r.Job, r.matrix(x, "points"), chosen)))
	})
}

//export ssk_core_interpolate_options_init
func ssk_core_interpolate_options_init(options *C.ssk_interpolate_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, points.DefaultInterpolateOptions())
}

//export ssk_core_interpolate_values
func ssk_core_interpolate_values(x, values, newPoints *C.ssk_matrix, options *C.ssk_interpolate_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, points.DefaultInterpolateOptions())
		found := must(points.Interpolate(r.Job, r.matrix(x, "points"), r.matrix(values, "values"),
			r.matrix(newPoints, "new_points"), chosen))
		r.giveResult(result, struct{ Values dense.Matrix }{found})
	})
}

//export ssk_core_rls_options_init
func ssk_core_rls_options_init(options *C.ssk_rls_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, learn.DefaultRLSOptions())
}

//export ssk_core_laplacian_rls
func ssk_core_laplacian_rls(x *C.ssk_matrix, h handle, labeled *C.ssk_vector, values *C.ssk_matrix,
	options *C.ssk_rls_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		given, chosen := r.matrix(x, "points"), readOptions(r, options, learn.DefaultRLSOptions())
		rows := must(r.vector(labeled, "labeled").Indices("labeled", r.base, given.Rows))
		var g *graph.Graph
		if h != 0 {
			g = r.graph(h)
		}
		r.giveResult(result, must(learn.LaplacianRLS(r.Job, given, g, rows, r.matrix(values, "values"), chosen)))
	})
}

//export ssk_core_kernel_predict
func ssk_core_kernel_predict(centers, coefficients *C.ssk_matrix, intercept *C.ssk_vector, gamma C.double,
	newPoints *C.ssk_matrix, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		fit := learn.KernelFit{
			Centers:      must(r.matrix(centers, "centers").ToDense(r.Job, "centers")),
			Coefficients: must(r.matrix(coefficients, "coefficients").ToDense(r.Job, "coefficients")),
			Intercept:    r.finite(intercept, "intercept"),
			Gamma:        float64(gamma),
		}
		r.giveResult(result, struct{ Values dense.Matrix }{must(fit.Predict(r.Job, r.matrix(newPoints, "new_points")))})
	})
}
