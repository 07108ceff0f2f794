package points

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func lend(x dense.Matrix) *matrix.Matrix { return matrix.FromRows(x.Rows, x.Cols, x.Data) }

func squareOf(x dense.Matrix, u, v int) float64 {
	return fixtures.SquaredDistance(dense.Row(x, u), dense.Row(x, v))
}

// plainScales returns each point's distance to its seventh nearest distinct point, by brute force.
func plainScales(x dense.Matrix) []float64 {
	var firsts []int
	seen := map[string]bool{}
	for u := range x.Rows {
		row := slices.Clone(dense.Row(x, u))
		floats.AddConst(0, row) // −0 becomes 0
		if name := fmt.Sprint(row); !seen[name] {
			seen[name], firsts = true, append(firsts, u)
		}
	}
	scales := make([]float64, x.Rows)
	for u := range scales {
		var least []float64
		for _, v := range firsts {
			if square := squareOf(x, u, v); square > 0 && (len(least) < 7 || square < least[6]) {
				at, _ := slices.BinarySearch(least, square)
				least = slices.Insert(least[:min(len(least), 6)], at, square)
			}
		}
		scales[u] = 1
		if len(least) > 0 {
			scales[u] = math.Sqrt(least[len(least)-1])
		}
	}
	return scales
}

// checkNeighbors holds g to the definition of the graph of x, under any choice among ties.
func checkNeighbors(t *testing.T, g *graph.Graph, x dense.Matrix, k int, weights string) {
	t.Helper()
	const rounding = 1e-12
	scales, reach, squares := plainScales(x), make([]float64, x.Rows), make([]float64, x.Rows)
	for u := range reach {
		for v := range squares {
			squares[v] = squareOf(x, u, v)
		}
		slices.Sort(squares)
		reach[u] = squares[k]
	}
	for u := range x.Rows {
		within := 0
		for v := range x.Rows {
			square, got, want := squareOf(x, u, v), g.Weight(int32(u), int32(v)), 1.0
			if weights == Local {
				want = math.Exp(-min(square/math.Pow(max(scales[u], scales[v]), 2), 12))
			}
			switch {
			case got == 0 && u != v && square < reach[u]*(1-rounding):
				t.Fatalf("k = %d in %d dimensions: %d lacks its neighbour %d", k, x.Cols, u, v)
			case got == 0:
			case square > max(reach[u], reach[v])*(1+rounding) || !(math.Abs(got-want) <= 1e-10*want):
				t.Fatalf("k = %d in %d dimensions: %d and %d are joined by %v, want %v or nothing", k, x.Cols, u, v, got,
					want)
			case square <= reach[u]*(1+rounding):
				within++
			}
		}
		if within < k {
			t.Fatalf("k = %d in %d dimensions: %d has %d of its nearest", k, x.Cols, u, within)
		}
	}
	if g.NumEdges() > k*x.Rows {
		t.Errorf("k = %d: there are %d edges", k, g.NumEdges())
	}
}

func TestNeighborGraphFollowsItsDefinition(t *testing.T) {
	for _, kind := range fixtures.CloudKinds {
		t.Run(kind, func(t *testing.T) {
			for _, c := range []struct {
				n, dimensions, k int
				weights          string
			}{{1, 2, 3, Local}, {5, 2, 15, Local}, {300, 2, 2, Local}, {300, 3, 9, Connectivity}, {330, 20, 15, Local}} {
				x, o := fixtures.Cloud(kind, c.n, c.dimensions), DefaultNeighborOptions()
				o.K, o.Weights = c.k, c.weights
				got := fixtures.Must(NeighborGraph(job.New(2, 0), lend(x), o))
				if got.K != min(c.k, c.n-1) || !got.Exact || got.Recall != 1 {
					t.Fatalf("%+v: k is %d, and the recall %v", c, got.K, got.Recall)
				}
				checkNeighbors(t, got.Graph, x, got.K, c.weights)
			}
		})
	}
}

func TestEqualPointsAreConnected(t *testing.T) {
	j, x, o := job.New(2, 0), dense.New(50, 3), DefaultNeighborOptions()
	o.K = 1
	g := fixtures.Must(NeighborGraph(j, lend(x), o)).Graph
	checkNeighbors(t, g, x, 1, Local)
	if count := g.Components(j).Count(); count != 1 {
		t.Errorf("there are %d components", count)
	}
}

func TestCosineIgnoresLengthsAndLeavesThePointsAlone(t *testing.T) {
	unit, x, o := fixtures.Cloud("normal", 300, 10), dense.New(300, 10), DefaultNeighborOptions()
	for u := range x.Rows {
		row := dense.Row(unit, u)
		floats.Scale(1/math.Sqrt(floats.Dot(row, row)), row)
		floats.ScaleTo(dense.Row(x, u), math.Pow(10, float64(u-200)), row)
	}
	o.Metric = Cosine
	before := slices.Clone(x.Data)
	for _, m := range []*matrix.Matrix{lend(x), fixtures.ByColumns(lend(x))} {
		checkNeighbors(t, fixtures.Must(NeighborGraph(job.New(2, 0), m, o)).Graph, unit, o.K, Local)
	}
	if !slices.Equal(x.Data, before) {
		t.Error("the points were changed")
	}
}

func TestABadRowIsNamed(t *testing.T) {
	j, o := job.New(2, 0), DefaultNeighborOptions()
	check := func(err error, want string) {
		t.Helper()
		if fault.KindOf(err) != fault.Invalid || !strings.Contains(fault.Message(err, 1), want) {
			t.Errorf("got %v, want %q when counting from 1", err, want)
		}
	}
	for want, value := range map[string]float64{"has NaN in column 3": math.NaN(), "has -Inf in column 3": math.Inf(-1),
		"is longer than": 1e200} {
		x := fixtures.Cloud("normal", 20000, 9)
		dense.Row(x, 9000)[2], dense.Row(x, 19000)[8] = value, value
		for _, m := range []*matrix.Matrix{lend(x), fixtures.ByColumns(lend(x))} {
			_, err := NeighborGraph(j, m, o)
			check(err, "row 9001 of points "+want)
			_, err = KernelGraph(j, m, DefaultKernelOptions())
			check(err, "row 9001 of points "+want)
		}
	}
	x := fixtures.Cloud("normal", 30, 4)
	clear(dense.Row(x, 17))
	o.Metric = Cosine
	_, err := NeighborGraph(j, lend(x), o)
	check(err, "row 18 of points is all zero")
}
