package graphio

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
)

// blanks is the separator that stands for any run of spaces and tabs.
const blanks = ' '

// errorCell is what a spreadsheet writes for a failed formula. It is no comment.
var errorCell = regexp.MustCompile(`^#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)`)

// splitter cuts records into fields. A field may be quoted as in RFC 4180.
type splitter struct {
	separator byte
	comments  string
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\r' }

// trim drops white space, and the invisible characters that pasted text carries.
func trim(text []byte) []byte {
	if n := len(text); n == 0 || text[0]-'!' < 94 && text[n-1]-'!' < 94 {
		return text
	}
	return bytes.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a'
	})
}

func (s splitter) isComment(line []byte) bool {
	line = trim(line)
	return len(line) > 0 && strings.IndexByte(s.comments, line[0]) >= 0 &&
		!(len(line) > 3 && line[1] > ' ' && errorCell.Match(line))
}

func (s splitter) separates(b byte) bool {
	return b == s.separator || s.separator == blanks && b == '\t'
}

// recordLength returns the length of the first record with its line feed, or
// -1 if the text ends inside quotes.
func (s splitter) recordLength(text []byte) int {
	end := bytes.IndexByte(text, '\n') + 1
	if bytes.IndexByte(text[:end], '"') < 0 || s.isComment(text[:end]) {
		return end
	}
	for at, fresh := 0, true; at < len(text); at++ {
		switch b := text[at]; {
		case b == '\n':
			return at + 1
		case b == '"' && fresh:
			length := quotedLength(text[at:])
			if length < 0 {
				return -1
			}
			at, fresh = at+length-1, false
		default:
			fresh = s.separates(b) || fresh && isBlank(b)
		}
	}
	return -1
}

// quotedLength returns the length of the quoted string at the start of text, or -1.
func quotedLength(text []byte) int {
	for at := 1; at < len(text); at++ {
		if text[at] == '"' {
			at++
			if at == len(text) || text[at] != '"' {
				return at
			}
		}
	}
	return -1
}

// split appends a record's fields, trimmed and unquoted, leaving out empty ones at its end.
func (s splitter) split(fields [][]byte, record []byte) [][]byte {
	if s.separator == '\t' && bytes.IndexByte(record, '\t') < 0 && bytes.Count(trim(record), []byte{' '}) > 0 &&
		isNumbers(record) {
		s.separator = blanks
	}
	for len(record) > 0 {
		for len(record) > 0 && isBlank(record[0]) && (s.separator != '\t' || record[0] != '\t') {
			record = record[1:]
		}
		if s.separator == blanks && len(fields) >= 2 && len(record) > 0 {
			if record[0] == '{' { // networkx writes a dictionary of attributes
				return append(fields, trim(record))
			}
			if s.isComment(record[:1]) {
				break
			}
		}
		quoted := 0
		if len(record) > 0 && record[0] == '"' {
			quoted = max(quotedLength(record), 0)
		}
		end := quoted
		for end < len(record) && !s.separates(record[end]) {
			end++
		}
		field := trim(record[:end])
		if quoted > 0 && len(field) == quoted {
			field = field[1 : quoted-1]
			if bytes.IndexByte(field, '"') >= 0 {
				field = bytes.ReplaceAll(field, []byte(`""`), []byte(`"`))
			}
		}
		fields = append(fields, field)
		record = record[min(end+1, len(record)):]
	}
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// isNumbers reports whether text holds nothing but numbers and blanks.
func isNumbers(text []byte) bool {
	for word := range bytes.FieldsSeq(text) {
		if _, ok := plainNumber(word); !ok {
			return false
		}
	}
	return true
}
