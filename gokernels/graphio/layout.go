package graphio

import (
	"bytes"
	"iter"
	"regexp"

	"specsketch/gokernels/fault"
)

const (
	sampleRows    = 200
	titleRows     = 20 // the most above a header of known names
	bareTitleRows = 5  // the most above any other table
)

// layout says how the records of a file are read.
type layout struct {
	splitter
	decimal                byte
	source, target, weight int      // columns; weight is -1 without one
	width                  int      // the most fields in a record
	header                 [][]byte // skipped wherever it is repeated
	bipartite              bool     // the two columns number different sets of nodes
	doubtfulHeader         bool     // the first edge may be a header of unknown names
	readAs                 string   // see Roles
	wide                   bool     // there is no header, and more columns than an edge needs
	counts                 *counts
	market                 *market
}

// row is one line of the sample from which the layout is found.
type row struct {
	text   []byte
	at     int // in the block
	line   int
	fields [][]byte
}

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=(.)"?\r?\n`)
	konectBanner  = regexp.MustCompile(`^%\s*(sym|asym|bip|directed|undirected|bipartite)\b`)
)

// findLayout returns the layout of an edge list, and the block without its head.
func (r *Reader) findLayout(b block, comments [][]byte) (*layout, block, error) {
	l := &layout{splitter: splitter{comments: r.options.Comments}, target: 1, weight: -1, width: 2}
	b = l.findSeparatorLine(b)
	if r.options.Separator != "" {
		l.separator = r.options.Separator[0]
	}
	rows := l.sample(b)
	// Save's own header, which is a comment so that other programs skip it.
	saved := len(rows) > 0 && len(comments) == 1 && string(comments[0]) == "# source target weight" &&
		r.options.Header == "" && isSaved(rows[0])
	if saved && l.separator == 0 {
		l.separator = blanks
	}
	if len(rows) == 0 {
		l.separator = blanks
		return l, block{line: b.line + countLines(b.text)}, nil
	}
	if l.separator == 0 {
		l.separator = chooseSeparator(rows)
	}
	rows = l.sample(b)
	if len(rows) == 0 {
		return l, b, nil
	}
	konect := false
	if len(comments) > 0 {
		banner := konectBanner.FindSubmatch(comments[0])
		konect = banner != nil
		l.bipartite = banner != nil && bytes.HasPrefix(banner[1], []byte("bip"))
	}
	first, err := 0, error(nil)
	if l.counts, err = r.findCounts(rows); err != nil {
		return nil, b, err
	}
	switch {
	case saved && r.options.Format != "counted":
		l.counts = nil
	case l.counts != nil && l.counts.certain:
		first = 1
	default:
		first = r.findTable(l, rows)
	}
	body := rows[first:]
	names := l.header
	if names == nil && len(comments) > 0 && len(body) > 0 {
		names = commentedHeader(l, comments[len(comments)-1], len(body[0].fields))
	}
	if err := r.findColumns(l, names, body, konect); err != nil {
		return nil, b, atLine(r.name, rows[max(first-1, 0)].line, err)
	}
	if len(body) == 0 {
		last := rows[len(rows)-1]
		body = []row{{at: last.at + len(last.text), line: last.line + countLines(last.text)}}
	}
	b = block{text: b.text[body[0].at:], line: body[0].line}
	l.decimal = l.findDecimal(b, r.options.Decimal)
	r.doubtWeights(l, b)
	r.doubtMatrix(l, body)
	return l, b, nil
}

// findSeparatorLine reads Excel's first line "sep=;", and returns the block without it.
func (l *layout) findSeparatorLine(b block) block {
	found := separatorLine.FindSubmatch(b.text)
	if found == nil {
		return b
	}
	l.separator = found[1][0]
	return block{text: b.text[len(found[0]):], line: b.line + 1}
}

// isSaved reports whether a row is as Save writes them between blanks.
func isSaved(r row) bool {
	fields := splitter{separator: blanks}.split(nil, r.text)
	return len(fields) == 3 && isNumber(fields[2]) && !bytes.ContainsAny(quotedText.ReplaceAll(r.text, nil), ",;|\t")
}

// sample returns the first records that are not comments or empty.
func (l *layout) sample(b block) (rows []row) {
	for at, line := 0, b.line; at < len(b.text) && len(rows) < sampleRows; {
		length := l.recordLength(b.text[at:])
		if length < 0 {
			length = bytes.IndexByte(b.text[at:], '\n') + 1
		}
		if text := b.text[at : at+length]; !l.isComment(text) && len(bytes.Trim(trim(text), ",;|\"\t ")) > 0 {
			if fields := l.split(nil, text); len(fields) > 0 {
				rows = append(rows, row{text, at, line, fields})
			}
		}
		at, line = at+length, line+countLines(b.text[at:at+length])
	}
	return rows
}

func hasComma(field []byte) bool { return bytes.IndexByte(field, ',') >= 0 }

// findDecimal returns the first decimal mark that a weight in the block proves.
func (l *layout) findDecimal(b block, given string) byte {
	if given != "" {
		return given[0]
	}
	if l.weight < 0 || !hasComma(b.text) || l.separator == ',' && bytes.IndexByte(b.text, '"') < 0 {
		return 0
	}
	for _, weight := range l.weights(b) {
		if mark := decimalOf(weight); mark != 0 {
			return mark
		}
	}
	return 0
}

// weights yields the line and the text of each weight in a block.
func (l *layout) weights(b block) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		var fields [][]byte
		for text, line := b.text, b.line; len(text) > 0; {
			length := l.recordLength(text)
			if length < 0 {
				return
			}
			record := text[:length]
			fields = l.split(fields[:0], record)
			if len(fields) > l.weight && !l.isComment(record) && !yield(line, fields[l.weight]) {
				return
			}
			text, line = text[length:], line+countLines(record)
		}
	}
}

func (r *Reader) warn(line int, format string, args ...any) {
	r.job.Warnf("%v", atLine(r.name, line, fault.Invalidf(format, args...)))
}
