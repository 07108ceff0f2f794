package job

import (
	"fmt"
	"runtime/debug"
	"unsafe"

	"specsketch/gokernels/fault"
)

// Requests below this size are not worth a look at the system's memory.
const uncheckedBytes = 16 << 20

// Fits returns a TooLarge error unless bytes more can be allocated. Go cannot
// recover from running out of memory, so a kernel asks for its whole need
// before it starts. what completes the sentence "... needs 3 GB".
func Fits(bytes float64, what string) error { return fits(bytes, what, idleHeap) }

// fits counts the given part of the freed heap towards a limit on address space.
func fits(bytes float64, what string, reusable func() float64) error {
	if bytes < uncheckedBytes || bytes <= AvailableMemory() {
		return nil
	}
	debug.FreeOSMemory()
	available := min(freeMemory(), freeAddresses()+reusable())
	if bytes <= available {
		return nil
	}
	return fault.New(fault.TooLarge, "%s needs %s of memory, but only %s is available; "+
		"use a smaller problem or more memory",
		what, FormatBytes(bytes), FormatBytes(max(available, 0)))
}

// AvailableMemory returns the bytes that this process can still take afresh: the
// least that the machine, its control groups and its resource limits leave.
func AvailableMemory() float64 { return max(min(freeMemory(), freeAddresses()), 0) }

// Make is make([]T, n) for sizes that depend on the input: it unwinds to Run
// when the memory is not there, and asks for huge pages for a large array.
func Make[T any](n int) []T {
	var zero T
	bytes := float64(n) * float64(unsafe.Sizeof(zero))
	// One array lies either in a hole of the heap or in new addresses, so the two do not add up.
	hole := func() float64 { return max(largestHole()-freeAddresses(), 0) }
	if err := fits(bytes, "a working array", hole); err != nil {
		panic(err)
	}
	s := make([]T, n)
	if bytes >= 2<<20 {
		array := unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), int(bytes))
		adviseHugePages(array)
		if bytes >= uncheckedBytes {
			noteLarge(array)
		}
	}
	return s
}

// Grow returns s with room for extra more elements, checked like Make.
func Grow[T any](s []T, extra int) []T {
	if cap(s)-len(s) >= extra {
		return s
	}
	grown := Make[T](max(len(s)+extra, cap(s)+cap(s)/2))
	return grown[:copy(grown, s)]
}

// GrowOwn is Grow for an array that the kernel allocated, and that may be so
// large that a cancellation should not wait for its copy.
func GrowOwn[T any](j *Job, s []T, extra int) []T {
	if cap(s)-len(s) >= extra || len(s)+extra < 1<<22 {
		return Grow(s, extra)
	}
	return growDetached(j, s, extra)
}

func growDetached[T any](j *Job, s []T, extra int) (grown []T) {
	j.Detach(func() { grown = Grow(s, extra) })
	return grown
}

// FormatBytes writes a size with a decimal unit.
func FormatBytes(bytes float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB", "PB"}
	for len(units) > 1 && bytes >= 999.5 {
		bytes, units = bytes/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}
