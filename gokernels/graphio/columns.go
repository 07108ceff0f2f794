package graphio

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"specsketch/gokernels/fault"
)

var (
	weightNames = []string{"weight", "weights", "edgeweight", "w", "similarity", "conductance", "strength", "value"}
	notWeight   = regexp.MustCompile(`^(|ts|year|day|month|label|type|kind|class|key|index|unnamed\d*|.*id|.*time.*|.*date.*)$`)
)

// findColumns sets the columns from the options, the header's names (which may
// be nil), or the rows of the body.
func (r *Reader) findColumns(l *layout, header [][]byte, body []row, konect bool) error {
	names := plainNames(header)
	if len(body) > 0 {
		// R's write.table gives no name to its column of row numbers.
		if header != nil && len(body[0].fields) == len(names)+1 && isRowNumbers(body) && (l.separator != ',' || body[0].text[0] == '"') {
			names = slices.Insert(names, 0, "")
		}
		l.width = max(l.width, len(body[0].fields))
	}
	if header != nil {
		l.width = max(len(names), 2)
	}
	if r.options.Columns != nil {
		return l.chooseColumns(r.options.Columns, names, header, r.base)
	}
	if header == nil {
		if l.width > 2 && (isWeights(body, 2) || len(body) == 1 && isNumericEdge(body[0])) {
			l.weight = 2
		}
		if konect && l.weight > 0 {
			l.width = max(l.width, 4)
		} else if l.width > 3 || l.width == 3 && l.weight < 0 {
			r.warn(body[0].line, "there are %d columns and no header, and all but the first %d are ignored; set columns to choose", l.width, max(l.weight+1, 2))
		}
		if l.weight > 0 && len(body) > 1 && share(body, func(r row) bool { return len(r.fields) > 2 && unixTime.Match(r.fields[2]) }) == 1 {
			r.warn(body[0].line, "the third column is read as weights, but looks like times; set columns to choose")
		}
		return nil
	}
	return l.nameColumns(names, body)
}

// nameColumns sets the columns of a table that has a header.
func (l *layout) nameColumns(names []string, body []row) error {
	var named bool
	if l.source, l.target, named = findEnds(names, slices.Concat(certainEnds, likelyEnds)); !named {
		l.source, l.target = guessEnds(names, body)
	}
	for _, name := range weightNames {
		if l.weight = slices.Index(names, name); l.weight >= 0 && l.weight != l.source && l.weight != l.target && (name == "weight" || isWeights(body, l.weight)) {
			return nil
		}
	}
	var candidates []int
	for column, name := range names {
		if column != l.source && column != l.target && !notWeight.MatchString(name) && isWeights(body, column) {
			candidates = append(candidates, column)
		}
	}
	if l.weight = -1; len(candidates) > 1 {
		return fault.Invalidf("the columns %q and %q could both be the weight; set columns to the source, the target and perhaps the weight",
			names[candidates[0]], names[candidates[1]])
	} else if len(candidates) == 1 {
		l.weight = candidates[0]
	}
	return nil
}

// guessEnds returns the first two columns that are not row numbers or weights,
// or the only two columns of text if the first holds numbers and they share a name.
func guessEnds(names []string, body []row) (source, target int) {
	var free, text []int
	for column, name := range names {
		counter := column == 0 && slices.Contains([]string{"", "id", "index", "edge", "edgeid", "unnamed0"}, name) && isRowNumbers(body)
		if !counter && !slices.Contains(weightNames, name) {
			if free = append(free, column); !isWeights(body, column) {
				text = append(text, column)
			}
		}
	}
	if len(text) == 2 && slices.ContainsFunc(body, func(a row) bool {
		return slices.ContainsFunc(body, func(b row) bool {
			return text[0] < len(a.fields) && text[1] < len(b.fields) && bytes.Equal(a.fields[text[0]], b.fields[text[1]])
		})
	}) {
		free = text
	}
	if len(free) < 2 {
		return 0, 1
	}
	return free[0], free[1]
}

var unixTime = regexp.MustCompile(`^(1\d{9}|[89]\d{8})$`)

// isWeights reports whether any row has something like a number in the column.
// The other rows are then errors, rather than a reason to drop the weights.
func isWeights(body []row, column int) bool {
	return slices.ContainsFunc(body, func(r row) bool {
		if column >= len(r.fields) {
			return false
		}
		field := r.fields[column]
		_, special := plainNumber(field)
		return special || isNumber(bytes.Trim(field, "%$€£()−' ")) || bytes.HasPrefix(field, []byte("{"))
	})
}

// isRowNumbers reports whether the first column holds distinct whole numbers.
func isRowNumbers(body []row) bool {
	previous := -1
	for _, r := range body {
		value, err := strconv.Atoi(string(r.fields[0]))
		if err != nil || value <= previous {
			return false
		}
		previous = value
	}
	return true
}

// chooseColumns finds each wanted column by name, or else by its position from base.
func (l *layout) chooseColumns(wanted, names []string, header [][]byte, base int) error {
	columns := []int{0, 0, -1}
	for i, name := range wanted {
		if columns[i] = slices.Index(names, plainName([]byte(name))); columns[i] < 0 {
			position, err := strconv.Atoi(name)
			if err != nil || position < base || position-base >= l.width {
				return fault.Invalidf("there is no column %q; the file has %d columns, and the header %q", name, l.width, excerpt(bytes.Join(header, []byte(", "))))
			}
			columns[i] = position - base
		}
		if slices.Contains(columns[:i], columns[i]) {
			return fault.Invalidf("columns gives the column %q twice", name)
		}
	}
	l.source, l.target, l.weight, l.width = columns[0], columns[1], columns[2], MaxLineBytes
	return nil
}
