// Command capi is the kernels' C interface, built with -buildmode=c-shared.
//
// The header's ssk_x is exported here as ssk_core_x, and reached through the
// loader. An export checks and borrows its arguments, calls one kernel, and
// returns a status.
package main

// #cgo CFLAGS: -I${SRCDIR}/../include -I${SRCDIR}/../bindings/loader
// #include "bridge.h"
import "C"

import (
	"runtime"
	"runtime/debug"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	_ "specsketch/include"
)

func main() {}

// The collector runs when the heap has grown by a share of itself. Counting this much more spares small calls
// a collection for every megabyte, which doubled their time. It is never touched, and so takes no memory.
const ballastBytes = 24 << 20

var ballast []byte

func init() {
	// The heap is a few large arrays without pointers: collecting is cheap, and slack is not.
	debug.SetGCPercent(40)
	ballast = make([]byte, ballastBytes)
}

//export ssk_core_build_info
func ssk_core_build_info(result *handle, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		r.giveResult(result, struct {
			Version, Go, Platform, BLAS, SIMD string
			Threads                           int
		}{C.SSK_VERSION, runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH, dense.Library(), job.SIMD(), r.Threads()})
	})
}

//export ssk_core_check_memory
func ssk_core_check_memory(bytes C.double, call *C.ssk_call) C.ssk_status {
	return runQuickly(call, func(*request) { check(job.Fits(float64(bytes), "a copy of the result")) })
}

//export ssk_core_provoke_panic
func ssk_core_provoke_panic(place *C.char, call *C.ssk_call) C.ssk_status {
	return run(call, func(r *request) {
		var missing *[2]int
		if r.text(place, "place") == "worker" {
			r.For(len(missing), 1, func(_, at, _ int) { missing[at]++ })
		}
		missing[0]++
	})
}
