package job

import "specsketch/gokernels/internal/cpu"

// SIMD names the vector instructions that the kernels use.
func SIMD() string {
	if cpu.AVX2 {
		return "AVX2+FMA"
	}
	return "none"
}
