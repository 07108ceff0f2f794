package graphio

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// leadingDigits returns the value and number of the digits, up to 8, that start a word.
func leadingDigits(word uint64) (value uint64, length int) {
	word ^= 0x3030303030303030
	length = bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) / 8
	word <<= uint(64 - 8*length)
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32, length
}

// leadingID reads up to 18 digits without a leading zero; length is -1 if there are none.
func leadingID(text []byte) (id int64, length int) {
	for length < min(len(text), 18) && text[length]-'0' <= 9 {
		id, length = 10*id+int64(text[length]-'0'), length+1
	}
	if length == 0 || length > 1 && text[0] == '0' {
		return 0, -1
	}
	return id, length
}

// A plain record's ids and separators lie within this many bytes.
const plainReach = 48

// parsePlain reads records like "12,345" or "12 345 0.5" for as long as they
// last, and returns the rest. It accepts only what parseRecord reads alike.
func (p *parser) parsePlain(text []byte) []byte {
	batch, limit := p.batch, uint64(math.MaxInt64)
	first, count := uint64(0), len(batch.U)
	if p.market != nil {
		first, limit = 1, uint64(p.market.nodes)
	}
	us, vs, at := batch.U[:cap(batch.U)], batch.V[:cap(batch.V)], 0
	separator, other, weighted := p.separator, p.separator, p.weight >= 0
	if separator == blanks {
		other = '\t'
	}
	for at+plainReach <= len(text) {
		record := (*[plainReach]byte)(text[at:])
		u, length := leadingDigits(binary.LittleEndian.Uint64(record[:]))
		if length == 8 {
			u, length = longID(record[:])
		}
		if length <= 0 || length > 1 && record[0] == '0' || record[length] != separator && record[length] != other {
			break
		}
		end := length + 1
		v, length := leadingDigits(binary.LittleEndian.Uint64(record[end:]))
		if length == 8 {
			v, length = longID(record[end:])
		}
		if length <= 0 || length > 1 && record[end] == '0' || u-first >= limit || v-first >= limit {
			break
		}
		end += length
		weight := 0.0
		if weighted {
			if record[end] != separator && record[end] != other {
				break
			}
			if weight, length = leadingWeight(text[at+end+1:], p.decimal, separator); length == 0 {
				break
			}
			end += 1 + length
		}
		if end += at; text[end] == '\r' {
			end++
		}
		if text[end] != '\n' {
			break
		}
		if weighted {
			batch.W = append(batch.W, weight)
		}
		us[count], vs[count], count, at = int64(u), int64(v), count+1, end+1
	}
	p.line += count - len(batch.U)
	batch.U, batch.V = us[:count], vs[:count]
	return text[at:]
}

func longID(text []byte) (uint64, int) {
	id, length := leadingID(text)
	return uint64(id), length
}

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// leadingWeight reads a valid weight from the start of a line, or has length 0.
func leadingWeight(text []byte, decimal, separator byte) (weight float64, length int) {
	if decimal == 0 {
		decimal = '.'
	}
	var mantissa uint64
	digits, point := 0, -1
	for length+8 < len(text) && digits <= 19 {
		value, run := leadingDigits(binary.LittleEndian.Uint64(text[length:]))
		mantissa, digits, length = mantissa*powersOfTen[run]+value, digits+run, length+run
		if run == 8 {
			continue
		}
		if text[length] == decimal && decimal != separator && point < 0 {
			point, length = digits, length+1
			continue
		}
		if digits == 0 || digits > 19 || text[length] > ' ' && text[length] != separator {
			break
		}
		if point < 0 {
			point = digits
		}
		return quotient(mantissa, powersOfTen[digits-point]), length
	}
	for text[length] > ' ' && text[length] != separator {
		length++
	}
	if weight, ok := plainNumber(text[:length]); ok && decimal == '.' && weight >= 0 && weight <= math.MaxFloat64 {
		return weight, length
	}
	return 0, 0
}

// quotient returns a/b, correctly rounded.
func quotient(a, b uint64) float64 {
	if a < 1<<53 { // both are exact, as b is a power of ten up to 1e19
		return float64(int64(a)) / float64(b)
	}
	// Divide to 62 or 63 bits; a remainder sets the last, which settles ties.
	shiftA, shiftB := bits.LeadingZeros64(a), bits.LeadingZeros64(b)
	a, b = a<<shiftA, b<<shiftB
	q, remainder := bits.Div64(a>>2, a<<62, b)
	return float64(int64(q|min(remainder, 1))) * math.Float64frombits(uint64(1023-62-shiftA+shiftB)<<52)
}
