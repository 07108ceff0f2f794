package graphio

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

func write(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "edges")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// parse loads text, and returns the graph or the error, and the warnings.
func parse(text string, threads int, options Options) (g *graph.Graph, warnings string, err error) {
	j := job.New(threads, 0)
	err = j.Run(func() (err error) {
		r := &Reader{job: j, name: "edges", options: options}
		err = options.check()
		if err == nil {
			err = r.start(strings.NewReader(text))
		}
		if err == nil {
			g, err = r.load()
		}
		return err
	})
	for _, warning := range j.Warnings() {
		warnings += warning.Error()
	}
	return g, warnings, err
}

// show lists a graph's edges by name.
func show(g *graph.Graph) string {
	var out []string
	edges := g.Edges(job.New(1, 0))
	for k, w := range edges.W {
		out = append(out, fmt.Sprintf("%s-%s:%v", nameOf(g.Names, edges.U[k]), nameOf(g.Names, edges.V[k]), w))
	}
	return strings.ReplaceAll(strings.Join(out, " "), `"`, "")
}

func expect(t *testing.T, text string, options Options, want string) {
	t.Helper()
	g, warnings, err := parse(text, 2, options)
	// The one warning allowed is that of a guessed weight, which TestGuessesAreShown has.
	guessed := err == nil && g.ReadAs != "" && strings.Count(warnings, "edges, line") == 1 &&
		strings.Contains(warnings, "taken as the weight")
	if err != nil || warnings != "" && !guessed {
		t.Errorf("%q: %v %s", text, err, warnings)
	} else if got := show(g); got != want {
		t.Errorf("%q gives %s, want %s", text, got, want)
	}
}

const banner = "%%MatrixMarket matrix coordinate real symmetric\n"

var spellings = map[string][]string{
	"1-2:0.5 2-3:1250": {
		"1 2 0.5\n2 3 1250", "# a, b\n% c\n1\t2\t.5\n\n2\t3\t1.25e3\n", "1,2,0.5\r\n2,3,1250\r\n", "1;2;0,5\r2;3;1250\r",
		"1|2|0.5\n2|3|1250\n",
		"  1   2\t\t0.5 \n 2 3 1250 # heavy\n", "1 2\t0.5\n2 3\t1250\n", "1\t2\t0.5\n2 3 1250\n", "1, 2, 0.5\n2, 3, 1250\n",
		"1 2 0,5\n2 3 1250\n",
		"1,2,\"0,5\"\n2,3,\"1.250\"\n", "1;2;0,5\n2;3;1 250,0\n", "1\t2\t0.5\n2\t3\t1,250\n", "sep=;\n1;2;0.5\n2;3;1250\n",
		"1,2,0.5,,\n,,,,\n2,3,1250,,\n",
		"1 2 0.5\n2 1 0.5\n3 2 1250\n2 3 1250\n3 3 7\n1 3 0\n", "1.0,2.0,0.5\n2.0,3.0,1250.0\n",
		"1.000e+00 2.000e+00 5.0e-01\n2.000e+00 3.000e+00 1.25D3\n",
		"WEIGHT,Type,target,Source\n0.5,Directed,2,1\n1250,,3,2\n",
		"Id;Source;Target;Label;Weight\n0;1;2;\"a;\nb\";0,5\n1;2;3;;1250\n",
		"Calls, by month\n\nfrom,to,minutes\n1,2,0.5\n2,3,1250\n", "Calls from May to June\nfrom to n\n1 2 0.5\n2 3 1250\n",
		"Report;;\n;;\na;b;c\n1;2;0,5\n2;3;1250\n",
		",a,b,c\n0,1,2,0.5\n1,2,3,1250\n", "\"from\" \"to\" \"weight\"\n\"1\" 1 2 0.5\n\"2\" 2 3 1250\n",
		"# weight source target\n0.5 1 2\n1250 2 3\n",
		"u,v,w\n1,2,0.5\nu,v,w\n2,3,1250\n", "a,b,time,rating\n1,2,99,0.5\n2,3,98,1250\n",
		"% sym posweighted\n% 2 3 3\n1 2  0.5 1100000000\n2 3  1250 1200000000\n",
		"1 2 {'weight': 0.5, 'color': 'red'}\n2 3 {'a': 1, 'weight': np.float64(1250.0)}\n", "1,2,0.5\n2,3,1250\n\x1a",
		banner + "% note\n\n  3 3   2\n\n 2 1 .5\n3 2 1250.000000000000000000\n", banner +
			"3 3 3\n2 1 .25\n2 1 .25\n3 2 1250\n", banner + "3 3 4\n2 1 .5\n1 2 .5\n3 2 1250\n2 3 1250\n",
		"%%MatrixMarket MATRIX Array Real Symmetric\n3 3\n9\n.5\n0\n0\n1250\n0\n",
		"%%MatrixMarket matrix array real general\n3 3\n0\n.5\n0\n.5\n0\n1250\n0\n1250\n0\n",
		"%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n2 1 .5\n3 2 1250\n",
	},
	"1-2:1 2-3:1": {"1 2\n2 1\n1 2\n3 2\n", "id1,id2\n1,2\n2,3\n", "My graph\n1,2\n2,3\n", "1 2 {}\n2 3 {}\n",
		"from,to,year\n1,2,1999\n2,3,2001\n",
		"%MatrixMarket matrix coordinate pattern symmetric \n% 3 3 2\n2 1\n3 2\n"},
	"Ann-Bo:2 Bo-Cy:3": {"who,whom,calls\nAnn,Bo,2\nBo,Cy,3\n", "calls,who,whom\n2,Ann,Bo\n3,Bo,Cy\n",
		"Ann\u00a0,Bo,2\n\"Bo\" , Cy ,3\n"},
	"Ann-Bo:1 Bo-Cy:1": {"Ann Bo\nBo Cy\n", "gene_a,gene_b\nAnn,Bo\nBo,Cy\n", "u v\nAnn Bo\nBo Cy\n"},
	"n1-n2:1 n3-n4:1":  {"n1 n2\nn3 n4\n"},
	"u-v:1 v-w:1":      {"u v\nv w\n"},
	"Doe, J-New York:1": {"Doe, J;New York\n", "Doe, J\tNew York\n", "\"Doe, J\",New York\n",
		"\"Doe, J\" \"New York\"\n"},
	"a-b,c:1":                       {"a \"b,c\"\n"},
	"a-b:1 b-c;d:1":                 {"a,b\nb,c;d\n", "a b\nb c;d\n"},
	"007-7:1":                       {"007,7\n"},
	"-3-5:1 5-100000:1":             {"-3 5\n5 1e+05\n"},
	"9-9223372036854775807:1":       {"9223372036854775807 9\n"},
	"left 1-right 1:1":              {"% bip unweighted\n1 1\n"},
	"4294967297-1000000000000000:1": {"1000000000000000 4294967297\n"},
}

func TestSpellingsGiveTheSameGraph(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range texts {
			expect(t, text, DefaultOptions(), want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const text, want = "source,target\r\nZürich,Köln\r\n", "Köln-Zürich:1"
	encoded := []string{byteOrderMark + text}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
			encoded = append(encoded, wide)
		}
	}
	widest, _ := utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String(text)
	for _, text := range append(encoded, widest) {
		expect(t, text, DefaultOptions(), want)
		expect(t, string(zip([]byte(text))), DefaultOptions(), want)
	}
	expect(t, "Z\xfcrich,K\xf6ln\n", Options{Encoding: "cp1252"}, want)
}

func TestOptionsDecide(t *testing.T) {
	expect(t, "1;2;1,250\n", Options{Decimal: ","}, "1-2:1.25")
	expect(t, "1;2;1,250\n", Options{Decimal: "."}, "1-2:1250")
	expect(t, "1 2 3\n2 1 5\n", Options{Combine: "mean"}, "1-2:4")
	expect(t, "a,b,c,d\n1,2,3,4\n", Options{Columns: []string{"D", "a", "b"}}, "1-4:2")
	expect(t, "1 2 -1\n", Options{Columns: []string{"0", "1"}}, "1-2:1")
	expect(t, "5 9\n1:2\n", Options{SkipLines: 1, Separator: ":"}, "1-2:1")
	expect(t, "from,to\n", Options{Header: "false"}, "from-to:1")
	expect(t, "x,y\na,b\n", Options{Header: "true"}, "a-b:1")
	expect(t, "#go,#r\n", Options{}, "#go-#r:1")
	expect(t, "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n", Options{Symmetrize: "mean"}, "1-2:1.5")
}

var refusals = map[string]string{
	"1 2 3\n# c\n\n2 1 5\n":                    `line 4: the pair 2, 1 has the weight 5, but 3 on line 1; set combine`,
	"1 2 1\n2 3 -1\n":                          "line 2: the weight -1 is negative",
	"1 2 nan\n":                                "line 1: the weight nan is not finite",
	"1 2 1\n2 3 1e999\n":                       "line 2: the weight 1e999 is not finite",
	"1 2 1\n2 3\n":                             "line 2: the weight is missing",
	"a,b,n/a\nc,d,3\n":                         `line 1: the weight "n/a" is not a number`,
	"1 2\n2 3 4 5\n":                           "line 2: \"2 3 4 5\" has 4 fields",
	"from,to,weight\n1,2,0,5\n":                "line 2: \"1,2,0,5\" has 4 fields",
	"1,2\n3\n":                                 "line 2: \"3\" does not name two nodes",
	"1,2\nNA,3\n":                              "line 2: \"NA\" stands for a missing node",
	"1,2\n#N/A,3\n":                            "line 2: \"#N/A\" stands for a missing node",
	"1;2\n2;3.000\n":                           "line 2: an id ends in .000",
	"1;2;1,250\n":                              "line 1: the decimal mark",
	"1;2;0,5\n2;3;0.5\n":                       "line 2: the decimal mark",
	"from,to,x,y\n1,2,3,4\n":                   `"x" and "y" could both be the weight`,
	"a,b\n\"c,d\ne,f\n":                        "line 2: a quote is never closed",
	"a,b\nK\xf6ln,b\n":                         "line 2: the name \"K\\xf6ln\" is not UTF-8; set encoding",
	"1 2\n3 4\n5 6\n7\x00 8\n":                 "line 4: there is a zero byte",
	"PK\x03\x04":                               "zip archive",
	"<?xml version":                            "XML",
	"graph [\n node [":                         "GML",
	"*Vertices 3\n":                            "Pajek",
	"{\"nodes\": []}":                          "JSON",
	banner:                                     "not the size line",
	banner + "3 3 2\n2 1 1\n":                  "line 3: the file ends after 1 entries, but line 2 declares 2",
	banner + "3 3 1\n2 1 1\n3 1 1\n":           "line 4: there are more entries",
	banner + "3 3 1\n4 1 1\n":                  "line 3: the index \"4\"",
	banner + "3 3 1\n0 1 1\n":                  "line 3: the index \"0\"",
	banner + "3 2 0\n":                         "line 2: the matrix is 3 x 2",
	banner + "3 3 900000000000\n2 1 1\n":       "line 3: the file ends after 1",
	banner + "1000000000000 1000000000000 1\n": "line 2: the size",
	"%%MatrixMarket matrix coordinate complex general":              "line 1: the values are complex",
	"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n": "(1, 2) is 3 but (2, 1) is 0; set symmetrize",
}

func TestRefusalsNameTheLineAndCause(t *testing.T) {
	for text, want := range refusals {
		if _, _, err := parse(text, 2, DefaultOptions()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestDoubtsAreSpoken(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "is empty",
		"1 2 3 4\n":                        "all but the first 3 are ignored",
		"a pp b\n":                         "all but the first 2 are ignored",
		"a,b\n#c,d\n":                      "line 2: the line is skipped as a comment",
		"1 2\n2 3\nTotal 2\n":              `line 3: "Total" is not a whole number`,
		"1,2\n2,1.23457E+11\n":             "is not a whole number",
		"é,a\ne\u0301,a\n":                 "look alike",
		"who,whom\na,b\nb,c\nc,a\n":        "may be a header",
		"1 2 1100000000\n2 3 1200000000\n": "looks like times",
	} {
		if _, warnings, err := parse(text, 1, DefaultOptions()); err != nil || !strings.Contains(warnings, want) {
			t.Errorf("%q: got %v and %q, want %s", text, err, warnings, want)
		}
	}
}

func TestLimitsAndDamage(t *testing.T) {
	var lines bytes.Buffer
	for i := range 100000 {
		fmt.Fprintln(&lines, i, i+1)
	}
	packed := zip(lines.Bytes())
	flipped := bytes.Clone(packed)
	flipped[len(flipped)-6] ^= 1
	for _, c := range [][2]string{
		{string(packed[:len(packed)/2]), "truncated"}, {string(packed[:20]),
			"line 1: the compressed file is truncated"}, {string(packed[:len(packed)-1]), "truncated"},
		{string(flipped), "damaged"},
		{"1 2\n" + strings.Repeat("7", 2*MaxLineBytes), "line 2: the line is longer"},
		{"a,b\n\"" + strings.Repeat("c,d\n", MaxLineBytes), "line 2: the line is longer"},
		{strings.Repeat(string(zip(bytes.Repeat([]byte("#"+strings.Repeat(".", 1022)+"\n"), 1024))), 70),
			"without an edge"},
	} {
		if _, _, err := parse(c[0], 2, DefaultOptions()); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("got %v, want %s", err, c[1])
		}
	}
}

// A file of many blocks has its edges and line numbers right, whatever falls on a boundary.
func TestManyBlocks(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		for _, label := range []string{"", ",\"two\nlines\""} {
			const n = 60000
			text, line := []byte("source,target,weight,label"+ending), 2
			for i := range n {
				text = fmt.Appendf(text, "%d,%d,%d.5%s%s", 7*i, 7*i+7, i, label, ending)
				line += 1 + strings.Count(label, "\n")
				if i%1000 == 0 {
					text, line = append(text, "# note"+ending...), line+1
				}
			}
			g, _, err := parse(string(text), 3, DefaultOptions())
			if err != nil || g.NumEdges() != n {
				t.Fatal(err)
			}
			for i := range int32(n) {
				if g.Weight(i, i+1) != float64(i)+0.5 || g.Names.IDs[i] != int64(7*i) {
					t.Fatalf("edge %d is wrong", i)
				}
			}
			_, _, err = parse(string(text)+"7,0,9", 1, DefaultOptions())
			if want := fmt.Sprintf("line %d: the pair 7, 0 has the weight 9, but 0.5 on line 2", line); err == nil ||
				!strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}

func TestManyNamesAtAnyThreadCount(t *testing.T) {
	const n = 40000
	name := func(i int) string { return fmt.Sprintf("n%05d%s", i, strings.Repeat("é", i%9)) }
	var text strings.Builder
	for i := range 3 * n {
		fmt.Fprintf(&text, "%s,\"%s\"\n", name(i%n), name((i+1+i/n)%n))
	}
	for _, threads := range []int{1, 4} {
		g, _, err := parse(text.String(), threads, DefaultOptions())
		if err != nil || g.NumNodes() != n || g.NumEdges() != 3*n {
			t.Fatal(err)
		}
		for i := range int32(n) {
			if g.Names.Text[i] != name(int(i)) || g.Weight(i, (i+1)%n)+g.Weight(i, (i+2)%n)+g.Weight(i, (i+3)%n) != 3 {
				t.Fatalf("node %d is wrong", i)
			}
		}
	}
}

func TestWeightsAreCorrectlyRounded(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	texts := []string{"9007199254740993", "9007199254740995", "4503599627370496.5", "4503599627370497.5",
		"9999999999999999999", ".0000000000000000001", "5e-324", "12."}
	for range 50000 {
		texts = append(texts, strconv.FormatFloat(math.Exp(10*rng.NormFloat64()), 'f', rng.IntN(24)-1, 64))
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		const before = "99999999999999999999999 "
		if got, ok := quickWeight([]byte(before+text+"\n1 2 3 4 5\n"), len(before), len(before)+len(text),
			'.'); got != want || !ok {
			t.Fatalf("%s gives %v", text, got)
		}
	}
}
