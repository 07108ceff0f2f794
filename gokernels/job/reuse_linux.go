package job

import (
	"fmt"
	"os"
	"runtime/metrics"
	"slices"
	"strings"
	"sync"
	"unsafe"
	"weak"

	"golang.org/x/sys/unix"
)

// Go never unmaps its heap, so a limit on address space counts freed heap as used, though Go can use it again.

// idleHeap returns the bytes of that heap, and of the addresses that Go has reserved beyond it.
func idleHeap() float64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return float64(samples[0].Value.Uint64()+samples[1].Value.Uint64()) + reserved(uintptr(unsafe.Pointer(inHeap)))
}

var inHeap = &slices.Grow([]byte{0}, 64)[0]

// reserved returns the size of the first inaccessible mapping that adjoins those from an address on.
func reserved(address uintptr) float64 {
	for line := range strings.Lines(readText(os.DirFS("/"), "proc/self/maps")) {
		var start, end uintptr
		var access string
		if _, err := fmt.Sscanf(line, "%x-%x %s", &start, &end, &access); err != nil || address < start || address >= end {
			continue
		}
		if access == "---p" {
			return float64(end - start)
		}
		address = end
	}
	return 0
}

// span is where a large array lies, or lay.
type span struct {
	start, end uintptr
	array      weak.Pointer[byte]
}

var (
	spans     []span
	spansLock sync.Mutex
)

// noteLarge records a new large array, in place of the freed ones that it overlaps.
func noteLarge(array []byte) {
	start := uintptr(unsafe.Pointer(&array[0]))
	added := span{start, start + uintptr(len(array)), weak.Make(&array[0])}
	spansLock.Lock()
	defer spansLock.Unlock()
	kept := []span{added}
	for _, old := range spans {
		if old.start < added.start {
			kept = append(kept, span{old.start, min(old.end, added.start), old.array})
		}
		if old.end > added.end {
			kept = append(kept, span{max(old.start, added.end), old.end, old.array})
		}
	}
	spans = slices.DeleteFunc(kept, func(s span) bool { return s.end-s.start < uncheckedBytes })
}

// largestHole returns the most bytes that one array can take from the idle heap, once that has been returned
// to the system: the longest run of pages where a large array lay, and that nothing has touched since.
func largestHole() float64 {
	spansLock.Lock()
	defer spansLock.Unlock()
	page, longest := uintptr(os.Getpagesize()), 0
	for _, s := range spans {
		if s.array.Value() != nil {
			continue
		}
		start := s.start &^ (page - 1)
		resident := make([]byte, (s.end-start+page-1)/page)
		if _, _, failure := unix.Syscall(unix.SYS_MINCORE, start, s.end-start,
			uintptr(unsafe.Pointer(&resident[0]))); failure != 0 {
			continue
		}
		run := 0
		for _, state := range resident {
			run = (run + 1) * int(1-state&1)
			longest = max(longest, run)
		}
	}
	return float64(longest) * float64(page)
}
