package graphio

import (
	"bytes"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/simd/marks"
)

// Batch holds the edges of one block, as they are listed.
type Batch struct {
	U, V     []int64   // an id, or where negative, the complement of a position in texts
	W        []float64 // nil without weights
	Fraction float64   // of the file that has been read, or 0 if its size is unknown

	texts      []string    // the names that are not plain whole numbers, as written
	dictionary *dictionary // of which texts is the beginning
	expected   int         // the file's edges, extrapolated
	jumps      []jump      // where an edge does not stand on the line after the last one
	hashtag    int         // the first comment line that could be an edge, or 0
}

type jump struct{ edge, line int }

// Line returns the line of edge k.
func (b *Batch) Line(k int) int {
	last := b.jumps[sort.Search(len(b.jumps), func(i int) bool { return b.jumps[i].edge > k })-1]
	return last.line + k - last.edge
}

// parser is one worker's state.
type parser struct {
	*layout
	signed bool // negative weights pass, to be judged beside their nodes' others
	batch  *Batch
	fields [][]byte
	names  *dictionary
	line   int

	quick   bool // use the quick paths
	marks   []int32
	quotes  bool // the block has some
	special [256]bool
	_       [64]byte // workers do not share a cache line
}

// parse fills batch, reusing its arrays. After an error, p.line is the line at fault.
func (p *parser) parse(b block, batch *Batch) error {
	most := b.lines
	*batch = Batch{U: slices.Grow(batch.U[:0], most), V: slices.Grow(batch.V[:0], most), W: batch.W[:0],
		jumps: []jump{{0, b.line}}}
	if p.weight >= 0 {
		batch.W = slices.Grow(batch.W, most)
	}
	p.batch, p.line = batch, b.line
	if p.names == nil || len(p.names.texts) > mostTexts {
		p.names = newDictionary()
	}
	defer func() { batch.texts, batch.dictionary = p.names.texts, p.names }()
	ids := p.source == 0 && p.target == 1 && (p.weight == -1 || p.weight == 2) && !p.bipartite &&
		!strings.ContainsAny(p.comments, "0123456789")
	other := p.separator
	if other == blanks {
		other = '\t'
	}
	p.marks = marks.Find(p.marks, b.text, p.separator, other)
	p.quotes = bytes.IndexByte(b.text, '"') >= 0
	p.findSpecial()
	for at, ahead := 0, p.marks; at < len(b.text); {
		if at > 0 && p.quick {
			for int(ahead[0]) < at-1 {
				ahead = ahead[1:]
			}
			if ids {
				ahead = p.parseIDs(b.text, ahead)
			}
			if p.market == nil && !p.bipartite {
				ahead = p.parseNames(b.text, ahead, ids)
			}
			if next := int(ahead[0]) + 1; next > at {
				at = next
				continue
			}
		}
		text := b.text[at:]
		length := p.recordLength(text)
		if length < 0 {
			return fault.Invalidf("a quote is never closed; close it, or write a quote inside a quoted name twice")
		}
		before := len(batch.U)
		if err := p.parseRecord(text[:length]); err != nil {
			return err
		}
		lines := countLines(text[:length])
		p.line, at = p.line+lines, at+length
		if lines != len(batch.U)-before {
			if last := len(batch.jumps) - 1; batch.jumps[last].edge == len(batch.U) {
				batch.jumps = batch.jumps[:last]
			}
			batch.jumps = append(batch.jumps, jump{len(batch.U), p.line})
		}
	}
	return nil
}

func (p *parser) parseRecord(record []byte) error {
	fields := p.split(p.fields[:0], record)
	p.fields = fields
	field := func(column int) []byte {
		if column < len(fields) {
			return fields[column]
		}
		return nil
	}
	switch {
	case len(fields) == 0 || slices.EqualFunc(fields, p.header, bytes.Equal):
		return nil
	case p.isComment(record):
		if p.batch.hashtag == 0 && len(fields) == p.width && len(fields[0]) > 1 && fields[0][1] != ' ' &&
			(p.weight < 0 || isNumber(field(p.weight))) {
			p.batch.hashtag = p.line
		}
		return nil
	case p.market != nil:
		return p.parseEntry(fields)
	case len(fields) > p.width && !p.isComment(fields[p.width]):
		return fault.Invalidf("%q has %d fields, but the table has %d columns; "+
			"list one edge to a line and quote names that hold the separator, or set separator, columns or skip_lines",
			excerpt(trim(record)), len(fields), p.width)
	case len(field(p.source)) == 0 || len(field(p.target)) == 0:
		return fault.Invalidf("%q does not name two nodes; correct the line, or set separator, columns or skip_lines",
			excerpt(trim(record)))
	}
	u, err := p.node(fields[p.source], "left ")
	if err != nil {
		return err
	}
	v, err := p.node(fields[p.target], "right ")
	if err != nil {
		return err
	}
	return p.add(u, v, field(max(p.weight, 0)))
}

func (p *parser) add(u, v int64, weight []byte) error {
	if p.weight >= 0 {
		w, err := parseWeight(weight, p.decimal, p.signed)
		if err != nil {
			return err
		}
		p.batch.W = append(p.batch.W, w)
	}
	p.batch.U, p.batch.V = append(p.batch.U, u), append(p.batch.V, v)
	return nil
}

func (p *parser) node(name []byte, side string) (int64, error) {
	if p.bipartite {
		name = append([]byte(side), name...)
	}
	code, known := p.knownNode(name)
	if !known {
		if !utf8.Valid(name) {
			return 0, fault.Invalidf(`the name %q is not UTF-8; set encoding, for example to "windows-1252"`, excerpt(name))
		}
		code = p.names.add(name)
	}
	return code, nil
}

func (p *parser) knownNode(name []byte) (code int64, known bool) {
	if name[0]-'0' <= 9 {
		if id, ok := plainID(name); ok {
			return id, true
		}
	}
	return p.names.find(name)
}
