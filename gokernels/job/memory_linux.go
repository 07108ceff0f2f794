package job

import (
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// freeMemory returns the bytes that the machine and the control groups leave.
func freeMemory() float64 { return availableUnder(os.DirFS("/")) }

// freeAddresses returns the bytes that the resource limits leave to be mapped.
func freeAddresses() float64 {
	available := math.MaxFloat64
	status := readText(os.DirFS("/"), "proc/self/status")
	for resource, used := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur != unix.RLIM_INFINITY {
			const arenaSlack = 128 << 20 // Go reserves address space 64 MB at a time
			available = min(available, float64(limit.Cur)-1024*numberAfter(status, used, 0)-arenaSlack)
		}
	}
	return max(available, 0)
}

func availableUnder(root fs.FS) float64 {
	available := 1024 * numberAfter(readText(root, "proc/meminfo"), "MemAvailable:", math.Inf(1))
	for g := range controlGroups(root, "memory") {
		limit, usage, prefix := "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"
		if g.unified {
			limit, usage, prefix = "memory.max", "memory.current", ""
		}
		if ceiling, err := strconv.ParseFloat(g.read(limit), 64); err == nil {
			used, _ := strconv.ParseFloat(g.read(usage), 64)
			// The kernel gives up cached pages of files on demand, however lately they were read.
			stat := g.read("memory.stat")
			available = min(available, ceiling-used+numberAfter(stat, prefix+"inactive_file", 0)+numberAfter(stat,
				prefix+"active_file", 0))
		}
	}
	return available
}

func readText(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, name) // a missing file sets no limit
	return string(text)
}

func numberAfter(text, key string, otherwise float64) float64 {
	for line := range strings.Lines(text) {
		if fields := strings.Fields(line); len(fields) > 1 && fields[0] == key {
			if value, err := strconv.ParseFloat(fields[1], 64); err == nil {
				return value
			}
		}
	}
	return otherwise
}

func adviseHugePages(block []byte) {
	skip := int(-uintptr(unsafe.Pointer(&block[0])) & uintptr(os.Getpagesize()-1))
	_ = unix.Madvise(block[skip:], unix.MADV_HUGEPAGE) // advice only
}
