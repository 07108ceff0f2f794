package main

// #include "bridge.h"
import "C"

import (
	"sync"
	"time"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/stream"
	"specsketch/gokernels/summary"
)

// sharedSummary is an ssk_summary, the one object that calls change.
type sharedSummary struct {
	turn    sync.Mutex
	summary *summary.Summary
	spoiled bool
}

// withSummary waits for the summary's turn, in a way that can be cancelled. Between a
// call of begin and its return, work must finish or it spoils the summary.
func (r *request) withSummary(h handle, name string, work func(s *summary.Summary, begin func())) {
	shared := lookup[*sharedSummary](h, name)
	for !shared.turn.TryLock() {
		r.Check()
		time.Sleep(time.Millisecond)
	}
	defer shared.turn.Unlock()
	if shared.spoiled {
		check(fault.Invalidf("%s is incomplete, as an earlier call on it failed or was cancelled; make it again, "+
			"or restore it from its bytes", name))
	}
	work(shared.summary, func() { shared.spoiled = true })
	shared.spoiled = false
}

func (r *request) copyOfSummary(h handle, name string) (clone *summary.Summary) {
	r.withSummary(h, name, func(s *summary.Summary, _ func()) { clone = s.Clone() })
	return clone
}

//export ssk_core_summary_options_init
func ssk_core_summary_options_init(options *C.ssk_summary_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, stream.DefaultOptions().SummaryOptions)
}

//export ssk_core_summary_create
func ssk_core_summary_create(nodes, edges C.int64_t, options *C.ssk_summary_options, out *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, stream.DefaultOptions().SummaryOptions)
		found := must(stream.NewSummary(r.Job, int(nodes), int(edges), r.base, chosen))
		r.give(out, &sharedSummary{summary: found})
	})
}

//export ssk_core_summary_add
func ssk_core_summary_add(h handle, u, v, weight *C.ssk_vector, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.withSummary(h, "summary", func(s *summary.Summary, begin func()) {
			edges := must(graph.ReadEdges(r.vector(u, "u"), r.vector(v, "v"), r.optionalVector(weight, "weight"), s.FirstID,
				s.Nodes))
			begin()
			check(s.Add(r.Job, edges))
			r.Check()
		})
	})
}

func (r *request) addSource(h handle, open func(s *summary.Summary) stream.Source) {
	r.withSummary(h, "summary", func(s *summary.Summary, begin func()) {
		check(stream.Read(r.Job, s, open(s), begin))
		r.Check()
	})
}

//export ssk_core_summary_add_files
func ssk_core_summary_add_files(h handle, paths *C.ssk_vector, options *C.ssk_load_options,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.addSource(h, func(s *summary.Summary) stream.Source { return r.files(paths, options, s, &s.FirstID) })
	})
}

//export ssk_core_summary_add_chunks
func ssk_core_summary_add_chunks(h handle, chunks *C.ssk_function, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.addSource(h, func(s *summary.Summary) stream.Source { return r.chunks(chunks, s) })
	})
}

//export ssk_core_summary_merge
func ssk_core_summary_merge(h, other handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		added := r.copyOfSummary(other, "other")
		r.withSummary(h, "summary", func(s *summary.Summary, begin func()) {
			check(s.Matches(added))
			begin()
			check(s.Merge(r.Job, added))
			r.Check()
		})
	})
}

//export ssk_core_summary_to_bytes
func ssk_core_summary_to_bytes(h handle, result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		s := r.copyOfSummary(h, "summary")
		data := must(s.Bytes(r.Job))
		r.giveResult(result, struct {
			Data           []byte
			NNodes, Edges  int
			Ridge          float64
			NListed, NKept int
			Seed           int64
		}{data, s.Nodes, s.Edges, s.Ridge, s.Listed, s.Kept(), s.Seed})
	})
}

//export ssk_core_summary_from_bytes
func ssk_core_summary_from_bytes(data *C.ssk_vector, out *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.give(out, &sharedSummary{summary: must(summary.FromBytes(r.Job, r.vector(data, "data").U8))})
	})
}

//export ssk_core_finish_options_init
func ssk_core_finish_options_init(options *C.ssk_finish_options, size C.size_t) C.ssk_status {
	return initOptions(options, size, stream.DefaultOptions().FinishOptions)
}

//export ssk_core_summary_finish
func ssk_core_summary_finish(h handle, options *C.ssk_finish_options, sparse, result *handle,
	call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		chosen := readOptions(r, options, stream.DefaultOptions().FinishOptions)
		r.giveSparsifier(sparse, result, must(stream.Finish(r.Job, r.copyOfSummary(h, "summary"), chosen)))
	})
}

//export ssk_core_summary_free
func ssk_core_summary_free(h handle) C.ssk_status { return free[*sharedSummary](h) }
