package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/product"
	"specsketch/gokernels/regression"
	"specsketch/gokernels/sketching"
)

func (r *request) bootstrap(options *C.ssk_bootstrap_options) bootstrap.Options {
	return readOptions(r, options, bootstrap.DefaultOptions())
}

//export ssk_core_sketch_options_init
func ssk_core_sketch_options_init(options *C.ssk_sketch_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketching.CheckOptions{Options: sketching.DefaultOptions()})
}

//export ssk_core_bootstrap_options_init
func ssk_core_bootstrap_options_init(options *C.ssk_bootstrap_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, bootstrap.DefaultOptions())
}

//export ssk_core_sketch_product_options_init
func ssk_core_sketch_product_options_init(options *C.ssk_sketch_product_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, product.DefaultProductOptions())
}

//export ssk_core_sketch_solve_options_init
func ssk_core_sketch_solve_options_init(options *C.ssk_sketch_solve_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, regression.DefaultSolveOptions())
}

//export ssk_core_sketch_eigen_options_init
func ssk_core_sketch_eigen_options_init(options *C.ssk_sketch_eigen_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, product.DefaultEigenOptions())
}

//export ssk_core_sketch
func ssk_core_sketch(a, b *C.ssk_matrix, options *C.ssk_sketch_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketching.CheckOptions{Options: sketching.DefaultOptions()})
		found := must(sketching.NewChecked(r.Job, r.matrix(a, "a"), r.optionalMatrix(b, "b"), chosen))
		r.giveResult(result, found)
	})
}

//export ssk_core_sketch_product
func ssk_core_sketch_product(a, b *C.ssk_matrix, options *C.ssk_sketch_product_options, how *C.ssk_bootstrap_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, product.DefaultProductOptions())
		found := must(product.Multiply(r.Job, r.matrix(a, "a"), r.optionalMatrix(b, "b"), chosen, r.bootstrap(how)))
		r.giveResult(result, found)
	})
}

//export ssk_core_bootstrap_error
func ssk_core_bootstrap_error(sa, sb *C.ssk_matrix, how *C.ssk_bootstrap_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		found := must(bootstrap.OfProduct(r.Job, r.matrix(sa, "sa"), r.optionalMatrix(sb, "sb"), r.bootstrap(how)))
		r.giveResult(result, found)
	})
}

//export ssk_core_bootstrap_statistic
func ssk_core_bootstrap_statistic(statistic *C.ssk_function, sa, sb *C.ssk_matrix, how *C.ssk_bootstrap_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		function := r.function(statistic, "statistic")
		found := must(bootstrap.OfStatistic(r.Job, function, r.matrix(sa, "sa"), r.optionalMatrix(sb, "sb"),
			r.bootstrap(how)))
		r.giveResult(result, found)
	})
}

//export ssk_core_error_at
func ssk_core_error_at(bound C.double, size C.int64_t, sizes *C.ssk_vector, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		others := must(r.vector(sizes, "size").Finite("size"))
		found := must(bootstrap.ErrorAt(float64(bound), int(size), others))
		r.giveResult(result, struct{ Error []float64 }{found})
	})
}

//export ssk_core_size_for
func ssk_core_size_for(bound C.double, size C.int64_t, tol C.double, result *handle, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(r *request) {
		found := must(bootstrap.SizeFor(float64(bound), int(size), float64(tol)))
		r.giveResult(result, struct{ Size int }{found})
	})
}

//export ssk_core_sketch_lstsq
func ssk_core_sketch_lstsq(a, b *C.ssk_matrix, options *C.ssk_sketch_solve_options, how *C.ssk_bootstrap_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, regression.DefaultSolveOptions())
		found := must(regression.LeastSquares(r.Job, r.matrix(a, "a"), r.matrix(b, "b"), chosen, r.bootstrap(how)))
		r.giveResult(result, found)
	})
}

//export ssk_core_sketch_newton_step
func ssk_core_sketch_newton_step(x *C.ssk_matrix, y, w *C.ssk_vector, options *C.ssk_sketch_solve_options,
	how *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, regression.DefaultSolveOptions())
		found := must(regression.Newton(r.Job, r.matrix(x, "x"), r.vector(y, "y"), r.optionalVector(w, "w"), chosen,
			r.bootstrap(how)))
		r.giveResult(result, found)
	})
}

//export ssk_core_sketch_eigenvalues
func ssk_core_sketch_eigenvalues(a *C.ssk_matrix, options *C.ssk_sketch_eigen_options, how *C.ssk_bootstrap_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, product.DefaultEigenOptions())
		found := must(product.EstimateEigenvalues(r.Job, r.matrix(a, "a"), chosen, r.bootstrap(how)))
		r.giveResult(result, found)
	})
}
