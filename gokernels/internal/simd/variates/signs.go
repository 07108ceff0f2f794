package variates

import "specsketch/gokernels/internal/random"

// signsOf[b][k] is -1 where bit k of b is set, and otherwise 1.
var signsOf = func() (table [256][8]float64) {
	for b := range table {
		for k := range table[b] {
			table[b][k] = float64(1 - 2*(b>>k&1))
		}
	}
	return table
}()

// Signs fills dst with the random signs of a stream, from number first on,
// which may be any.
func Signs(dst []float64, key random.Key, first int) {
	for len(dst) > 0 {
		bits := key.Bits(uint64(first/64)) >> (first % 64)
		count := min(64-first%64, len(dst))
		part := dst[:count]
		for ; len(part) >= 8; part, bits = part[8:], bits>>8 {
			*(*[8]float64)(part) = signsOf[byte(bits)]
		}
		copy(part, signsOf[byte(bits)][:])
		dst, first = dst[count:], first+count
	}
}
