package marks

import (
	x86 "golang.org/x/sys/cpu"

	"specsketch/gokernels/internal/cpu"
)

//go:noescape
func findAVX2(found *int32, text *byte, length int, a, b, c uint64) int

func findSteps(buffer []int32, text []byte, a, b byte) (found []int32, done int) {
	if !cpu.AVX2 || !x86.X86.HasBMI1 || len(text) < step {
		return buffer, 0
	}
	done = len(text) / step * step
	return buffer[:findAVX2(&buffer[:1][0], &text[0], done, uint64(a), uint64(b), '\n')], done
}
