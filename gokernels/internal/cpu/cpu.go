package cpu

import (
	"os"

	"golang.org/x/sys/cpu"
)

// AVX2 reports whether the AVX2/FMA kernels run. Setting the environment
// variable SPECSKETCH_NO_SIMD turns them off.
var AVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA && os.Getenv("SPECSKETCH_NO_SIMD") == ""
