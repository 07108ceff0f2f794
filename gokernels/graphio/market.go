package graphio

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// market describes a Matrix Market file, or another whose nodes are numbered from 1.
type market struct {
	array, symmetric bool
	nodes, entries   int
	sizeLine         int
	row, col         int64 // of an array's next value, from 0
	listed           bool  // the entries are a list of edges, and not a matrix
	names            graph.Names
}

// undeclared stands for the number of entries where the file does not give it.
const undeclared = -1

// Network Repository writes the banner with one percent sign.
var marketBanner = regexp.MustCompile(`(?i)^%+\s*MatrixMarket\b`)

// marketLayout reads the banner (comments[0]) and the size line that starts the block.
func (r *Reader) marketLayout(b block, comments [][]byte, bannerLine int) (*layout, block, error) {
	l := &layout{splitter: splitter{blanks, "%"}, target: 1, weight: 2, width: 3}
	m := &market{sizeLine: b.line}
	words := strings.Fields(strings.ToLower(string(marketBanner.ReplaceAll(comments[0], nil))))
	refuse := func(line int, format string, args ...any) (*layout, block, error) {
		return nil, b, atLine(r.name, line, fault.Invalidf(format, args...))
	}
	switch {
	case len(words) != 4 || words[0] != "matrix" || words[1] != "coordinate" && words[1] != "array" ||
		words[1] == "array" && words[2] == "pattern":
		return refuse(bannerLine, `the banner must be like "%%%%MatrixMarket matrix coordinate real symmetric"`)
	case !slices.Contains([]string{"real", "double", "integer", "unsigned-integer", "pattern"}, words[2]):
		return refuse(bannerLine, "the values are %s, but weights must be real, integer or a pattern", words[2])
	case words[3] != "general" && words[3] != "symmetric" && words[3] != "hermitian":
		return refuse(bannerLine, "the matrix is %s, but an adjacency matrix is symmetric or general, "+
			"with no negative entry", words[3])
	}
	l.market, m.array, m.symmetric = m, words[1] == "array", words[3] != "general"
	if words[2] == "pattern" {
		l.weight, l.width = -1, 2
	}
	if m.array {
		l.weight, l.width = 0, 1
	}
	if r.options.Decimal != "" {
		l.decimal = r.options.Decimal[0]
	}

	line, rest, _ := bytes.Cut(b.text, []byte{'\n'})
	size := readSize(line, m.array)
	commented := readSize(bytes.TrimLeft(comments[len(comments)-1], "% "), m.array)
	// Network Repository also comments out the size line.
	if !bytes.HasPrefix(comments[0], []byte("%%")) && commented != nil &&
		(size == nil || size[0] != size[1] || size[0] < commented[0]) {
		size, m.sizeLine = commented, b.line-1
	} else {
		b = block{text: rest, line: b.line + 1}
	}
	switch {
	case size == nil:
		return refuse(m.sizeLine, "%q is not the size line, which gives the rows, "+
			"the columns and (unless it is an array) the entries", excerpt(trim(line)))
	case size[0] != size[1]:
		return refuse(m.sizeLine, "the matrix is %.0f x %.0f, but an adjacency matrix must be square", size[0], size[1])
	case size[0] >= math.MaxInt32 || !m.array && size[2] > 1<<53:
		return nil, b, atLine(r.name, m.sizeLine, fault.New(fault.TooLarge,
			"the size %q is beyond the limit of %d nodes and 2^53 entries", excerpt(trim(line)), math.MaxInt32-1))
	}
	if err := r.checkNodes(size[0], m.sizeLine); err != nil {
		return nil, b, err
	}
	m.nodes = int(size[0])
	switch {
	case !m.array:
		m.entries = int(size[2])
	case m.symmetric:
		m.entries = m.nodes * (m.nodes + 1) / 2
	default:
		m.entries = m.nodes * m.nodes
	}
	return l, b, nil
}

// checkNodes returns an error unless a graph can have the nodes that a line declares.
func (r *Reader) checkNodes(nodes float64, line int) error {
	err := job.Fits(48*nodes, "a graph with that many nodes")
	if nodes >= math.MaxInt32 {
		err = fault.New(fault.TooLarge, "the graph is beyond the limit of %d nodes", math.MaxInt32-1)
	}
	if err != nil {
		return atLine(r.name, line, err)
	}
	return nil
}

// readSize returns the numbers of a size line, or nil.
func readSize(line []byte, array bool) (size []float64) {
	for word := range bytes.FieldsSeq(line) {
		value, ok := plainNumber(word)
		if !ok || len(bytes.Trim(word, "0123456789")) > 0 || value != math.Trunc(value) {
			return nil
		}
		size = append(size, value)
	}
	if array && len(size) != 2 || !array && len(size) != 3 {
		return nil
	}
	return size
}

// parseEntry reads one entry. Those of an array are placed later, in order.
func (p *parser) parseEntry(fields [][]byte) error {
	if len(fields) != p.width {
		return fault.Invalidf("the entry has %d fields, but the banner calls for %d", len(fields), p.width)
	}
	var ends [2]int64
	for i := range min(p.width-1, 1) * 2 {
		var err error
		ends[i], err = strconv.ParseInt(string(fields[i]), 10, 64)
		if err != nil || ends[i] < 1 || ends[i] > int64(p.market.nodes) {
			return fault.Invalidf("the index %q is not a whole number from 1 to %d, as the size line requires",
				excerpt(fields[i]), p.market.nodes)
		}
	}
	return p.add(ends[0], ends[1], fields[p.width-1])
}

// place gives an array's values their positions, column after column.
func (m *market) place(batch *Batch) {
	for k := range batch.U {
		batch.U[k], batch.V[k] = m.row+1, m.col+1
		m.row++
		if m.row == int64(m.nodes) {
			m.row, m.col = 0, m.col+1
			if m.symmetric {
				m.row = m.col
			}
		}
	}
}
