package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/regression"
)

//export ssk_core_sketch_logistic_options_init
func ssk_core_sketch_logistic_options_init(options *C.ssk_sketch_logistic_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, regression.DefaultLogisticOptions())
}

//export ssk_core_sketch_logistic
func ssk_core_sketch_logistic(x *C.ssk_matrix, y *C.ssk_vector, options *C.ssk_sketch_logistic_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, regression.DefaultLogisticOptions())
		r.giveResult(result, must(regression.Logistic(r.Job, r.matrix(x, "x"), r.vector(y, "y"), chosen)))
	})
}

//export ssk_core_sketch_model_options_init
func ssk_core_sketch_model_options_init(options *C.ssk_sketch_model_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, regression.DefaultModelOptions())
}

//export ssk_core_sketch_model
func ssk_core_sketch_model(x *C.ssk_matrix, y *C.ssk_vector, options *C.ssk_sketch_model_options,
	how *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, regression.DefaultModelOptions())
		found := must(regression.FitModel(r.Job, r.matrix(x, "x"), r.vector(y, "y"), chosen, r.bootstrap(how)))
		r.giveResult(result, found)
	})
}
