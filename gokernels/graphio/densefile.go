package graphio

import (
	"bytes"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
)

// denseFile reads a square matrix with a row to a line. It may have a header of labels,
// and then the same labels before its rows, in any order.
type denseFile struct {
	splitter
	decimal  byte
	nodes    int
	labels   []string
	places   map[string]int // of each label, if the rows have them
	seen     []bool
	rows     int
	visit    func(u, v int, weight float64)
	reusable [][]byte
}

func openDense(s sample, told bool) (dialect, block, error) {
	l := &layout{splitter: splitter{comments: s.options.Comments}, weight: 1}
	s.block = l.findSeparatorLine(s.block)
	rows := l.sample(s.block)
	if len(rows) == 0 {
		return nil, s.block, fault.Invalidf("there is no matrix")
	}
	if s.options.Separator != "" {
		l.separator = s.options.Separator[0]
	} else if l.separator == 0 {
		l.separator = chooseSeparator(rows)
	}
	rows = l.sample(s.block)
	if len(rows) < 2 && !told || len(rows) == 0 {
		return nil, s.block, fault.Invalidf("there is no matrix")
	}
	d, body := denseFile{splitter: l.splitter, nodes: len(rows[0].fields)}, s.block
	if len(rows) > 1 && d.readHeader(rows, s) {
		body = block{text: s.text[rows[1].at:], line: rows[1].line}
	}
	if !told && (d.nodes < 2 || s.whole && countLines(body.text) < d.nodes) {
		return nil, s.block, nil
	}
	for l.weight = 1; l.weight <= min(d.nodes, 4) && d.decimal == 0; l.weight++ {
		d.decimal = l.findDecimal(body, s.options.Decimal)
	}
	// Under an empty corner, rows with the columns' labels are a matrix even if a value is bad.
	cornered := d.places != nil && len(rows[0].fields[0]) == 0 && d.nodes > 3 &&
		!slices.ContainsFunc(rows[1:min(len(rows), 5)], func(r row) bool {
			_, known := d.places[string(r.fields[0])]
			return !known
		})
	if told || cornered || d.isCertain(s, body) {
		return &d, body, nil
	}
	return nil, s.block, nil
}

// readHeader reports whether the first row holds labels, and finds whether the others start with one.
func (d *denseFile) readHeader(rows []row, s sample) bool {
	names, width := rows[0].fields, len(rows[1].fields)
	if len(names) == width && slices.ContainsFunc(names[1:],
		func(name []byte) bool { return bytes.Equal(name, rows[1].fields[0]) }) &&
		!isNumber(names[0]) {
		names = names[1:] // the corner
	}
	numbered := s.whole && countLines(bytes.TrimSpace(s.text)) == width && isCounting(names)
	if s.options.Header == "false" || s.options.Header == "" && len(names) == width && isNumber(names[0]) && !numbered {
		return false
	}
	d.nodes = len(names)
	for _, name := range names {
		d.labels = append(d.labels, string(name))
	}
	if len(names) < width {
		d.places = map[string]int{}
		for place, label := range d.labels {
			d.places[label] = place
		}
	}
	return true
}

// isCounting reports whether the fields are whole numbers in a row.
func isCounting(fields [][]byte) bool {
	values := wholeNumbers(fields)
	for i, value := range values {
		if value != values[0]+i {
			return false
		}
	}
	return values != nil
}

// isCertain reports whether the sample is a matrix and cannot be a list of edges: its rows
// have the columns' labels, or it is wider than three and symmetric, or wider still and square.
func (d denseFile) isCertain(s sample, body block) bool {
	const widestList, evidence = 5, 20
	if d.places == nil && (d.nodes <= 3 || d.labels != nil && NamesEdges(d.labels)) || !s.whole && d.nodes < evidence {
		return false
	}
	above, symmetric := map[[2]int]float64{}, true
	d.visit = func(u, v int, weight float64) {
		if u < v && v <= sampleRows {
			above[[2]int{u, v}] = weight
		} else if v < u && u <= sampleRows {
			symmetric = symmetric && above[[2]int{v, u}] == weight
		}
	}
	return s.try(&d, body) && (d.places != nil || symmetric || d.nodes > widestList && (s.whole || d.nodes > 10*evidence))
}

func (d *denseFile) describe() *market {
	m := &market{nodes: d.nodes}
	for _, label := range d.labels {
		id, whole := wholeNumber(label)
		if !whole {
			m.names = graph.Names{Text: d.labels}
			break
		}
		m.names.IDs = append(m.names.IDs, id)
	}
	return m
}

func (d *denseFile) rewrite(out, line []byte) ([]byte, error) {
	if len(bytes.Trim(line, ",;|\t ")) == 0 {
		return out, nil
	}
	d.reusable = d.split(d.reusable[:0], append(slices.Clip(line), '\n'))
	fields, u := d.reusable, d.rows
	d.rows++
	if d.rows > d.nodes {
		return nil, fault.Invalidf("the matrix has more rows than its %d columns, but an adjacency matrix is square",
			d.nodes)
	}
	if d.places != nil {
		if d.seen == nil {
			d.seen = make([]bool, d.nodes)
		}
		place, known := d.places[string(fields[0])]
		if !known || d.seen[place] {
			return nil, fault.Invalidf("the row %q is repeated, or is not among the columns; they must have the same labels",
				excerpt(fields[0]))
		}
		fields, u, d.seen[place] = fields[1:], place, true
	}
	if len(fields) != d.nodes {
		return nil, fault.Invalidf("the row has %d values, but the matrix has %d columns", len(fields), d.nodes)
	}
	for v, field := range fields {
		weight, err := parseWeight(field, d.decimal, true)
		if err != nil {
			return nil, err
		}
		if d.visit != nil {
			d.visit(u+1, v+1, weight)
		}
		if weight != 0 {
			out = appendEntry(out, u+1, v+1, weight)
		}
	}
	return out, nil
}

func (d *denseFile) finish() error {
	if d.rows != d.nodes {
		return fault.Invalidf("the matrix has %d rows and %d columns, but an adjacency matrix is square; "+
			"it may be truncated", d.rows, d.nodes)
	}
	return nil
}
