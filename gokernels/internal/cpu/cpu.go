package cpu

import (
	"os"

	"golang.org/x/sys/cpu"
)

// AVX2 reports whether the AVX2/FMA kernels run. Setting the environment
// variable SPECSKETCH_NO_SIMD turns them off.
var AVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA && os.Getenv("SPECSKETCH_NO_SIMD") == ""

// AVX512 reports whether the kernels that gain by AVX-512 may use it. They also ask for AVX2.
var AVX512 = cpu.X86.HasAVX512F
