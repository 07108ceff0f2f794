package main

// #include "bridge.h"
import "C"

import "specsketch/gokernels/sketch"

//export ssk_core_sketch_logistic_options_init
func ssk_core_sketch_logistic_options_init(options *C.ssk_sketch_logistic_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.DefaultLogisticOptions())
}

//export ssk_core_sketch_logistic
func ssk_core_sketch_logistic(x *C.ssk_matrix, y *C.ssk_vector, options *C.ssk_sketch_logistic_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.DefaultLogisticOptions())
		r.giveResult(result, must(sketch.Logistic(r.Job, r.matrix(x, "x"), r.vector(y, "y"), chosen)))
	})
}

//export ssk_core_sketch_model_options_init
func ssk_core_sketch_model_options_init(options *C.ssk_sketch_model_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, sketch.DefaultModelOptions())
}

//export ssk_core_sketch_model
func ssk_core_sketch_model(x *C.ssk_matrix, y *C.ssk_vector, options *C.ssk_sketch_model_options, bootstrap *C.ssk_bootstrap_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, sketch.DefaultModelOptions())
		r.giveResult(result, must(sketch.FitModel(r.Job, r.matrix(x, "x"), r.vector(y, "y"), chosen, r.bootstrap(bootstrap))))
	})
}
