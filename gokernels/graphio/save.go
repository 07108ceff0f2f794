package graphio

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Save writes g with the given names (none: indices from base) so that Load
// reads it back the same. The path's ending chooses the form: .mtx, .csv, .tsv
// or otherwise blanks, each perhaps followed by .gz.
func Save(j *job.Job, g *graph.Graph, names graph.Names, path string, base int) error {
	if err := checkNames(j, names, g.NumNodes()); err != nil {
		return err
	}
	plain, zipped := strings.CutSuffix(strings.ToLower(path), ".gz")
	var form form
	switch ending := filepath.Ext(plain); ending {
	case ".mtx", ".mm":
		form = marketForm(g, names)
	case ".csv":
		form = listForm(g, names, base, ',')
	case ".tsv":
		form = listForm(g, names, base, '\t')
	case ".bz2", ".xz", ".zst", ".zip", ".xlsx", ".xls", ".parquet", ".npz", ".json", ".graphml", ".gexf", ".gml", ".dot",
		".net":
		return fault.Invalidf("cannot write the format %s; end the path in .csv, .tsv, .txt or .mtx, "+
			"and perhaps then in .gz", ending)
	default:
		form = listForm(g, names, base, ' ')
	}
	return writeAtomically(path, func(file io.Writer) error { return form.write(j, g, file, zipped) })
}

func validName(name string) bool { return utf8.ValidString(name) && !strings.Contains(name, "\x00") }

func checkNames(j *job.Job, names graph.Names, n int) error {
	if count := len(names.IDs) + len(names.Text); count != n && (names.IDs != nil || names.Text != nil) {
		return fault.Invalidf("there are %d names for %d nodes", count, n)
	}
	for node, name := range names.Text {
		if !validName(name) || strings.Contains(name, "\r") || len(name) > MaxLineBytes/16 {
			return fault.Invalidf("the name of node %d, %q, must be UTF-8 of at most %d bytes without a carriage return; "+
				"rename it", fault.Index(node), excerpt([]byte(name)), MaxLineBytes/16)
		}
	}
	ids, _ := rank(j, slices.Clone(names.IDs))
	texts, _ := rank(j, slices.Clone(names.Text))
	if len(ids) < len(names.IDs) || len(texts) < len(names.Text) {
		return fault.Invalidf("two nodes have the same name, and would be read back as one; give each its own")
	}
	return nil
}

// form is the text of a file but for its edges, and how to write those.
type form struct {
	head      []byte
	labels    []string
	separator byte
	weighted  bool
	lower     bool // the larger node comes first
}

func marketForm(g *graph.Graph, names graph.Names) form {
	n := g.NumNodes()
	weight, uniform := g.Uniform()
	f := form{labels: job.Make[string](n), separator: ' ', weighted: !uniform || weight != 1, lower: true}
	f.head = fmt.Appendf(nil, "%%%%MatrixMarket matrix coordinate %s symmetric\n",
		map[bool]string{true: "real", false: "pattern"}[f.weighted])
	if len(names.IDs)+len(names.Text) > 0 {
		f.head = append(f.head, namesComment+namesFormat+"\n"...)
	}
	for _, id := range names.IDs {
		f.head = fmt.Appendf(f.head, "%s%d\n", nodeComment, id)
	}
	for _, text := range names.Text {
		f.head = fmt.Appendf(f.head, "%s%q\n", nodeComment, text)
	}
	f.head = fmt.Appendf(f.head, "%d %d %d\n", n, n, g.NumEdges())
	for u := range n {
		f.labels[u] = strconv.Itoa(u + 1)
	}
	return f
}

// noNodes is the comment that tells a graph which was saved empty from a file that lost its edges.
const noNodes = "# a graph without nodes"

// listForm declares a node without edges by a loop of weight 0, and all nodes
// so if their names are not sorted.
func listForm(g *graph.Graph, names graph.Names, base int, separator byte) form {
	f := form{labels: job.Make[string](g.NumNodes()), separator: separator, weighted: true}
	if separator == ' ' {
		f.head = []byte("# ")
	} else if slices.ContainsFunc(names.Text, func(name string) bool { return len(name) != utf8.RuneCountInString(name) }) {
		f.head = []byte(byteOrderMark) // without which Excel does not expect UTF-8
	}
	if g.NumNodes() == 0 {
		f.head = append([]byte(noNodes+"\n"), f.head...)
	}
	f.head = fmt.Appendf(f.head, "source%ctarget%cweight\n", separator, separator)
	sorted := slices.IsSorted(names.IDs) && slices.IsSortedFunc(names.Text, cmp.Compare)
	for u := range f.labels {
		switch {
		case names.Text != nil:
			f.labels[u] = quoteName(names.Text[u])
		case names.IDs != nil:
			f.labels[u] = strconv.FormatInt(names.IDs[u], 10)
		default:
			f.labels[u] = strconv.Itoa(u + base)
		}
		if !sorted || g.Offsets[u] == g.Offsets[u+1] {
			f.head = f.appendEdge(f.head, u, int32(u), 0)
		}
	}
	return f
}

func quoteName(name string) string {
	if needsGuard(name) {
		name = "'" + name
	}
	if strings.ContainsAny(name, "\",;|\t\n #%{") || len(trim([]byte(name))) < len(name) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}
