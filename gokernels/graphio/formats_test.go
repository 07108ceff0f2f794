package graphio

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"specsketch/gokernels/job"
)

func TestOtherFormatsAreKnownByTheirContent(t *testing.T) {
	const square, weighted = "1-2:1 1-4:1 2-3:1 3-4:1", "1-2:5 1-4:2 2-3:1 3-4:7"
	for text, want := range map[string]string{
		"% a ring\n4 4\n2 4\n1 3\n% of four\n2 4\n1 3\n":                                       square,
		"5 4\n2 4\r\n1 3\r\n2 4\r\n1 3\r\n\r\n":                                                square,
		"4 4 11 2\n9 9 2 5 4 2\n0 0 1 5 3 1\n1 1 2 1 4 7\n2 2 1 2 3 7\n":                       weighted,
		"c a ring\nc\np edge 4 4\ne 1 2\ne 2 3\nc more\ne 3 4\ne 4 1\n":                        square,
		"p sp 4 4\na 1 2 5\na 2 3 1\na 3 4 7\na 4 1 2\n":                                       weighted,
		"0,5,0,2\n5,0,1,0\n0,1,0,7\n2,0,7,0\n":                                                 weighted,
		"0 5.0e+00 0 2\n5 0 1 0\n0 1 0 7\n2 0 7 0\n":                                           weighted,
		",1,2,3,4\n2,5,0,1,0\n1,0,5,0,2\n3,0,1,0,7\n4,2,0,7,0\n":                               weighted,
		"0,1,2,3\n0,5,0,2\n5,0,1,0\n0,1,0,7\n2,0,7,0\n":                                        "0-1:5 0-3:2 1-2:1 2-3:7",
		"\"a\" \"b\"\n\"a\" 0 3\n\"b\" 3 0\n":                                                  "a-b:3",
		"\"\";\"a\";\"b\"\n\"a\";0;0,5\n\"b\";0,5;0\n":                                         "a-b:0.5",
		"4,4,u,graph\n1,2\n2,3\n3,4\n4,1\n":                                                    square,
		"4 4\n1 2 5\n2 3 1\n3 4 7\n4 1 2\n":                                                    weighted,
		"4 4 4\n1 2\n2 3\n3 4\n4 1\n":                                                          square,
		"%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n2 1 1\n2 1 1\n1 3 5\n3 1 5\n": "1-2:2 1-3:5",
	} {
		expect(t, text, DefaultOptions(), want)
	}
}

// A graph of several blocks, in each format, against its own list of edges.
func TestLargeFilesOfEachFormat(t *testing.T) {
	const n = 700
	rng, edges := rand.New(rand.NewPCG(1, 1)), 0
	var joined [n][n]bool
	var list, problem, neighbors, dense strings.Builder
	for u := range n {
		for v := range n {
			if v > u && rng.Float64() < 0.2 {
				joined[u][v], joined[v][u], edges = true, true, edges+1
				fmt.Fprintln(&list, u+1, v+1)
				fmt.Fprintln(&problem, "e", u+1, v+1)
			}
			if joined[u][v] {
				fmt.Fprint(&neighbors, v+1, " ")
			}
			dense.WriteString(map[bool]string{true: "1 ", false: "0 "}[joined[u][v]])
		}
		neighbors.WriteString("\n")
		dense.WriteString("\n")
	}
	want, _, _ := parse(list.String(), 2, DefaultOptions())
	counts := fmt.Sprintln(n, edges)
	for name, text := range map[string]string{
		"counted": counts + list.String(), "dimacs": "p edge " + counts + problem.String(),
		"metis": counts + neighbors.String(), "dense": dense.String(),
	} {
		j := job.New(2, 0)
		if g, err := Load(j, write(t, text), 0, DefaultOptions()); err != nil || len(j.Warnings()) > 0 ||
			show(g) != show(want) {
			t.Errorf("%s: %v %v", name, err, j.Warnings())
		}
		options := DefaultOptions()
		options.Format = name
		cut := text[:strings.LastIndex(text[:len(text)*3/4], "\n")+1]
		if _, _, err := parse(cut, 2, options); err == nil || !strings.Contains(err.Error(), "truncated") {
			t.Errorf("%s, cut short: %v", name, err)
		}
	}
}

// Small lists of edges are the likeliest to look like something else by chance.
func TestListsOfEdgesAreNotTakenForOtherFormats(t *testing.T) {
	rng, misread := rand.New(rand.NewPCG(2, 2)), 0
	for range 3000 {
		var text strings.Builder
		nodes := 3 + rng.IntN(8)
		weighted := rng.IntN(2) == 0
		for range 1 + rng.IntN(12) {
			u := 1 + rng.IntN(nodes)
			fmt.Fprint(&text, u, " ", 1+(u+rng.IntN(nodes-1))%nodes, map[bool]string{true: " 1\n", false: "\n"}[weighted])
		}
		if first := strings.Fields(text.String())[1]; first == fmt.Sprint(strings.Count(text.String(), "\n")-1) &&
			len(first) > 1 {
			continue // this one does begin with its counts
		}
		told, j := DefaultOptions(), job.New(1, 0)
		told.Format = "edges"
		want, _, _ := parse(text.String(), 1, told)
		if g, err := Load(j, write(t, text.String()), 0, DefaultOptions()); err != nil ||
			show(g) != show(want) && len(j.Warnings()) == 0 {
			misread++
			t.Logf("%q: %v", text.String(), err)
		}
	}
	if misread > 0 {
		t.Errorf("%d lists were misread", misread)
	}
}

func TestGuessesAreShown(t *testing.T) {
	for text, want := range map[string][2]string{ // the warning, and ReadAs
		"from,to,weight\n1,2,3\n":                  {"", ""},
		"from,to,calls\n1,2,3\n":                   {`"calls" is taken as the weight`, `weight "calls"`},
		"from,to,paid\n1,2,3\n":                    {`"paid" is taken as the weight`, `weight "paid"`},
		"from,to,month\n1,2,3\n":                   {`"month" holds numbers`, `no weight; left out "month"`},
		"from,to,month,weight\n1,2,3,4\n":          {"", `weight "weight"; left out "month"`},
		"from,to,edge_id,time\n1,2,3,1700000000\n": {"", `left out "edge_id", "time"`},
		"speed,dist\n4,2\n4,10\n":                  {"taken as the ends", ""},
		",gene1,gene2\n7,1,2\n3,2,3\n":             {"", ""},
		"1 2 5\n2 3 1.500\n3 4 12\n":               {"line 2: the weight 1.500", ""},
		"1 2 5\n2 3 1.500\n3 4 0.25\n":             {"", ""},
		"0 1 1\n1 0 1\n1 1 0\n":                    {"could be a matrix", ""},
		"# nothing\nfrom,to\n":                     {"empty", ""},
	} {
		g, warnings, err := parse(text, 1, DefaultOptions())
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		for i, got := range []string{warnings, g.ReadAs} {
			if !strings.Contains(got, want[i]) || want[i] == "" && got != "" {
				t.Errorf("%q: got %q, want %q", text, got, want[i])
			}
		}
	}
}

func TestABadMatrixIsExplainedAsOne(t *testing.T) {
	for text, words := range map[string]string{
		",a,b,c,d\na,0,1,0,2\nb,1,0,NA,0\nc,0,1,0,7\nd,2,0,7,0\n": `line 3: the weight "NA"`,
		"0,5,0,2,9\n5,0,1,0,9\n0,1,0,7,9\n":                       `format to "dense"`,
	} {
		if _, _, err := parse(text, 1, DefaultOptions()); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestFormatsThatAreNotReadAreNamed(t *testing.T) {
	for text, name := range map[string]string{
		"<?xml version=\"1.0\"?>\n<graphml xmlns=\"x\">": "GraphML", "<?xml version=\"1.0\"?>\n<gexf>": "GEXF",
		"graph [\n node [": "GML",
	} {
		if _, _, err := parse(text, 1, DefaultOptions()); err == nil || !strings.Contains(err.Error(), name) ||
			!strings.Contains(err.Error(), "networkx") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
