package main

// #include "bridge.h"
import "C"

import (
	"math/rand/v2"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"

	"specsketch/gokernels/fault"
)

// handle is what C sees as an opaque pointer: a serial number that is never
// reused. The numbers start at random, so a parent's mean nothing to its child.
type handle = C.uintptr_t

var (
	objects    sync.Map
	lastHandle atomic.Uint64
)

func init() { lastHandle.Store(1<<32 | rand.Uint64()>>2) }

type output struct {
	slot  *handle
	value any
}

// give hands value to the caller, if the whole call succeeds.
func (r *request) give(slot *handle, value any) {
	if slot == nil {
		dispose(value)
		check(fault.Invalidf("an output pointer is null"))
	}
	r.outputs = append(r.outputs, output{slot, value})
}

func register(value any) handle {
	h := handle(lastHandle.Add(1))
	objects.Store(h, value)
	return h
}

// lookup returns the object behind the handle argument of the given name.
func lookup[T any](h handle, name string) T {
	stored, _ := objects.Load(h)
	value, ok := stored.(T)
	if !ok {
		check(fault.New(fault.BadHandle, "%s is not a live handle of its type: it is null or freed, "+
			"or was made before this process was forked", name))
	}
	return value
}

// free is the body of the export that frees handles of type T.
func free[T any](h handle) C.ssk_status {
	defer releaseMemory()
	return runQuickly(nil, func(*request) {
		lookup[T](h, "the argument")
		if value, present := objects.LoadAndDelete(h); present {
			dispose(value)
		}
	})
}

// dispose gives up what the collector cannot: an object may have a Release method.
func dispose(value any) {
	if holder, ok := value.(interface{ Release() }); ok {
		holder.Release()
	}
}

// releaseMemory returns a large heap's free part to the system, which Go would
// otherwise do only over minutes. It takes well under a millisecond if all is live.
func releaseMemory() {
	const worthwhile = 48 << 20
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/free:bytes"}}
	metrics.Read(samples)
	if samples[0].Value.Uint64()+samples[1].Value.Uint64() > worthwhile+uint64(len(ballast)) {
		debug.FreeOSMemory()
	}
}
