package graph

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// table is a dense adjacency matrix: the truth of these tests.
type table [][]float64

func newTable(n int) table {
	a := make(table, n)
	for u := range a {
		a[u] = make([]float64, n)
	}
	return a
}

// randomTable has weights from 1 to levels, in quarters, so that sums are exact.
func randomTable(rng *rand.Rand, n int, density float64, levels int) table {
	a := newTable(n)
	for u := range n {
		for v := range u {
			if rng.Float64() < density {
				a[u][v] = 1 + float64(rng.IntN(levels))/4
				a[v][u] = a[u][v]
			}
		}
	}
	return a
}

func (a table) matrix() *matrix.Matrix { return matrix.FromRows(len(a), len(a), slices.Concat(a...)) }

func (a table) graph(t *testing.T) *Graph {
	g, err := FromMatrix(job.New(2, 0), a.matrix(), DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// check compares every view of g with the table.
func (a table) check(t *testing.T, g *Graph, err error) {
	t.Helper()
	if err != nil || g.NumNodes() != len(a) {
		t.Fatal(err)
	}
	var edges Edges
	var entries []float64
	for u, row := range a {
		var neighbors []int32
		var degree float64
		for v, w := range row {
			if g.Weight(int32(u), int32(v)) != w {
				t.Fatalf("entry (%d, %d) is %v, want %v", u, v, g.Weight(int32(u), int32(v)), w)
			}
			if w > 0 {
				neighbors = append(neighbors, int32(v))
				entries = append(entries, w)
				degree = degree + w
			}
			if w > 0 && v > u {
				edges.Add(int32(u), int32(v), w)
			}
		}
		if got, _ := g.AllRows().Row(u); !slices.Equal(got, neighbors) || math.Abs(g.Degrees[u]-degree) > 1e-13*degree {
			t.Fatalf("row %d or its degree is wrong", u)
		}
	}
	got := g.Edges(job.New(3, 0))
	if !slices.Equal(got.U, edges.U) || !slices.Equal(got.V, edges.V) || !slices.Equal(got.W, edges.W) ||
		!slices.Equal(g.Weights(), entries) {
		t.Fatal("the list of edges is wrong")
	}
}

// sparse stores the table in a layout. If untidy, rows are shuffled and hold
// loops, zeros, and entries that are split in two.
func (a table) sparse(rng *rand.Rand, layout matrix.Layout, untidy, narrow bool) *matrix.Matrix {
	major, minor, values := []int64{}, []int64{}, []float64{}
	for u, row := range a {
		start := len(minor)
		for v, w := range row {
			parts := []float64{w}
			if untidy && rng.IntN(8) == 0 {
				parts = []float64{w / 2, w / 2}
			} else if untidy && u == v {
				parts = []float64{3}
			} else if w == 0 {
				continue
			}
			for _, part := range parts {
				minor, values = append(minor, int64(v)), append(values, part)
			}
		}
		if untidy {
			rng.Shuffle(len(minor)-start, func(i, k int) {
				i, k = start+i, start+k
				minor[i], minor[k], values[i], values[k] = minor[k], minor[i], values[k], values[i]
			})
		}
		if layout == matrix.COO {
			major = append(major, slices.Repeat([]int64{int64(u)}, len(minor)-start)...)
		} else {
			major = append(major, int64(start))
		}
	}
	if layout != matrix.COO {
		major = append(major, int64(len(minor)))
	}
	m := &matrix.Matrix{Layout: layout, Rows: len(a), Cols: len(a), Major: matrix.Vector{I64: major},
		Minor: matrix.Vector{I64: minor}, Values: matrix.Vector{F64: values}}
	if narrow {
		indices, singles := make([]int32, len(minor)), make([]float32, len(values))
		matrix.Read(indices, m.Minor, 0, 1)
		matrix.Read(singles, m.Values, 0, 1)
		m.Minor, m.Values = matrix.Vector{I32: indices}, matrix.Vector{F32: singles}
	}
	return m
}

func TestEveryLayoutAndThreadCountGivesTheTable(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{0, 1, 2, 7, 65, 400} { // 400 makes several chunks
		for _, levels := range []int{1, 9} {
			a := randomTable(rng, n, 0.6, levels)
			a.check(t, a.graph(t), nil)
			for i, layout := range []matrix.Layout{matrix.CSR, matrix.CSC, matrix.COO} {
				for _, untidy := range []bool{false, true} {
					m := a.sparse(rng, layout, untidy, rng.IntN(2) == 0)
					g, err := FromMatrix(job.New(1+i, 0), m, DefaultOptions())
					a.check(t, g, err)
					if n > 0 && g.Borrowed() != (!untidy && layout != matrix.COO) && n > 2 {
						t.Errorf("layout %d, untidy %v: borrowed is %v", layout, untidy, g.Borrowed())
					}
				}
			}
		}
	}
}

func TestACopyOutlivesItsMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	a := randomTable(rng, 20, 0.5, 9)
	m := a.sparse(rng, matrix.CSR, false, true)
	g, err := FromMatrix(job.New(1, 0), m, Options{Copy: true})
	clear(m.Minor.I32)
	clear(m.Values.F32)
	a.check(t, g, err)
}

var rules = map[string]func(weights []float64) float64{
	"max": slices.Max[[]float64], "min": slices.Min[[]float64], "sum": total,
	"mean": func(weights []float64) float64 { return total(weights) / float64(len(weights)) },
}

func total(weights []float64) (sum float64) {
	for _, w := range weights {
		sum += w
	}
	return sum
}

func TestSymmetrize(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	symmetric := randomTable(rng, 40, 0.5, 9)
	lopsided := randomTable(rng, 40, 0.5, 9)
	triangle := newTable(40)
	for u := range lopsided {
		copy(lopsided[u], symmetric[u][:u])
		copy(triangle[u], symmetric[u][:u])
	}
	for name, combine := range rules {
		for _, a := range []table{symmetric, lopsided} {
			want := newTable(40)
			for u := range a {
				for v := range a {
					want[u][v] = combine([]float64{a[u][v], a[v][u]})
				}
			}
			g, err := FromMatrix(job.New(2, 0), a.matrix(), Options{Symmetrize: name})
			want.check(t, g, err)
		}
		g, err := FromMatrix(job.New(2, 0), triangle.matrix(), Options{Symmetrize: name, Triangle: true})
		symmetric.check(t, g, err)
	}
}

func TestEntriesThatDifferByRoundingGetTheirMean(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for _, density := range []float64{0.02, 0.5, 1} {
		want, a := randomTable(rng, 600, density, 9), newTable(600)
		for u := range a {
			for v, w := range want[u][:u] {
				if w > 0 {
					off := float64(rng.IntN(3)-1) * 0x1p-20
					a[u][v], a[v][u] = w+off, w-off
				}
			}
		}
		want.check(t, a.graph(t), nil)
		for i, layout := range []matrix.Layout{matrix.CSR, matrix.CSC, matrix.COO} {
			m := a.sparse(rng, layout, i == 1, false)
			before := slices.Clone(m.Values.F64)
			g, err := FromMatrix(job.New(1+i, 0), m, DefaultOptions())
			if !slices.Equal(m.Values.F64, before) {
				t.Errorf("layout %d: the caller's values were changed", layout)
			}
			want.check(t, g, err)
		}
		rows := compress(job.New(1, 0), a.matrix())
		if rows.reconcile(job.New(2, 0)); rows.survey(job.New(1, 0)).imbalance != 0 {
			t.Errorf("density %v: some pairs are left for a transpose", density)
		}
	}
}

func TestBadMatricesAreExplained(t *testing.T) {
	for want, a := range map[string]table{
		"looks like a Laplacian":                {{1, -1}, {-1, 1}},
		"entry (0, 1) of the adjacency matrix":  {{0, -1}, {-1, 0}},
		"(1, 0) of the adjacency matrix is NaN": {{0, 1}, {math.NaN(), 0}},
		"is +Inf":                               {{0, math.Inf(1)}, {1, 0}},
		"(0, 1) is 1 but (1, 0) is 2":           {{0, 1}, {2, 0}},
		"sum to infinity":                       {{0, 1e308, 1e308}, {1e308, 0, 0}, {1e308, 0, 0}},
	} {
		if _, err := FromMatrix(job.New(1, 0), a.matrix(), DefaultOptions()); fault.KindOf(err) != fault.Invalid ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	g := table{{0, 1}, {1 + 1e-15, 0}}.graph(t)
	if g.Weight(0, 1) != g.Weight(1, 0) || math.Abs(g.Weight(0, 1)-1) > 1e-15 {
		t.Errorf("rounding leaves %v and %v", g.Weight(0, 1), g.Weight(1, 0))
	}
}

func TestFromEdgesCombinesRepeatsAtAnyThreadCount(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for _, size := range [][2]int{{1, 3}, {9, 60}, {300, 3000}, {120, 140000}} {
		n, listed := size[0], map[[2]int32][]float64{}
		var edges Edges
		for range size[1] {
			u := rng.Int32N(int32(n))
			v := rng.Int32N(int32(n))
			w := float64(rng.IntN(40)) / 4
			edges.Add(u, v, w)
			if u != v {
				pair := [2]int32{min(u, v), max(u, v)}
				listed[pair] = append(listed[pair], w)
			}
		}
		truth := func(combine func([]float64) float64) table {
			a := newTable(n)
			for pair, weights := range listed {
				a[pair[0]][pair[1]], a[pair[1]][pair[0]] = combine(weights), combine(weights)
			}
			return a
		}
		for name, combine := range rules {
			rule, _ := ParseCombine("combine", name)
			g, err := FromEdges(job.New(int(rule), 0), n, edges, rule)
			truth(combine).check(t, g, err)
		}
		g, err := FromEdges(job.New(2, 0), n, Edges{U: edges.U, V: edges.V}, Agree)
		truth(func([]float64) float64 { return 1 }).check(t, g, err)
		g, err = FromEdges(job.New(2, 0), n, Edges{U: edges.U, V: edges.V}, Sum)
		truth(func(weights []float64) float64 { return float64(len(weights)) }).check(t, g, err)
	}
}

func TestAConflictNamesBothListings(t *testing.T) {
	_, err := FromEdges(job.New(1, 0), 3, Edges{U: []int32{0, 1, 1, 2}, V: []int32{1, 2, 0, 1}, W: []float64{1, 2, 1, 3}},
		Agree)
	if conflict := (*Conflict)(nil); !errors.As(err, &conflict) || conflict.First != 1 || conflict.Second != 3 {
		t.Error(err)
	}
}

func TestEqualWeightsAreNotStored(t *testing.T) {
	g, _ := FromEdges(job.New(1, 0), 3, Edges{U: []int32{0, 1}, V: []int32{1, 2}, W: []float64{2, 2}}, Agree)
	if weight, ok := g.Uniform(); !ok || weight != 2 || g.Degrees[1] != 4 {
		t.Error(weight, ok, g.Degrees)
	}
}
