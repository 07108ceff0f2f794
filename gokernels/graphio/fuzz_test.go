package graphio

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
)

// A declared size is allocated if it fits, which would only slow the search.
var largeSize = regexp.MustCompile(`(?is)matrixmarket.*\d{6}`)

// survives checks that text gives a sound graph or an error of the user's, and never a defect.
func survives(t *testing.T, text string) {
	if largeSize.MatchString(text) {
		return
	}
	g, _, err := parse(text, 1, DefaultOptions())
	if err != nil {
		if kind := fault.KindOf(err); kind != fault.Invalid && kind != fault.TooLarge {
			t.Fatal(err)
		}
		return
	}
	for u := range g.NumNodes() {
		for k := g.Offsets[u]; k < g.Offsets[u+1]; k++ {
			if w := g.WeightAt(k); !(w > 0) || w != g.Weight(g.Neighbors[k], int32(u)) {
				t.Fatalf("the entry (%d, %d) is %v", u, g.Neighbors[k], w)
			}
		}
	}
}

func addSeeds(f *testing.F, market bool) {
	for _, texts := range spellings {
		for _, text := range texts {
			if strings.Contains(text, "MatrixMarket") == market {
				f.Add(text)
			}
		}
	}
}

func FuzzEdgeList(f *testing.F) {
	addSeeds(f, false)
	f.Add("\xff\xfe1\x00 \x002\x00")
	f.Add(string(zip([]byte("1 2\n"))))
	f.Fuzz(survives)
}

func FuzzMatrixMarket(f *testing.F) {
	addSeeds(f, true)
	f.Add(banner + namesComment + "1\n" + nodeComment + "\"a\"\n1 1 0\n")
	f.Fuzz(survives)
}

// The quick paths must read a record as the general one does.
func FuzzQuickPaths(f *testing.F) {
	for _, text := range []string{"1 2 0.5", "123456789012 0 1e3\r", "1\t20\t.25", "1,2,3.", "a b,c,1", "x\ty", `"a","b",2`} {
		f.Add(text, true)
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, record string, weighted bool) {
		record, _, _ = strings.Cut(record, "\n")
		if strings.Contains(strings.TrimSuffix(record, "\r"), "\r") {
			return // a block has no lone carriage return
		}
		padded, names := []byte(record+strings.Repeat("\n", 1+plainReach)), newDictionary()
		for _, separator := range []byte(" ,\t") {
			l := &layout{splitter: splitter{separator, "#"}, target: 1, weight: map[bool]int{true: 2, false: -1}[weighted], width: 3}
			start := func() *parser {
				return &parser{layout: l, names: names, batch: &Batch{U: make([]int64, 0, 1), V: make([]int64, 0, 1)}}
			}
			general, plain, simple := start(), start(), start()
			err := general.parseRecord(padded[:len(record)+1])
			plain.parsePlain(padded)
			simple.parseSimple(padded, false)
			for _, a := range []*Batch{plain.batch, simple.batch} {
				if b := general.batch; len(a.U) > 0 && (err != nil || !slices.Equal(a.U, b.U) || !slices.Equal(a.V, b.V) || !slices.Equal(a.W, b.W)) {
					t.Fatalf("%q with %q: %v, but %v, %v", record, separator, a, b, err)
				}
			}
		}
	})
}

func FuzzSavedNames(f *testing.F) {
	f.Add("=a", "1", "b c")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		if all := a + "." + b + "." + c; validName(all) && !strings.Contains(all, "\r") && a != b && b != c && a != c {
			readsBack(t, graph.Names{Text: []string{a, b, c}})
		}
	})
}
