package graphio

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// firstOf returns the position of the first of three bytes in text, or -1 if
// that is too near its end. Each byte is given repeated through a word.
func firstOf(text []byte, a, b, c uint64) int {
	for at := 0; at+8 <= len(text); at += 8 {
		word := binary.LittleEndian.Uint64(text[at:])
		x, y, z := word^a, word^b, word^c
		if found := ((x-ones)&^x | (y-ones)&^y | (z-ones)&^z) & (ones << 7); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	return -1
}

const ones = 0x0101010101010101

// parseSimple is parsePlain for names and columns of any kind, as long as no field
// needs trimming or unescaping. With yield, it stops after a record of two ids.
func (p *parser) parseSimple(text []byte, yield bool) []byte {
	batch, separator, other := p.batch, ones*uint64(p.separator), ones*uint64(p.separator)
	if p.separator == blanks {
		other = ones * '\t'
	}
	var source, target, lastSource []byte
	var u int64
	var err error
	for len(text) > 0 && text[0] > ' ' && strings.IndexByte(p.comments, text[0]) < 0 {
		at, column, weight := 0, 0, 0.0
		for ; column == 0 || text[at-1] != '\n'; column++ {
			length := firstOf(text[at:], separator, other, ones*'\n')
			if length < 0 || column == p.width {
				return text
			}
			field := text[at : at+length]
			if length > 0 && field[length-1] == '\r' {
				field = field[:length-1]
			}
			last := len(field) - 1
			if last < 0 && (p.separator == blanks || column == p.weight) || last >= 0 && (field[0] <= ' ' || p.separator == blanks && column > 1 && column != p.weight) {
				return text
			}
			if last >= 0 && field[0] == '"' {
				if quotedLength(field) != len(field) || firstOf(text[at+1:], ones*'"', ones*'"', ones*'"') != last-1 {
					return text
				}
				field = field[1:last]
			} else if (column == p.source || column == p.target || column == 0) && len(trim(field)) != len(field) {
				return text
			}
			switch column {
			case p.source:
				source = field
			case p.target:
				target = field
			case p.weight:
				var used int
				if weight, used = leadingWeight(text[at:], p.decimal, p.separator); used == 0 || used != last+1 {
					return text
				}
			}
			at += length + 1
		}
		if column <= max(p.source, p.target, p.weight) || len(source) == 0 || len(target) == 0 ||
			p.source < len(p.header) && string(source) == string(p.header[p.source]) {
			return text
		}
		if string(source) != string(lastSource) { // most lists are sorted by source
			u, err = p.node(source, "")
			lastSource = source
		}
		v, errV := p.node(target, "")
		if err != nil || errV != nil {
			return text
		}
		if batch.U, batch.V = append(batch.U, u), append(batch.V, v); p.weight >= 0 {
			batch.W = append(batch.W, weight)
		}
		if p.line, text = p.line+1, text[at:]; yield && u >= 0 && v >= 0 {
			break
		}
	}
	return text
}
