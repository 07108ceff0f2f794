package graphio

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"specsketch/gokernels/fault"
)

// formats lists the values of the option format.
var formats = []string{"edges", "counted", "metis", "dimacs", "dense", "mtx"}

// A dialect is a format that is read by rewriting it as lines of "u v weight", with nodes from 1.
type dialect interface {
	// rewrite appends the entries of one line, which is no comment.
	rewrite(out, line []byte) ([]byte, error)
	// finish checks that the file was complete.
	finish() error
	describe() *market
}

// findDialect returns the file's dialect, and the block without its head; or nil for a list of edges.
// A dialect is taken by its content where the first block could be nothing else.
func (r *Reader) findDialect(b block) (dialect, block, error) {
	format := r.options.Format
	if format == "" && (r.options.Columns != nil || r.options.Header == "true" && r.options.Separator == " ") {
		return nil, b, nil
	}
	ending := filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(r.name), ".gz"), ".bz2"))
	head := sample{block: b, whole: r.cutter.ended && len(r.cutter.rest) == 0, options: r.options, ending: ending}
	for _, candidate := range []struct {
		name string
		open func(sample, bool) (dialect, block, error)
	}{{"dimacs", openDIMACS}, {"metis", openMETIS}, {"dense", openDense}} {
		if format != "" && format != candidate.name {
			continue
		}
		found, body, err := candidate.open(head, format != "")
		if format != "" && err != nil {
			return nil, b, atLine(r.name, body.line, err)
		}
		if found != nil && err == nil {
			return found, body, nil
		}
	}
	return nil, b, nil
}

// sample is the first block of a file.
type sample struct {
	block
	whole   bool // whether it is all of the file
	options Options
	ending  string
}

// firstLine cuts one line off a block.
func firstLine(b block) (line []byte, rest block) {
	line, text, _ := bytes.Cut(b.text, []byte{'\n'})
	return trim(line), block{text: text, line: b.line + 1}
}

// try rewrites a sample's body, and reports whether that succeeds.
func (s sample) try(d dialect, body block) bool {
	var out []byte
	var err error
	for line := range bytes.Lines(body.text) {
		if (splitter{comments: s.options.Comments}).isComment(line) {
			continue
		}
		if out, err = d.rewrite(out[:0], trim(line)); err != nil {
			return false
		}
	}
	return !s.whole || d.finish() == nil
}

// rewriter reads a dialect's file as a list of entries.
type rewriter struct {
	dialect
	splitter
	source  cutter
	pending []byte
	err     error
}

// formatError is an error that already names its file and line.
type formatError struct{ error }

func (w *rewriter) Read(buffer []byte) (int, error) {
	for len(w.pending) == 0 && w.err == nil {
		w.err = w.fill()
		if w.err != nil && w.err != io.EOF {
			w.err = formatError{w.err}
		}
	}
	if len(w.pending) == 0 {
		return 0, w.err
	}
	n := copy(buffer, w.pending)
	w.pending = w.pending[n:]
	return n, nil
}

func (w *rewriter) fill() error {
	b, err := w.source.next(nil)
	if err != nil {
		return err
	}
	if len(b.text) == 0 {
		if err := w.finish(); err != nil {
			return atLine(w.source.name, b.line-1, err)
		}
		return io.EOF
	}
	number := b.line
	for line := range bytes.Lines(b.text) {
		before := len(w.pending)
		if !w.isComment(line) {
			if w.pending, err = w.rewrite(w.pending, trim(line)); err != nil {
				return atLine(w.source.name, number, err)
			}
		}
		if len(w.pending) == before { // lines keep their numbers, where each has at most one entry
			w.pending = append(w.pending, '\n')
		}
		number++
	}
	return nil
}

// readAs leaves the cutter at the first of the dialect's entries.
func (r *Reader) readAs(d dialect, body block) {
	r.cutter.unread(body)
	text := &rewriter{dialect: d, splitter: splitter{comments: r.options.Comments}, source: r.cutter}
	r.layout = &layout{splitter: splitter{blanks, "%"}, target: 1, weight: 2, width: 3, market: d.describe()}
	r.layout.market.entries = undeclared
	r.cutter = cutter{name: r.name, text: text, line: body.line, splitter: &r.layout.splitter}
}

func appendEntry(out []byte, u, v int, weight float64) []byte {
	out = append(strconv.AppendInt(out, int64(u), 10), ' ')
	out = append(strconv.AppendInt(out, int64(v), 10), ' ')
	return append(strconv.AppendFloat(out, weight, 'g', -1, 64), '\n')
}

// wholeNumbers returns nil unless every field is a count.
func wholeNumbers(fields [][]byte) (values []int) {
	for _, field := range fields {
		value, err := strconv.Atoi(string(field))
		if err != nil || value < 0 {
			return nil
		}
		values = append(values, value)
	}
	return values
}

func nodeIndex(field []byte, nodes int) (int, error) {
	index, err := strconv.Atoi(string(field))
	if err != nil || index < 1 || index > nodes {
		return 0, fault.Invalidf("the node %q is not a whole number from 1 to %d, as the first line requires",
			excerpt(field), nodes)
	}
	return index, nil
}

func checkFormat(format string) error {
	if format != "" && !slices.Contains(formats, format) {
		return fault.Invalidf("format is %q; use one of %q. For GML, GraphML or GEXF, "+
			"read the file with igraph or networkx and pass that graph", format, formats)
	}
	return nil
}
