package main

// #include "bridge.h"
import "C"

import (
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/trace"
)

// shape is the options that give an operator's size.
type shape struct{ Size, Columns *int }

type traceOptions struct {
	trace.Options
	shape
}

type densityOptions struct {
	trace.DensityOptions
	shape
}

// product wraps a caller's product, which may be NULL.
func (r *request) product(f *C.ssk_function, name string) trace.Product {
	if f == nil {
		return nil
	}
	evaluate := r.function(f, name)
	return func(x dense.Matrix) ([]float64, error) { return evaluate([]dense.Matrix{x}) }
}

// input reads a matrix that is given by its entries or by its products.
func (r *request) input(m *C.ssk_matrix, multiply, transposed *C.ssk_function, s shape) trace.Input {
	switch {
	case multiply == nil && (transposed != nil || s.Size != nil || s.Columns != nil):
		check(fault.Invalidf("size and transposed describe an operator; leave them out for a matrix"))
	case multiply == nil:
		return trace.Input{Matrix: r.matrix(m, "m")}
	case m != nil:
		check(fault.Invalidf("both m and multiply are given; pass NULL for one of them"))
	case s.Size == nil:
		check(fault.Invalidf("size is missing; a function needs the number of rows of its matrix"))
	}
	o := &trace.Operator{Rows: *s.Size, Cols: *s.Size, Multiply: r.product(multiply, "m"),
		MultiplyTransposed: r.product(transposed, "transposed")}
	if s.Columns != nil {
		o.Cols = *s.Columns
	}
	return trace.Input{Operator: o}
}

//export ssk_core_logdet_options_init
func ssk_core_logdet_options_init(options *C.ssk_logdet_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, traceOptions{Options: trace.DefaultLogDetOptions()})
}

//export ssk_core_logdet
func ssk_core_logdet(m *C.ssk_matrix, multiply *C.ssk_function, rho *C.ssk_vector, options *C.ssk_logdet_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, traceOptions{Options: trace.DefaultLogDetOptions()})
		in := r.input(m, multiply, nil, chosen.shape)
		if rho == nil {
			r.giveResult(result, must(trace.LogDet(r.Job, in, chosen.Options)))
			return
		}
		r.giveResult(result, must(trace.LogDets(r.Job, in, must(r.vector(rho, "rho").Finite("rho")), chosen.Options)))
	})
}

//export ssk_core_graph_logdet
func ssk_core_graph_logdet(h handle, options *C.ssk_logdet_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, traceOptions{Options: trace.DefaultLogDetOptions()})
		r.giveResult(result, must(trace.LogTrees(r.Job, r.graph(h), chosen.Options)))
	})
}

//export ssk_core_trace_options_init
func ssk_core_trace_options_init(options *C.ssk_trace_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, traceOptions{Options: trace.DefaultOptions()})
}

//export ssk_core_matrix_trace
func ssk_core_matrix_trace(m *C.ssk_matrix, multiply *C.ssk_function, name *C.char, f *C.ssk_function,
	options *C.ssk_trace_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, traceOptions{Options: trace.DefaultOptions()})
		in := r.input(m, multiply, nil, chosen.shape)
		if f == nil {
			r.giveResult(result, must(trace.Trace(r.Job, in, r.text(name, "name"), chosen.Options)))
			return
		}
		r.giveResult(result, must(trace.TraceOf(r.Job, in, r.pointwise(f, "f"), chosen.Options)))
	})
}

//export ssk_core_schatten_norm
func ssk_core_schatten_norm(m *C.ssk_matrix, multiply, transposed *C.ssk_function, p C.double,
	options *C.ssk_trace_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, traceOptions{Options: trace.DefaultOptions()})
		in := r.input(m, multiply, transposed, chosen.shape)
		r.giveResult(result, must(trace.SchattenNorm(r.Job, in, float64(p), chosen.Options)))
	})
}

//export ssk_core_kirchhoff_index
func ssk_core_kirchhoff_index(h handle, options *C.ssk_trace_options, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, traceOptions{Options: trace.DefaultOptions()})
		r.giveResult(result, must(trace.KirchhoffIndex(r.Job, r.graph(h), chosen.Options)))
	})
}

//export ssk_core_density_options_init
func ssk_core_density_options_init(options *C.ssk_density_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, densityOptions{DensityOptions: trace.DefaultDensityOptions()})
}

//export ssk_core_spectral_density
func ssk_core_spectral_density(m *C.ssk_matrix, multiply *C.ssk_function, options *C.ssk_density_options,
	result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, densityOptions{DensityOptions: trace.DefaultDensityOptions()})
		in := r.input(m, multiply, nil, chosen.shape)
		r.giveResult(result, must(trace.SpectralDensity(r.Job, in, chosen.DensityOptions)))
	})
}

//export ssk_core_density_count
func ssk_core_density_count(measure *C.ssk_matrix, size C.int64_t, lower, upper, level C.double, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		d := trace.Density{Measure: must(r.matrix(measure, "measure").ToDense(r.Job, "measure")), Size: int(size)}
		d.Level = float64(level)
		r.giveResult(result, must(d.Count(r.Job, float64(lower), float64(upper))))
	})
}
