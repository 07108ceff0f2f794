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

// AvailableMemory returns the bytes that this process can still take: the
// least that the machine, its control groups and its resource limits leave.
func AvailableMemory() float64 {
	root := os.DirFS("/")
	available := availableUnder(root)
	status := readText(root, "proc/self/status")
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
		limit, usage, cache := "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"
		if g.unified {
			limit, usage, cache = "memory.max", "memory.current", "inactive_file"
		}
		if ceiling, err := strconv.ParseFloat(g.read(limit), 64); err == nil {
			used, _ := strconv.ParseFloat(g.read(usage), 64)
			available = min(available, ceiling-used+numberAfter(g.read("memory.stat"), cache, 0))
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
