package graphio

import (
	"bytes"
	"regexp"
	"slices"
)

var (
	savedHeader = regexp.MustCompile(`^source([ ,\t])target[ ,\t]weight\n`)
	quotedText  = regexp.MustCompile(`"[^"]*"`)
)

// chooseSeparator returns the first separator that cuts most rows. In a table
// that is shorter than its title, the last row decides.
func chooseSeparator(rows []row) byte {
	if found := savedHeader.FindSubmatch(rows[0].text); found != nil {
		return found[1][0]
	}
	candidates := []byte{'\t', ';', ',', '|'}
	for _, separator := range candidates {
		if 2*countCut(rows, separator, nil) > len(rows) && !hasOtherUse(rows, separator) {
			return separator
		}
	}
	width := len(splitter{separator: blanks}.split(nil, rows[0].text))
	if countCut(rows, blanks, func(fields [][]byte) bool { return len(fields) == width }) == len(rows) {
		return blanks
	}
	for _, separator := range candidates {
		cut := countCut(rows, separator, nil)
		last := len(rows) <= titleRows && countCut(rows[len(rows)-1:], separator, nil) > 0 && len(rows) <= 2*cut+2
		if (last || 2*cut == len(rows)) && !hasOtherUse(rows, separator) {
			return separator
		}
	}
	return blanks
}

// countCut counts the rows that a separator outside quotes cuts into fields that pass a test, if there is one.
func countCut(rows []row, separator byte, test func(fields [][]byte) bool) (count int) {
	var fields [][]byte
	for _, r := range rows {
		if separator != blanks && (bytes.IndexByte(r.text, separator) < 0 ||
			bytes.IndexByte(r.text, '"') >= 0 && bytes.IndexByte(quotedText.ReplaceAll(r.text, nil), separator) < 0) {
			continue
		}
		fields = (splitter{separator: separator}).split(fields[:0], r.text)
		if len(fields) > 1 && (test == nil || test(fields)) {
			count++
		}
	}
	return count
}

// hasOtherUse reports whether tabs only align columns, or commas only stand within weights.
func hasOtherUse(rows []row, separator byte) bool {
	switch cut := countCut(rows, separator, nil); separator {
	case '\t':
		spaced := func(field []byte) bool { return bytes.IndexByte(field, ' ') > 0 && isNumbers(field) }
		return cut < 2*countCut(rows, separator, func(fields [][]byte) bool {
			return len(fields[1]) == 0 || spaced(fields[0]) || spaced(fields[1])
		})
	case ',':
		return cut <= countCut(rows, blanks, func(fields [][]byte) bool {
			return len(fields) > 2 && !slices.ContainsFunc(fields[:2], hasComma) && hasComma(fields[2]) &&
				(fields[2][0] == '{' || isNumber(fields[2]))
		})
	}
	return false
}
