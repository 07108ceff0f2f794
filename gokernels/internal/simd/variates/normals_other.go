//go:build !amd64

package variates

// cpu.AVX2 is false here, so this never runs.
var normalsAVX2 func(dst []float64, offset, salt uint32, table *constantTable)
