//go:build !linux

package job

// AvailableMemory returns a ceiling that only absurd requests pass, as the
// free memory is read on Linux alone.
func AvailableMemory() float64 { return 1 << 40 }

func adviseHugePages([]byte) {}

func quotaCores() int { return maxThreads }
