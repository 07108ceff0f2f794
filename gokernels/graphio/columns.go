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
	// Columns that are no weights by their names, and those that also need no warning when left out.
	notWeight = regexp.MustCompile(`^(ts|year|day|month|label|type|kind|class|key|.*time.*|.*date.*)$`)
	idName    = regexp.MustCompile(`^((?i:(|.*[^a-z])id|u?uid|(edge|node|row|user)id|index|unnamed.*)|.*[a-z]I[dD]|)$`)
	// The names that pandas, R and Arrow give to columns that had none.
	defaultName = regexp.MustCompile(`^(|v|x|f|column)\d+$`)
	unixTime    = regexp.MustCompile(`^(1\d{9}|[89]\d{8})$`)
	longTime    = regexp.MustCompile(`^\d{8,}(\.\d*)?$`)
)

const matrixHint = `, or format to "dense" if the file is a matrix`

// findColumns sets the columns from the options, the header (which may be nil), or the rows of the body.
func (r *Reader) findColumns(l *layout, header [][]byte, body []row, konect bool) (err error) {
	line := 1
	if len(body) > 0 {
		// R's write.table gives no name to its column of row names.
		if header != nil && len(body[0].fields) == len(header)+1 && isRowNumbers(body) &&
			(l.separator != ',' || body[0].text[0] == '"') {
			header = slices.Insert(slices.Clone(header), 0, nil)
		}
		l.width, line = max(l.width, len(body[0].fields)), body[0].line
	}
	if header != nil {
		l.width, line = max(len(header), 2), max(line-1, 1)
	}
	if r.options.Columns != nil {
		return l.chooseColumns(r.options.Columns, plainNames(header), header, r.base)
	}
	t := table{header: header, body: body, width: l.width,
		remedy: "set columns to the source, the target and perhaps the weight"}
	l.wide = l.width > 3 && header == nil && !konect
	if l.width > 3 {
		t.remedy += matrixHint
	}
	t.warn = func(format string, args ...any) { r.warn(line, format, args...) }
	if konect && header == nil && l.width > 2 { // whose fourth column is the time
		t.width, l.width = 3, max(l.width, 4)
	}
	l.source, l.target, l.weight, err = t.choose()
	l.readAs = t.describe(l.source, l.target, l.weight)
	return err
}

// choose is the one rule for the columns of a list of edges. weight is -1 if there is none.
func (t table) choose() (source, target, weight int, err error) {
	if t.unnamed() {
		first := t.firstColumn()
		return first, first + 1, t.thirdColumn(first), nil
	}
	names := plainNames(t.header)
	source, target, named := findEnds(names, slices.Concat(certainEnds, likelyEnds))
	if !named {
		if source, target, err = t.guessEnds(names); err != nil {
			return 0, 1, -1, err
		}
	}
	weight, err = t.findWeight(names, source, target)
	return source, target, weight, err
}

// firstColumn is 1 if the table starts with its rows' names or numbers, and otherwise 0.
func (t table) firstColumn() int {
	if len(t.header) < 3 {
		return 0
	}
	name := plainName(t.header[0])
	if name == "" || name == "unnamed0" || slices.Contains([]string{"x", "id", "index", "edge", "edgeid"}, name) &&
		isRowNumbers(t.body) &&
		(name != "x" || plainName(t.header[1]) != "y") {
		return 1
	}
	return 0
}

// unnamed reports whether the columns have no names but their numbers.
func (t table) unnamed() bool {
	names := plainNames(t.header)[t.firstColumn():]
	return !slices.ContainsFunc(names, func(name string) bool { return !defaultName.MatchString(name) })
}

// thirdColumn returns the weight of a table without names.
func (t table) thirdColumn(first int) int {
	weight, used := -1, 2
	if t.width > first+2 && (isWeights(t.body, first+2) || len(t.body) == 1 && isNumericEdge(t.body[0]) ||
		len(t.body) == 0) {
		weight, used = first+2, 3
	}
	if t.width > first+used {
		t.warn("there are %d columns and no header, and all but the first %d are ignored; %s", t.width-first, used,
			t.remedy)
	}
	if weight >= 0 && len(t.body) > 1 && t.allMatch(weight, unixTime) {
		t.warn("the third column is read as weights, but looks like times; %s", t.remedy)
	}
	return weight
}

func (t table) allMatch(column int, pattern *regexp.Regexp) bool {
	return share(t.body, func(r row) bool { return column < len(r.fields) && pattern.Match(r.fields[column]) }) == 1
}

// findWeight returns the column that is named as a weight, or else the only other one of numbers.
func (t table) findWeight(names []string, source, target int) (int, error) {
	for _, name := range weightNames {
		if weight := slices.Index(names, name); weight >= 0 && weight != source && weight != target &&
			(name == "weight" || isWeights(t.body, weight)) {
			return weight, nil
		}
	}
	var candidates, passedOver []int
	for column := t.firstColumn(); column < len(names); column++ {
		switch {
		case column == source || column == target || idName.Match(t.header[column]) || !isWeights(t.body, column):
		case !notWeight.MatchString(names[column]):
			candidates = append(candidates, column)
		case !t.allMatch(column, longTime):
			passedOver = append(passedOver, column)
		}
	}
	switch {
	case len(candidates) > 1:
		return -1, fault.Invalidf("the columns %s and %s could both be the weight; %s", t.name(candidates[0]),
			t.name(candidates[1]), t.remedy)
	case len(candidates) == 1:
		t.warn("the column %s is taken as the weight, where larger means more alike; to confirm or change that, %s",
			t.name(candidates[0]), t.remedy)
		return candidates[0], nil
	case len(passedOver) > 0:
		t.warn("the column %s holds numbers, but is not taken as the weight; to confirm or change that, %s",
			t.name(passedOver[0]), t.remedy)
	}
	return -1, nil
}

// guessEnds returns the first two columns that are not row numbers or weights, or the
// only two columns of text if they share a name. Numbers under unlike names may be anything.
func (t table) guessEnds(names []string) (source, target int, err error) {
	var free, text []int
	for column := t.firstColumn(); column < len(names); column++ {
		if !slices.Contains(weightNames, names[column]) {
			free = append(free, column)
			if !isWeights(t.body, column) {
				text = append(text, column)
			}
		}
	}
	if len(text) == 2 && slices.ContainsFunc(t.body, func(a row) bool {
		return slices.ContainsFunc(t.body, func(b row) bool {
			return text[0] < len(a.fields) && text[1] < len(b.fields) && bytes.Equal(a.fields[text[0]], b.fields[text[1]])
		})
	}) {
		free = text
	}
	if len(free) < 2 {
		if len(names) >= 2 && slices.Contains(names, "weight") {
			return 0, 1, fault.Invalidf("the table has a weight, but not two more columns for the ends of its edges; "+
				"if one is in a frame's index, reset that, and otherwise %s", t.remedy)
		}
		free = []int{0, 1}
	}
	source, target = free[0], free[1]
	if target < len(names) && !arePair(names[source], names[target]) &&
		!(idName.Match(t.header[source]) && idName.Match(t.header[target])) &&
		(isWeights(t.body, source) || isWeights(t.body, target) || len(text) > 2) {
		t.warn("the columns %s and %s are taken as the ends of the edges; to confirm or change that, %s", t.name(source),
			t.name(target), t.remedy)
	}
	return source, target, nil
}

// pairsFrom returns a name without its last letter, and the pairs that add 1 and 2, or a and b, to that.
func pairsFrom(name string) (stem string, pairs [][2]string) {
	stem = name[:max(len(name)-1, 0)]
	return stem, [][2]string{{stem + "1", stem + "2"}, {stem + "a", stem + "b"}}
}

// arePair reports whether two names are such a pair.
func arePair(first, second string) bool {
	_, pairs := pairsFrom(first)
	return slices.Contains(pairs, [2]string{first, second})
}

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
	seen := map[int]bool{}
	for _, r := range body {
		value, err := strconv.Atoi(string(r.fields[0]))
		if err != nil || seen[value] {
			return false
		}
		seen[value] = true
	}
	return true
}

// chooseColumns finds each wanted column by name, or else by its position from base.
func (l *layout) chooseColumns(wanted, names []string, header [][]byte, base int) error {
	columns := []int{0, 0, -1}
	for i, name := range wanted {
		columns[i] = slices.Index(names, plainName([]byte(name)))
		if columns[i] < 0 {
			position, err := strconv.Atoi(name)
			if err != nil || position < base || position-base >= l.width {
				return fault.Invalidf("there is no column %q; the file has %d columns, and the header %q", name, l.width,
					excerpt(bytes.Join(header, []byte(", "))))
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
