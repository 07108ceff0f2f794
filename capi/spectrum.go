package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/covariance"
	"specsketch/gokernels/schatten"
	"specsketch/gokernels/spectrum"
)

//export ssk_core_schatten_options_init
func ssk_core_schatten_options_init(options *C.ssk_schatten_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, schatten.DefaultOptions())
}

//export ssk_core_schatten
func ssk_core_schatten(entries handle, k C.int64_t, options *C.ssk_schatten_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, schatten.DefaultOptions())
		r.giveResult(result, must(schatten.Schatten(r.Job, r.entries(entries), int(k), chosen)))
	})
}

//export ssk_core_spectrum_options_init
func ssk_core_spectrum_options_init(options *C.ssk_spectrum_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, spectrum.DefaultOptions())
}

//export ssk_core_estimate_spectrum
func ssk_core_estimate_spectrum(entries handle, rank C.int64_t, options *C.ssk_spectrum_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, spectrum.DefaultOptions())
		r.giveResult(result, must(spectrum.Estimate(r.Job, r.entries(entries), int(rank), chosen)))
	})
}

//export ssk_core_sum_options_init
func ssk_core_sum_options_init(options *C.ssk_sum_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, spectrum.DefaultSumOptions())
}

//export ssk_core_spectral_sum
func ssk_core_spectral_sum(entries handle, f *C.ssk_function, options *C.ssk_sum_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		atPoints := r.pointwise(f, "f")
		chosen := readOptions(r, options, spectrum.DefaultSumOptions())
		r.giveResult(result, must(spectrum.SpectralSum(r.Job, r.entries(entries), atPoints, chosen)))
	})
}

//export ssk_core_generalized_rank
func ssk_core_generalized_rank(entries handle, lower, upper C.double, options *C.ssk_sum_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, spectrum.DefaultSumOptions())
		found := must(spectrum.GeneralizedRank(r.Job, r.entries(entries), float64(lower), float64(upper), chosen))
		r.giveResult(result, found)
	})
}

//export ssk_core_covariance_options_init
func ssk_core_covariance_options_init(options *C.ssk_covariance_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, covariance.DefaultCovarianceOptions())
}

//export ssk_core_covariance_spectrum
func ssk_core_covariance_spectrum(samples *C.ssk_matrix, options *C.ssk_covariance_options, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, covariance.DefaultCovarianceOptions())
		r.giveResult(result, must(covariance.Estimate(r.Job, r.matrix(samples, "samples"), chosen)))
	})
}
