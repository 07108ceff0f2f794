package main

// #include "bridge.h"
import "C"

import (
	"math"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/matrix"
)

const unsetInteger = math.MinInt64

// eachOption pairs each field that fits in the caller's C struct with the Go
// field of the same name (match_degrees with MatchDegrees). An older caller's
// struct is shorter, and the options it lacks keep their defaults.
func eachOption[S, G any](c *S, size uintptr, options *G, visit func(name string, slot unsafe.Pointer, field any)) {
	layout, value := reflect.TypeFor[S](), reflect.ValueOf(options).Elem()
	if size <= unsafe.Sizeof(size) || size > 1<<16 {
		check(fault.Invalidf("options is not initialised; use its init function with its size"))
	}
	for i := 1; i < layout.NumField(); i++ {
		slot := layout.Field(i)
		if slot.Name == "_" || slot.Offset+slot.Type.Size() > size {
			continue
		}
		bare := strings.ReplaceAll(slot.Name, "_", "")
		field := value.FieldByNameFunc(func(name string) bool { return strings.EqualFold(name, bare) })
		if !field.IsValid() {
			check(fault.New(fault.Internal, "%v has no field for the option %s", value.Type(), slot.Name))
		}
		visit(strings.TrimPrefix(slot.Name, "_"), unsafe.Add(unsafe.Pointer(c), slot.Offset), field.Addr().Interface())
	}
}

// readOptions returns defaults overwritten by the caller's struct, which may be NULL.
func readOptions[S, G any](r *request, c *S, defaults G) G {
	if c == nil {
		return defaults
	}
	eachOption(c, *(*uintptr)(unsafe.Pointer(c)), &defaults, func(name string, slot unsafe.Pointer, field any) {
		switch field := field.(type) {
		case *int:
			*field = *(*int)(slot)
		case *float64:
			*field = *(*float64)(slot)
		case *bool:
			*field = *(*byte)(slot) != 0
		case **int:
			if value := *(*int)(slot); value != unsetInteger {
				*field = &value
			}
		case **float64:
			if value := *(*float64)(slot); !math.IsNaN(value) {
				*field = &value
			}
		case *string:
			if value := *(**C.char)(slot); value != nil {
				*field = C.GoString(value)
			}
		case *matrix.Vector:
			*field = r.optionalVector(*(**C.ssk_vector)(slot), name)
		case *[]string:
			if value := *(**C.ssk_vector)(slot); value != nil {
				*field = r.texts(value, name)
			}
		case **matrix.Matrix:
			*field = r.optionalMatrix(*(**C.ssk_matrix)(slot), name)
		default:
			check(fault.New(fault.Internal, "the option %s has the unsupported type %T", name, field))
		}
	})
	return defaults
}

// initOptions is the body of an init export.
func initOptions[S, G any](c *S, size C.size_t, defaults G) C.ssk_status {
	return runQuickly(nil, func(*request) {
		eachOption(required(c, "options"), uintptr(size), &defaults, func(_ string, slot unsafe.Pointer, field any) {
			switch field := field.(type) {
			case *int:
				*(*int)(slot) = *field
			case *float64:
				*(*float64)(slot) = *field
			case *bool:
				*(*bool)(slot) = *field
			case **int:
				*(*int)(slot) = unsetInteger
			case **float64:
				*(*float64)(slot) = math.NaN()
			case *string:
				// As an integer: the write barrier must not read the garbage that is there.
				*(*uintptr)(slot) = uintptr(unsafe.Pointer(intern(*field)))
			default:
				*(*uintptr)(slot) = 0
			}
		})
		*(*C.size_t)(unsafe.Pointer(c)) = size
	})
}

var (
	interned     sync.Map
	internedPins runtime.Pinner
	pinning      sync.Mutex
)

// intern returns a C string that lives as long as the process. It is in Go's
// heap: from malloc, it would look like a leak to the host's leak checker.
func intern(text string) *C.char {
	stored, ok := interned.Load(text)
	if !ok {
		first := &append([]byte(text), 0)[0]
		pinning.Lock()
		internedPins.Pin(first)
		pinning.Unlock()
		stored, _ = interned.LoadOrStore(text, (*C.char)(unsafe.Pointer(first)))
	}
	return stored.(*C.char)
}
