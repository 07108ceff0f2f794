package variates

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/cpu"
	"specsketch/gokernels/internal/random"
)

// Batch is how many numbers are made at once. Normals starts at a multiple of it.
const Batch = 16

// Normals fills dst with the standard normal numbers of a stream, from number
// first on. They have single precision, and reach 6.5 standard deviations.
func Normals(dst []float64, key random.Key, first int) {
	whole := len(dst) &^ (Batch - 1)
	normalBatches(dst[:whole], key, first)
	if whole < len(dst) {
		var last [Batch]float64
		normalBatches(last[:], key, first+whole)
		copy(dst[whole:], last[:])
	}
}

func normalBatches(dst []float64, key random.Key, first int) {
	offset, salt := uint32(key)+uint32(first), uint32(key>>32)
	if cpu.AVX2 && len(dst) > 0 {
		normalsAVX2(dst, offset, salt, &constants)
		return
	}
	for ; len(dst) > 0; dst, offset = dst[Batch:], offset+Batch {
		for lane := range uint32(Batch / 2) {
			x, y := normalPair(hash(offset+lane, salt), hash(offset+lane+Batch/2, salt))
			dst[lane], dst[lane+Batch/2] = float64(x), float64(y)
		}
	}
}

const (
	multiplier1, multiplier2, multiplier3 = 0xed5ad4bb, 0xac4c1b51, 0x31848bab // Wellons's triple32
	rootHalfBits                          = 0x3f3504f3
	angleUnit                             = math.Pi / 4 * 0x1p-31
)

// Polynomials in the square of the argument, each good to 5e-7.
var (
	artanhSeries = [4]float32{2, 2.0 / 3, 2.0 / 5, 2.0 / 7}
	sineSeries   = [4]float32{1, -1.0 / 6, 1.0 / 120, -1.0 / 5040}
	cosineFit    = [4]float32{1, -0.4999988, 0.04165577, -0.00135918}
)

func hash(x, salt uint32) uint32 {
	x = (x ^ x>>17) * multiplier1
	x = ((x ^ x>>11) + salt) * multiplier2
	x = (x ^ x>>15) * multiplier3
	return x ^ x>>14
}

// normalPair is the Box-Muller transform. The angle is π/4 + φ with |φ| ≤ π/4,
// and two spare bits choose the quadrant. Each float32(...) forbids a fused
// multiply-add, which would round differently.
func normalPair(radial, angular uint32) (x, y float32) {
	// u = m 2^e / 2^31 with √½ ≤ m < √2, and ln m = 2 artanh z.
	shifted := math.Float32bits(float32(int32(radial>>1|1))) - rootHalfBits
	m := math.Float32frombits(shifted&(1<<23-1) + rootHalfBits)
	z := (m - 1) / (m + 1)
	halvings := float32(31 - int32(shifted)>>23)
	logarithm := float32(z * cubic(z*z, &artanhSeries))
	radius := float32(math.Sqrt(float64(float32(halvings*math.Ln2) - logarithm)))

	phi := float32(int32(angular<<2|2)) * angleUnit
	sin := float32(phi * cubic(phi*phi, &sineSeries))
	cos := cubic(phi*phi, &cosineFit)
	return withSign(radius*(cos-sin), angular), withSign(radius*(cos+sin), angular<<1)
}

func cubic(x float32, c *[4]float32) float32 {
	return float32(x*(float32(x*(float32(x*c[3])+c[2]))+c[1])) + c[0]
}

func withSign(x float32, bits uint32) float32 {
	return math.Float32frombits(math.Float32bits(x) ^ bits&(1<<31))
}

// constants holds, once for each lane, the numbers that the assembly names, in its order.
var constants = func() (table constantTable) {
	words := []uint32{Batch / 2, multiplier1, multiplier2, multiplier3, 1, 2, 31, rootHalfBits, 1<<23 - 1, 1 << 31}
	for _, x := range slices.Concat([]float32{math.Ln2, angleUnit}, artanhSeries[:], sineSeries[:], cosineFit[:]) {
		words = append(words, math.Float32bits(x))
	}
	for lane := range table[0] {
		table[0][lane] = uint32(lane)
		for k, word := range words {
			table[k+1][lane] = word
		}
	}
	return table
}()

type constantTable [25][8]uint32
