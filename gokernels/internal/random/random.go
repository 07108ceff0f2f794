package random

import "math/rand/v2"

// Key names one family of random numbers.
type Key uint64

const golden = 0x9e3779b97f4a7c15

// New returns the key for one purpose under a seed.
func New(seed int64, purpose string) Key {
	key := Key(Mix(uint64(seed) + golden))
	for _, letter := range []byte(purpose) {
		key = key.Sub(int(letter))
	}
	return key
}

// Mix is a bijection on 64 bits with full avalanche (Stafford's variant 13).
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Sub returns the i-th key derived from k.
func (k Key) Sub(i int) Key { return Key(Mix(^k.Bits(uint64(i)))) }

// Bits returns the 64 random bits at a position.
func (k Key) Bits(position uint64) uint64 { return Mix(uint64(k) + position*golden) }

// Uniform returns the number in (0, 1) at a position.
func (k Key) Uniform(position uint64) float64 {
	return (float64(int64(k.Bits(position)>>12)) + 0.5) * 0x1p-52
}

// Pair returns the position of the ordered pair (u, v).
func Pair(u, v int32) uint64 { return uint64(u)<<32 | uint64(uint32(v)) }

// Stream returns the i-th sequential generator under k.
func (k Key) Stream(i int) *rand.Rand {
	sub := k.Sub(i)
	return rand.New(rand.NewPCG(sub.Bits(0), sub.Bits(1)))
}
