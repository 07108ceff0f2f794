package graphio

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
)

// doubtHeader warns if the first row of a well-connected graph is an edge apart from all others.
func (r *Reader) doubtHeader(g *graph.Graph, list *listing) {
	isLeaf := func(u int32) bool { return g.Offsets[u+1]-g.Offsets[u] == 1 }
	if r.layout.doubtfulHeader && g.NumEdges() >= max(g.NumNodes()-1, 4) && isLeaf(list.U[0]) && isLeaf(list.V[0]) {
		r.warn(list.lines.Line(0), "%s and %s stand nowhere else, so this edge may be a header; "+
			"set header to true or false",
			nameOf(g.Names, list.U[0]), nameOf(g.Names, list.V[0]))
	}
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// doubtWeights warns where the only weights with a point, among whole ones, could be thousands.
func (r *Reader) doubtWeights(l *layout, b block) {
	if l.weight < 0 || l.decimal != 0 || bytes.IndexByte(b.text, '.') < 0 {
		return
	}
	example, exampleLine, whole := "", 0, false
	for line, weight := range l.weights(b) {
		switch {
		case len(weight) <= 3 && bytes.IndexByte(weight, '.') < 0:
			whole = true
		case !thousands.Match(weight):
			return
		case example == "":
			example, exampleLine = string(weight), line
		}
	}
	if whole && example != "" {
		r.warn(exampleLine, `the weight %s is read with a decimal point, but among whole numbers it may mean thousands; `+
			`set decimal to "." or ","`, example)
	}
}

// doubtMatrix warns where three edges could be the adjacency matrix of three nodes.
func (r *Reader) doubtMatrix(l *layout, body []row) {
	if len(body) != 3 || l.header != nil || r.options.Format != "" || r.options.Columns != nil || len(r.comments) > 0 {
		return
	}
	for u, one := range body {
		for v, other := range body {
			if len(one.fields) != 3 || len(other.fields) != 3 || !bytes.Equal(one.fields[v], other.fields[u]) {
				return
			}
		}
		if diagonal, ok := plainNumber(one.fields[u]); !ok || diagonal != 0 {
			return
		}
	}
	r.warn(body[0].line, `the rows are read as three edges, but could be a matrix; set format to "dense" or "edges"`)
}

// doubtNames speaks up about names that are more likely slips than names.
func (r *Reader) doubtNames(nodes *registry) error {
	numbers := len(nodes.ids) - len(nodes.texts)
	if nodes.oddLine == 0 {
		if nodes.groupedLine > 0 && numbers > 0 {
			return atLine(r.name, nodes.groupedLine, fault.Invalidf("an id ends in .000, "+
				"which may mark decimals or thousands; write ids as plain digits"))
		}
		return nil
	}
	if r.hashtag > 0 {
		r.warn(r.hashtag, `the line is skipped as a comment, but could be an edge; if names start with that character, `+
			`set comments to ""`)
	}
	switch odd := []byte(nodes.oddName); {
	case len(nodes.texts) == 1 && numbers > 0 && isMissing(odd):
		return atLine(r.name, nodes.oddLine, fault.Invalidf("%q stands for a missing node among numeric ids; "+
			"correct or remove the edge", excerpt(odd)))
	case numbers > len(nodes.texts) && len(nodes.texts) <= 4 || numbers > 0 && isNumber(odd) && odd[0] != '0':
		r.warn(nodes.oddLine, "%q is not a whole number as other ids are, so all are read as text; "+
			"if the line is no edge, remove it or set skip_lines", excerpt(odd))
	}
	seen := map[string]string{}
	for _, text := range nodes.texts {
		r.job.Check()
		if look := appearance(text); look != text {
			twin, found := seen[look]
			if _, plain := nodes.byText[look]; plain {
				twin, found = look, true
			}
			if found {
				r.job.Warnf("%s: the names %+q and %+q look alike, but are different nodes; if they are one, spell them alike",
					r.name, excerpt([]byte(twin)), excerpt([]byte(text)))
				break
			}
			seen[look] = text
		}
	}
	return nil
}

// appearance is the same for names that differ only in how they are encoded.
func appearance(name string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, norm.NFKC.String(name))
}
