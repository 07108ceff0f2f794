package graphio

import (
	"encoding/binary"
	"math"
	"math/bits"
)

const ones = 0x0101010101010101

// lastDigits returns the count (up to 8) bytes that end at end, less '0', after leading zeros.
func lastDigits(text []byte, end, count int) uint64 {
	return (binary.LittleEndian.Uint64(text[end-8:end]) ^ ones*'0') & lastBytes[count&15]
}

var lastBytes = func() (masks [16]uint64) {
	for count := range 9 {
		masks[count] = math.MaxUint64 << (64 - 8*count)
	}
	return masks
}()

// notDigits has the high bit of the first byte above 9, and is 0 if there is none.
func notDigits(word uint64) uint64 { return (word + ones*0x76 | word) & (ones << 7) }

// valueOf returns the number that eight digits spell.
func valueOf(word uint64) uint64 {
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32
}

// plainID reads up to 18 digits without a leading zero.
func plainID(text []byte) (id int64, ok bool) {
	for _, digit := range text {
		if digit-'0' > 9 {
			return 0, false
		}
		id = 10*id + int64(digit-'0')
	}
	return id, len(text) == 1 || len(text) > 1 && len(text) <= 18 && text[0] != '0'
}

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
	1e17, 1e18, 1e19}

// quickWeight reads text[start:end], if that is a valid weight in a usual form.
func quickWeight(text []byte, start, end int, decimal byte) (weight float64, ok bool) {
	if start >= 24 && start+8 <= len(text) {
		whole := min(bits.TrailingZeros64(notDigits(binary.LittleEndian.Uint64(text[start:])^ones*'0'))/8, end-start)
		mantissa := valueOf(lastDigits(text, start+whole, whole))
		places := end - start - whole - 1
		if places < 0 {
			return float64(int64(mantissa)), whole > 0
		}
		if text[start+whole] == decimal && places > 0 && places <= 19 && (whole+places <= 19 || mantissa == 0) {
			low := lastDigits(text, end, min(places, 8))
			middle := lastDigits(text, end-8, min(max(places-8, 0), 8))
			high := lastDigits(text, end-16, max(places-16, 0))
			if notDigits(low)|notDigits(middle)|notDigits(high) == 0 {
				return quotient(mantissa*powersOfTen[places]+valueOf(high)*1e16+valueOf(middle)*1e8+valueOf(low),
					powersOfTen[places]), true
			}
		}
	}
	weight, ok = plainNumber(text[start:end])
	return weight, ok && decimal == '.' && weight >= 0 && weight <= math.MaxFloat64
}

// quotient returns a/b, correctly rounded.
func quotient(a, b uint64) float64 {
	if b <= 1e12 && a < 1<<53 { // both are exact; at full precision the test of a would be hard to predict
		return float64(int64(a)) / float64(b)
	}
	// Divide to 62 or 63 bits; a remainder sets the last, which settles ties.
	shiftA, shiftB := bits.LeadingZeros64(a), bits.LeadingZeros64(b)
	a, b = a<<shiftA, b<<shiftB
	q, remainder := bits.Div64(a>>2, a<<62, b)
	return float64(int64(q|min(remainder, 1))) * math.Float64frombits(uint64(1023-62-shiftA+shiftB)<<52)
}
