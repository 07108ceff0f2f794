package graphio

import (
	"bytes"
	"cmp"
	"math"
	"strings"
)

// The quick paths read records for as long as parseRecord would read them alike. They
// take the positions of the separators and line feeds, from the line feed before the
// first record, and return what is left of those. As a field's ends are known, the
// processor works on several fields at once.

// parseIDs reads records like "12,345" or "12 345 0.5", with ids of up to 8 digits.
func (p *parser) parseIDs(text []byte, marks []int32) []int32 {
	batch, first, limit := p.batch, uint64(0), uint64(math.MaxInt64)
	if p.market != nil {
		first, limit = 1, uint64(p.market.nodes)
	}
	count := len(batch.U)
	weighted := p.weight >= 0
	decimal := cmp.Or(p.decimal, '.')
	us, vs, width := batch.U[:cap(batch.U)], batch.V[:cap(batch.V)], max(p.weight+1, 2)
	for ; len(marks) > width && marks[0] >= 8; marks = marks[width:] {
		start := int(marks[0]) + 1
		middle := int(marks[1])
		end := int(marks[2])
		last := int(marks[width])
		if text[last] != '\n' || text[middle] == '\n' {
			break
		}
		if text[last-1] == '\r' {
			last--
		}
		end = min(end, last)
		uLength, vLength := middle-start, end-middle-1
		if uint(uLength-1)|uint(vLength-1) >= 8 {
			break
		}
		uDigits := lastDigits(text, middle, uLength)
		vDigits := lastDigits(text, end, vLength)
		u, v := valueOf(uDigits), valueOf(vDigits)
		// An id that is shorter than its field has a leading zero.
		if notDigits(uDigits)|notDigits(vDigits) != 0 || u < leastOf[uLength&15] || v < leastOf[vLength&15] ||
			u-first >= limit || v-first >= limit {
			break
		}
		if weighted {
			if text[marks[2]] == '\n' {
				break
			}
			weight, ok := quickWeight(text, end+1, last, decimal)
			if !ok {
				break
			}
			batch.W = append(batch.W, weight)
		}
		us[count], vs[count] = int64(u), int64(v)
		count++
	}
	p.line += count - len(batch.U)
	batch.U, batch.V = us[:count], vs[:count]
	return marks
}

var leastOf = [16]uint64{0, 0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}

// parseNames reads names and columns of any kind, if no field needs trimming or
// unescaping. With yield, it stops after a record of two ids.
func (p *parser) parseNames(text []byte, marks []int32, yield bool) []int32 {
	batch := p.batch
	decimal := cmp.Or(p.decimal, '.')
	needed := max(p.source, p.target, p.weight) + 1
	if p.separator == blanks && needed > max(p.weight+1, 2) {
		return marks // a column that is passed over could start a comment
	}
	var lastSource []byte
	var u int64
	for len(marks) > needed {
		width := 1
		for text[marks[width]] != '\n' {
			width++
		}
		start, end := int(marks[0])+1, int(marks[width])
		if width < needed || width > p.width || p.separator == blanks && width > needed || p.special[text[start]] ||
			p.quotes && !quotesAreSimple(text, marks[:width+1]) {
			break
		}
		if text[end-1] == '\r' {
			end--
		}
		source := text[marks[p.source]+1 : min(int(marks[p.source+1]), end)]
		target := text[marks[p.target]+1 : min(int(marks[p.target+1]), end)]
		if !isBare(source) || !isBare(target) {
			source, target = unwrap(source), unwrap(target)
			if source == nil || target == nil || len(trim(text[start:end])) != end-start {
				break
			}
		}
		if string(source) != string(lastSource) { // most lists are sorted by source
			var known bool
			u, known = p.knownNode(source)
			if !known || p.source < len(p.header) && bytes.Equal(source, p.header[p.source]) {
				break
			}
			lastSource = source
		}
		v, known := p.knownNode(target)
		if !known {
			break
		}
		if p.weight >= 0 {
			weight, ok := quickWeight(text, int(marks[p.weight])+1, min(int(marks[p.weight+1]), end), decimal)
			if !ok {
				break
			}
			batch.W = append(batch.W, weight)
		}
		batch.U, batch.V = append(batch.U, u), append(batch.V, v)
		p.line, marks = p.line+1, marks[width:]
		if yield && u|v >= 0 {
			break
		}
	}
	return marks
}

// findSpecial marks the first bytes with which a record may be a comment.
func (p *parser) findSpecial() {
	for b := range p.special {
		p.special[b] = b <= ' ' || strings.IndexByte(p.comments, byte(b)) >= 0 || b > '~' && p.source != 0 && p.target != 0
	}
}

// isBare reports whether a field starts and ends with visible ASCII, and is not quoted.
func isBare(field []byte) bool {
	return len(field) > 0 && field[0]-'#' < 92 && field[len(field)-1]-'!' < 94
}

// unwrap returns the name in a field whose quotes are simple, or nil if it needs more care.
func unwrap(field []byte) []byte {
	if len(field) == 0 || len(trim(field)) != len(field) || string(field) == `""` {
		return nil
	}
	if field[0] == '"' {
		return field[1 : len(field)-1]
	}
	return field
}

// quotesAreSimple reports whether a record's quotes all stand at both ends of their fields.
func quotesAreSimple(text []byte, marks []int32) bool {
	wrapped := 0
	for i, end := range marks[1:] {
		if text[end-1] == '\r' {
			end--
		}
		if start := marks[i] + 1; end-start > 1 && text[start] == '"' && text[end-1] == '"' {
			wrapped++
		}
	}
	return bytes.Count(text[marks[0]+1:marks[len(marks)-1]], []byte{'"'}) == 2*wrapped
}
