package graphio

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// Names of the two ends that nobody gives to nodes, and those that some do.
var (
	certainEnds = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"}, {"origin",
			"destination"},
		{"fromnodeid", "tonodeid"}, {"fromnode", "tonode"}, {"fromid", "toid"}, {"sourceid", "targetid"}, {"sourcenode",
			"targetnode"},
		{"startid", "endid"}, {"sender", "receiver"}, {"sender", "recipient"},
	}
	likelyEnds = [][2]string{
		{"u", "v"}, {"i", "j"}, {"row", "col"}, {"row", "column"}, {"head", "tail"}, {"start", "end"}, {"parent", "child"},
		{"node1", "node2"}, {"nodea", "nodeb"}, {"id1", "id2"}, {"v1", "v2"},
	}
)

// plainName reduces a column's name to its letters and digits, in lower case.
func plainName(name []byte) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(name))
}

func plainNames(fields [][]byte) []string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = plainName(field)
	}
	return names
}

// findEnds returns the columns of the first of the pairs that is among names.
func findEnds(names []string, pairs [][2]string) (source, target int, ok bool) {
	for _, pair := range pairs {
		source, target = slices.Index(names, pair[0]), slices.Index(names, pair[1])
		if source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 1, false
}

// findTable returns the first row of edges, and sets the header if there is one.
func (r *Reader) findTable(l *layout, rows []row) int {
	if r.options.Header == "false" {
		return 0
	}
	pairs := certainEnds
	if columns := r.options.Columns; columns != nil && !isNumber([]byte(columns[0])) {
		pairs = [][2]string{{plainName([]byte(columns[0])), plainName([]byte(columns[1]))}}
	}
	for i, candidate := range rows[:min(len(rows), titleRows)] {
		// A title may have these words too, but a header has no number and is as wide as the table.
		_, _, named := findEnds(plainNames(candidate.fields), pairs)
		prose := l.separator == blanks && i+1 < len(rows) && len(candidate.fields) > len(rows[len(rows)-1].fields)
		if named && !prose && !slices.ContainsFunc(rows[:i], isNumericEdge) &&
			!(i > 0 && slices.ContainsFunc(candidate.fields, isNumber)) {
			l.header = candidate.fields
			return i + 1
		}
	}
	first := 0
	for first < min(len(rows)-1, bareTitleRows) && len(rows[first].fields) == 1 && !isNumber(rows[first].fields[0]) {
		first++
	}
	if r.options.Header == "true" {
		l.header = rows[first].fields
		return first + 1
	}
	// Above a column of numbers, rows with words in that column are a title or the header.
	body := first
	for column := range min(len(rows[len(rows)-1].fields), 3) {
		numeric := func(r row) bool { return column < len(r.fields) && isNumber(r.fields[column]) }
		top := first + slices.IndexFunc(rows[first:], numeric)
		if top > first && top <= bareTitleRows+1 && share(rows[top:], numeric) >= []float64{0.9, 0.9, 0.5}[column] {
			edge := first
			for edge < top && !mayBeEdge(rows[edge], column, rows[top:]) {
				edge++
			}
			body = max(body, edge)
		}
	}
	if body == first && len(rows) > first+1 && (len(rows[first].fields[0]) == 0 ||
		looksLikeHeader(rows[first], rows[first+1:])) {
		body++
	}
	if body > first {
		if above := rows[body-1].fields; len(above) > 1 && (l.separator != blanks || len(above) == len(rows[body].fields)) {
			l.header = above
		}
		return body
	}
	l.doubtfulHeader = !slices.ContainsFunc(rows[first].fields, isNumber)
	return first
}

func isNumericEdge(r row) bool {
	return len(r.fields) > 1 && isNumber(r.fields[0]) && isNumber(r.fields[1])
}

// share returns the part of the rows that pass a test.
func share(rows []row, test func(row) bool) float64 {
	passed := 0
	for _, r := range rows {
		if test(r) {
			passed++
		}
	}
	return float64(passed) / float64(len(rows))
}

// mayBeEdge reports whether a row that lacks the body's number in a column is like it otherwise.
func mayBeEdge(r row, column int, body []row) bool {
	if len(r.fields) < 2 || len(r.fields) > len(body[0].fields) {
		return false
	}
	return isNumericEdge(r) || recurs(r, body) || len(r.fields) == len(body[0].fields) &&
		(slices.ContainsFunc(r.fields, isNumber) || column < len(r.fields) && len(r.fields[column]) > 0 &&
			isMissing(r.fields[column]))
}

// isMissing reports whether text is one of the marks that stand for no value.
func isMissing(text []byte) bool {
	return slices.Contains([]string{"", "na", "nan", "null", "none", "inf", "div0", "ref", "num"}, plainName(text))
}

// recurs reports whether an end of the row is a node of the body.
func recurs(r row, body []row) bool {
	return slices.ContainsFunc(body, func(other row) bool {
		return !slices.EqualFunc(other.fields, r.fields, bytes.Equal) &&
			slices.ContainsFunc(other.fields[:min(2, len(other.fields))], func(name []byte) bool {
				return bytes.Equal(name, r.fields[0]) || bytes.Equal(name, r.fields[1])
			})
	})
}

// looksLikeHeader accepts names like u, v or gene_a, gene_b above nodes that are named otherwise.
func looksLikeHeader(r row, body []row) bool {
	if len(r.fields) < 2 || slices.ContainsFunc(r.fields, isNumber) || recurs(r, body) {
		return false
	}
	names := plainNames(r.fields)
	stem, pairs := pairsFrom(names[0])
	_, _, likely := findEnds(names, slices.Concat(likelyEnds, pairs))
	next := plainName(body[0].fields[0])
	if stem == "" {
		return likely && len(next) > 1 && names[0] != "a"
	}
	return likely && !strings.HasPrefix(next, stem)
}

// commentedHeader returns the names in a comment such as "# source target weight".
func commentedHeader(l *layout, comment []byte, width int) [][]byte {
	names := l.split(nil, bytes.TrimLeft(trim(comment), l.comments+" "))
	if _, _, ok := findEnds(plainNames(names), slices.Concat(certainEnds, likelyEnds)); ok && len(names) == width {
		return names
	}
	return nil
}
