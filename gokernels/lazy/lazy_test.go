package lazy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// checkRows holds a graph's scan, census, exact weights and stored form to those of want.
func checkRows(t *testing.T, g *Graph, want *graph.Graph) {
	t.Helper()
	j := job.New(2, 0)
	edges := graph.Collect(j, g, "", func(run *graph.Run, kept *graph.Edges) {
		if len(run.Neighbors) == 0 || int(slices.Min(run.Neighbors)) <= run.U {
			t.Errorf("node %d has the run %v", run.U, run.Neighbors)
		}
		for k, v := range run.Neighbors {
			kept.Add(int32(run.U), v, run.Weights[k])
		}
	})
	weighed := graph.Edges{U: edges.U, V: edges.V, W: make([]float64, edges.Len())}
	g.Weigh(j, weighed)
	if !slices.Equal(weighed.W, edges.W) {
		t.Error("the exact weights are not the scan's")
	}
	census := g.Census(j)
	if edges.Len() != want.NumEdges() || census.Edges != want.NumEdges() ||
		!floats.EqualApprox(census.Degrees, want.Degrees, 1e-12) {
		t.Fatalf("%d edges are listed and %d counted, of %d; or the degrees differ", edges.Len(), census.Edges,
			want.NumEdges())
	}
	// New drops the shortcut to the stored form.
	for _, got := range []*graph.Graph{fixtures.Must(graph.FromEdges(j, g.NumNodes(), edges, graph.Sum)),
		fixtures.Must(g.Form(j)), fixtures.Must(New(g.Rows).Form(j))} {
		if !slices.Equal(got.Offsets, want.Offsets) || !slices.Equal(got.Neighbors, want.Neighbors) ||
			!slices.Equal(got.Weights(), want.Weights()) {
			t.Fatalf("the graph of %d nodes and %d edges differs", want.NumNodes(), want.NumEdges())
		}
	}
}

func TestHopsAgreeWithDensify(t *testing.T) {
	j, rng := job.New(2, 0), rand.New(rand.NewPCG(1, 1))
	bases := []*graph.Graph{fixtures.Grid(1, 130), fixtures.Grid(50, 60)}
	for _, n := range []int{1, 2, 63, 64, 65, 129, 2500} {
		var edges graph.Edges // few enough to leave some nodes isolated
		for range n {
			if u, v := rng.IntN(n), rng.IntN(n); u != v {
				edges.Add(int32(u), int32(v), 0.5+rng.Float64())
			}
		}
		bases = append(bases, fixtures.Must(graph.FromEdges(j, n, edges, graph.Sum)))
	}
	for _, base := range bases {
		for _, steps := range []int{1, 2, 3, 1000} {
			if steps < 1000 || base.NumNodes() < 200 {
				checkRows(t, fixtures.Must(Hops(base, steps)), fixtures.Must(graph.Densify(j, base, steps)))
			}
		}
	}
	if _, err := Hops(bases[0], 0); fault.KindOf(err) != fault.Invalid {
		t.Errorf("no hops gave %v", err)
	}
}

// adjacency returns a symmetric matrix with loops and zeros of both signs, and NaN between its rows.
func adjacency(n int) *matrix.Matrix {
	stride, rng := n+3, rand.New(rand.NewPCG(uint64(n), 2))
	values := slices.Repeat([]float64{math.NaN()}, n*stride)
	for u := range n {
		for v := range u + 1 {
			w := float64(rng.IntN(200))
			if v%2 == 1 && rng.IntN(3) == 0 || u == 5 {
				w = math.Copysign(0, rng.NormFloat64())
			}
			values[u*stride+v], values[v*stride+u] = w, w
		}
	}
	return &matrix.Matrix{Layout: matrix.RowMajor, Rows: n, Cols: n, Stride: stride, Values: matrix.Vector{F64: values}}
}

func TestAMatrixInPlaceAgreesWithItsStoredGraph(t *testing.T) {
	j, options := job.New(2, 0), graph.DefaultOptions()
	for _, n := range []int{1, 2, tileSide - 1, tileSide, tileSide + 1, 4*tileSide + 5} {
		a := adjacency(n)
		want, before := fixtures.Must(graph.FromMatrix(j, a, options)), slices.Clone(a.Values.F64)
		single := *a
		single.Layout, single.Values = matrix.ColMajor, matrix.Vector{F32: make([]float32, len(before))}
		for at, w := range before {
			single.Values.F32[at] = float32(w)
		}
		for _, m := range []*matrix.Matrix{a, &single} {
			g := FromMatrix(j, m, options)
			if g == nil {
				t.Fatalf("a matrix of %d rows is not read in place", n)
			}
			checkRows(t, g, want)
		}
		if !floats.Same(a.Values.F64, before) {
			t.Errorf("a matrix of %d rows was changed", n)
		}
	}
}

func TestAMatrixThatNeedsMendingIsNotReadInPlace(t *testing.T) {
	const n = 2*tileSide + 5
	j := job.New(2, 0)
	for _, at := range [][2]int{{0, 1}, {n - 1, 0}, {tileSide - 1, tileSide}, {n - 1, n - 2}, {n - 1, n - 1}} {
		for _, w := range []float64{-1, math.NaN(), math.Inf(1), 1000} {
			a := adjacency(n)
			a.Values.F64[at[0]*a.Stride+at[1]] = w
			if w != 1000 { // which is wrong only for lack of its mirror image
				a.Values.F64[at[1]*a.Stride+at[0]] = w
			}
			if loop := w == 1000 && at[0] == at[1]; (FromMatrix(j, a, graph.DefaultOptions()) != nil) != loop {
				t.Errorf("%v at %v is misjudged", w, at)
			}
		}
	}
	for _, o := range []graph.Options{{Symmetrize: "sum"}, {Symmetrize: "error", Triangle: true},
		{Symmetrize: "error", Copy: true}, {Symmetrize: "unknown"}} {
		if FromMatrix(j, adjacency(n), o) != nil {
			t.Errorf("read in place under %+v", o)
		}
	}
}
