package main

// #include "bridge.h"
import "C"

import (
	"strings"
	"time"
	"unsafe"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

const tickInterval = 50 * time.Millisecond

// request is one call from C. Its methods unwind to run when an argument is
// bad, so that an export reads as a straight line.
type request struct {
	*job.Job
	base    int // where the caller's indices start
	call    *C.ssk_call
	errands chan func() // work that only the calling thread may do
	outputs []output
}

// check unwinds to run if err is not nil.
func check(err error) {
	if err != nil {
		panic(fault.New(fault.KindOf(err), "%v", err))
	}
}

// must returns value, or unwinds to run with err.
func must[T any](value T, err error) T {
	check(err)
	return value
}

func newRequest(call *C.ssk_call) (*request, error) {
	threads, seed, base := job.DefaultThreads(C.GoString(C.bridge_omp_num_threads())), int64(-1), 0
	var err error
	if call != nil {
		if call.threads != unsetInteger {
			if threads = int(call.threads); threads < 1 {
				err = fault.Invalidf("threads is %d; it must be at least 1", threads)
			}
		}
		if call.seed != unsetInteger {
			if seed = int64(call.seed); seed < 0 || seed > 1<<53 {
				err = fault.Invalidf("seed is %d; it must be from 0 to 2^53", seed)
			}
		}
		if base = int(call.index_base); base != 0 && base != 1 {
			base, err = 0, fault.Invalidf("index_base is %d; it must be 0 or 1", base)
		}
	}
	return &request{Job: job.New(threads, seed), base: base, call: call}, err
}

// run does work on a goroutine, while the calling thread serves the callbacks.
func run(call *C.ssk_call, work func(r *request)) C.ssk_status {
	r, err := newRequest(call)
	if err != nil {
		return r.finish(err)
	}
	defer releaseMemory()
	r.errands = make(chan func())
	listening := call != nil && call.progress != nil
	if listening {
		r.tick("starting", 0)
	}
	done := make(chan error, 1)
	go func() { done <- r.attempt(work) }()
	ticker := time.NewTicker(tickInterval)
	defer ticker.Stop()
	for {
		select {
		case errand := <-r.errands:
			errand()
		case <-ticker.C:
			r.tick(r.Progress())
		case err := <-done:
			if err == nil && listening {
				r.tick("done", 1)
			}
			return r.finish(err)
		}
	}
}

// runQuickly is run for work that takes microseconds and makes no callback.
func runQuickly(call *C.ssk_call, work func(r *request)) C.ssk_status {
	r := &request{Job: job.New(1, 0), call: call}
	return r.finish(r.attempt(work))
}

func (r *request) attempt(work func(r *request)) error {
	return r.Run(func() error {
		r.Check()
		work(r)
		r.Check()
		return nil
	})
}

func (r *request) cancelled() bool { return r.attempt(func(*request) {}) != nil }

func (r *request) tick(stage string, fraction float64) {
	listener := r.call
	if r.cancelled() {
		listener = nil // the host's signals still get through
	}
	text := C.CString(stage)
	defer C.free(unsafe.Pointer(text))
	if C.bridge_tick(listener, text, C.double(fraction)) != 0 {
		r.Cancel()
	}
}

// finish hands over the outputs, or the error, and the warnings.
func (r *request) finish(err error) C.ssk_status {
	for _, out := range r.outputs {
		if err == nil {
			*out.slot = register(out.value)
		} else {
			dispose(out.value)
		}
	}
	if r.call != nil {
		var lines []string
		for _, warning := range r.Warnings() {
			lines = append(lines, fault.Message(warning, r.base))
		}
		writeText(r.call.warnings[:], strings.Join(lines, "\n"))
		if err != nil {
			writeText(r.call.message[:], fault.Message(err, r.base))
		}
	}
	if err != nil {
		return C.ssk_status(fault.KindOf(err))
	}
	return C.SSK_OK
}

func writeText(buffer []C.char, text string) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&buffer[0])), len(buffer))
	text = strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", "?"), "?")
	bytes[copy(bytes, strings.ToValidUTF8(text[:min(len(text), len(bytes)-1)], ""))] = 0
}
