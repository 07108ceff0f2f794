package main

// #include "bridge.h"
import "C"

import (
	"slices"

	"specsketch/gokernels/schatten"
)

func (r *request) entries(h handle) *schatten.Entries { return lookup[*schatten.Entries](h, "entries") }

//export ssk_core_entries_options_init
func ssk_core_entries_options_init(options *C.ssk_entries_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, schatten.DefaultEntriesOptions())
}

//export ssk_core_entries_create
func ssk_core_entries_create(rows, cols, values *C.ssk_vector, nRows, nCols C.int64_t, options *C.ssk_entries_options,
	out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, schatten.DefaultEntriesOptions())
		found := must(schatten.NewEntries(r.Job, r.vector(rows, "rows"), r.vector(cols, "cols"), r.vector(values, "values"),
			int(nRows), int(nCols), r.base, chosen))
		r.give(out, found)
	})
}

//export ssk_core_entries_from_matrix
func ssk_core_entries_from_matrix(matrix, p *C.ssk_matrix, options *C.ssk_entries_options, out *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, schatten.DefaultEntriesOptions())
		found := must(schatten.EntriesOf(r.Job, r.matrix(matrix, "matrix"), r.optionalMatrix(p, "p"), chosen))
		r.give(out, found)
	})
}

//export ssk_core_entries_triplets
func ssk_core_entries_triplets(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		e := r.entries(h)
		var p any = e.P
		if len(e.P) > 0 && slices.Min(e.P) == slices.Max(e.P) {
			p = e.P[0]
		}
		r.giveResult(result, struct {
			Rows, Cols   []int32 `ssk:"index"`
			Values       []float64
			NRows, NCols int
			Symmetric    bool
			FitP         bool
			P            any
		}{e.Rows, e.Cols, e.Values, e.NRows, e.NCols, e.Symmetric, e.Fitted, p})
	})
}

//export ssk_core_entries_free
func ssk_core_entries_free(h handle) C.ssk_status { return free[*schatten.Entries](h) }
