//go:build !linux

package job

// freeMemory returns a ceiling that only absurd requests pass, as the
// free memory is read on Linux alone.
func freeMemory() float64 { return 1 << 40 }

func freeAddresses() float64 { return freeMemory() }

func idleHeap() float64 { return 0 }

func largestHole() float64 { return 0 }

func noteLarge([]byte) {}

func adviseHugePages([]byte) {}

func quotaCores() int { return maxThreads }
