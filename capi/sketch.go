package main

// #include "bridge.h"
import "C"

import "specsketch/gokernels/sketch"

func (r *request) bootstrap(options *C.ssk_bootstrap_options) sketch.BootstrapOptions {
	return readOptions(r, options, sketch.DefaultBootstrapOptions())
}

//export ssk_core_sketch_options_init
func ssk_core_sketch_options_init(options *C.ssk_sketch_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.CheckOptions{Options: sketch.DefaultOptions()})
}

//export ssk_core_bootstrap_options_init
func ssk_core_bootstrap_options_init(options *C.ssk_bootstrap_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.DefaultBootstrapOptions())
}

//export ssk_core_sketch_product_options_init
func ssk_core_sketch_product_options_init(options *C.ssk_sketch_product_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.DefaultProductOptions())
}

//export ssk_core_sketch_solve_options_init
func ssk_core_sketch_solve_options_init(options *C.ssk_sketch_solve_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.DefaultSolveOptions())
}

//export ssk_core_sketch_eigen_options_init
func ssk_core_sketch_eigen_options_init(options *C.ssk_sketch_eigen_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.DefaultEigenOptions())
}

//export ssk_core_sketch
func ssk_core_sketch(a, b *C.ssk_matrix, options *C.ssk_sketch_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.CheckOptions{Options: sketch.DefaultOptions()})
		r.giveResult(result, must(sketch.NewChecked(r.Job, r.matrix(a, "a"), r.optionalMatrix(b, "b"), chosen)))
	})
}

//export ssk_core_sketch_product
func ssk_core_sketch_product(a, b *C.ssk_matrix, options *C.ssk_sketch_product_options, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.DefaultProductOptions())
		r.giveResult(result, must(sketch.Multiply(r.Job, r.matrix(a, "a"), r.optionalMatrix(b, "b"), chosen, r.bootstrap(bootstrap))))
	})
}

//export ssk_core_bootstrap_error
func ssk_core_bootstrap_error(sa, sb *C.ssk_matrix, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.giveResult(result, must(sketch.BootstrapError(r.Job, r.matrix(sa, "sa"), r.optionalMatrix(sb, "sb"), r.bootstrap(bootstrap))))
	})
}

//export ssk_core_bootstrap_statistic
func ssk_core_bootstrap_statistic(statistic *C.ssk_function, sa, sb *C.ssk_matrix, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		function := r.function(statistic, "statistic")
		r.giveResult(result, must(sketch.BootstrapStatistic(r.Job, function, r.matrix(sa, "sa"), r.optionalMatrix(sb, "sb"), r.bootstrap(bootstrap))))
	})
}

//export ssk_core_error_at
func ssk_core_error_at(bound C.double, size C.int64_t, sizes *C.ssk_vector, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		others := must(r.vector(sizes, "size").Finite("size"))
		r.giveResult(result, struct{ Error []float64 }{must(sketch.ErrorAt(float64(bound), int(size), others))})
	})
}

//export ssk_core_size_for
func ssk_core_size_for(bound C.double, size C.int64_t, tol C.double, result *handle, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(r *request) {
		r.giveResult(result, struct{ Size int }{must(sketch.SizeFor(float64(bound), int(size), float64(tol)))})
	})
}

//export ssk_core_sketch_lstsq
func ssk_core_sketch_lstsq(a, b *C.ssk_matrix, options *C.ssk_sketch_solve_options, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.DefaultSolveOptions())
		r.giveResult(result, must(sketch.LeastSquares(r.Job, r.matrix(a, "a"), r.matrix(b, "b"), chosen, r.bootstrap(bootstrap))))
	})
}

//export ssk_core_sketch_newton_step
func ssk_core_sketch_newton_step(x *C.ssk_matrix, y, w *C.ssk_vector, options *C.ssk_sketch_solve_options, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.DefaultSolveOptions())
		r.giveResult(result, must(sketch.Newton(r.Job, r.matrix(x, "x"), r.vector(y, "y"), r.optionalVector(w, "w"), chosen, r.bootstrap(bootstrap))))
	})
}

//export ssk_core_sketch_eigenvalues
func ssk_core_sketch_eigenvalues(a *C.ssk_matrix, options *C.ssk_sketch_eigen_options, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.DefaultEigenOptions())
		r.giveResult(result, must(sketch.EstimateEigenvalues(r.Job, r.matrix(a, "a"), chosen, r.bootstrap(bootstrap))))
	})
}
