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

// The quick paths must read records as the general one does. They see a name the second time.
func FuzzQuickPaths(f *testing.F) {
	for _, text := range []string{"1 2 0.5", "123456789012 0 1e3\r", "1\t20\t.25", "1,2,3.", "a b,c,1", "x\ty",
		`"a","b",2`, "1,\"a\nb\",2", "1;2;0,5", "1 2\n3"} {
		for columns := range byte(4) {
			f.Add(text, columns)
		}
	}
	f.Fuzz(func(t *testing.T, records string, columns byte) {
		if strings.Contains(records, "\x00") {
			return // a block has none
		}
		text := []byte("#" + strings.Repeat(".", 30) + "\n" + strings.Repeat(records+"\n", 2) + "#.......\n")
		mendReturns(text)
		chosen := [][3]int{{0, 1, -1}, {0, 1, 2}, {2, 1, 0}, {1, 2, -1}}[columns%4]
		for _, separator := range []byte(" ,\t;") {
			l := &layout{splitter: splitter{separator, "#"}, source: chosen[0], target: chosen[1], weight: chosen[2],
				width: 3}
			if separator == ';' {
				l.decimal = ','
			}
			var a, b Batch
			general := parser{layout: l}
			quick := parser{layout: l, quick: true}
			whole := block{text, 1, countLines(text)}
			err := general.parse(whole, &a)
			quickErr := quick.parse(whole, &b)
			if (err == nil) != (quickErr == nil) || general.line != quick.line ||
				!slices.Equal(a.U, b.U) || !slices.Equal(a.V, b.V) || !slices.Equal(a.W, b.W) ||
				!slices.Equal(a.texts, b.texts) {
				t.Fatalf("%q with %q: %v, %v, but quickly %v, %v", records, separator, a, err, b, quickErr)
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
