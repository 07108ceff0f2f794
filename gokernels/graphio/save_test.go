package graphio

import (
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

var awkwardNames = []string{
	"=1+1", "+a", "-b", "@c", "007", "7", "1e5", "1.0", "SEPT2", "3-Mar", "TRUE", "'7", "''=", "'tis", "", " padded ",
	"#tag", "%x", "a,b", "a;b", "a\tb",
	"a|b", `say "hi"`, `"`, "two\nlines", "{", "Zürich", "source", "target", "NA", "\ufeffx", "#N/A",
}

// readsBack checks a path through the nodes, of which the last is isolated, in every form.
func readsBack(t *testing.T, names graph.Names) {
	j, n := job.New(2, 0), len(names.IDs)+len(names.Text)
	var edges graph.Edges
	for u := range int32(max(n-2, 0)) {
		edges.Add(u, u+1, math.Pow(math.Pi, float64(u%40*20-300)))
	}
	g, _ := graph.FromEdges(j, n, edges, graph.Agree)
	for _, file := range []string{"g.csv", "g.tsv", "g.txt", "g.mtx", "g.CSV.gz"} {
		path := filepath.Join(t.TempDir(), file)
		if err := Save(j, g, names, path, 0); err != nil {
			t.Fatal(err)
		}
		back, err := Load(j, path, 0, DefaultOptions())
		if err != nil {
			t.Fatal(file, names, err)
		}
		if !slices.Equal(back.Names.Text, names.Text) || !slices.Equal(back.Names.IDs, names.IDs) ||
			!slices.Equal(back.Offsets, g.Offsets) || !slices.Equal(back.Neighbors, g.Neighbors) ||
			!slices.Equal(back.Weights(), g.Weights()) {
			t.Fatalf("%s with the names %q reads back with %q", file, names.Text, back.Names.Text)
		}
	}
}

func TestSavedGraphsReadBackTheSame(t *testing.T) {
	for _, names := range []graph.Names{
		{}, {IDs: []int64{5}}, {IDs: []int64{1 << 62, -4, 0, 9}}, {IDs: Count(1, 70000)}, {Text: []string{"1", "2", "3"}},
		{Text: []string{"a,b", "c;\nd,e", "f,g"}}, {Text: awkwardNames}, {Text: slices.Sorted(slices.Values(awkwardNames))},
	} {
		readsBack(t, names)
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for _, name := range awkwardNames[:11] {
		if cell := quoteName(name); cell != "'"+name {
			t.Errorf("%s is written as %s", name, cell)
		}
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path := write(t, "old")
	err := writeAtomically(path, func(file io.Writer) error {
		_, err := file.Write([]byte("new"))
		return errors.Join(err, errors.New("the disk is full"))
	})
	j := job.New(1, 0)
	g, _ := graph.FromEdges(j, 0, graph.Edges{}, graph.Agree)
	j.Cancel()
	cancelled := j.Run(func() error { return Save(j, g, graph.Names{}, path, 0) })
	text, _ := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if fault.KindOf(err) != fault.File || fault.KindOf(cancelled) != fault.Cancelled || string(text) != "old" ||
		len(files) != 1 {
		t.Errorf("%v; %v; the file holds %q, beside %d others", err, cancelled, text, len(files)-1)
	}
}

func TestSeriesNamesItsNodes(t *testing.T) {
	for _, c := range []struct {
		first, second string
		nodes         int
		want          string
	}{
		{"0 1\n", "1,2\n", 3, "0-1:1 1-2:1"}, {"3 1\n", "1 2\n", 3, "1-2:1 1-3:1"}, {"30 3\n", "3 0\n", 3, "0-3:1 3-30:1"},
		{"b a\n", "from,to\nc,a\n", 9, "a-b:1 a-c:1"}, {"0 1\n", "\n2 3\n", 3,
			"line 2: the edges name more than the 3 nodes"},
	} {
		j := job.New(2, 0)
		s := &Series{Paths: []string{write(t, c.first), write(t, c.second)}, Options: DefaultOptions(), Nodes: c.nodes}
		var all graph.Edges
		err := s.Each(j, func(edges graph.Edges, _ float64) error { all.Extend(edges); return nil })
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Error(err)
			}
			continue
		}
		g, _ := graph.FromEdges(j, c.nodes, graph.Edges{U: all.U, V: all.V}, graph.Agree)
		g, _ = s.Name(j, g)
		if show(g) != c.want {
			t.Errorf("got %s, want %s", show(g), c.want)
		}
	}
}
