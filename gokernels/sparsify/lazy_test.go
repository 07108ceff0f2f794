package sparsify

import (
	"math"
	"reflect"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/points"
	"specsketch/gokernels/similarity"
)

// A complete graph of so many nodes has over lazy.FewEdges.
const lazyNodes, gamma = 1600, 0.25

// watched is some rows at a cost of the test's choice. It fails the test if they are ever all stored.
type watched struct {
	lazy.Rows
	t        *testing.T
	cost     float64
	scans    atomic.Int32
	cancelAt int32 // the scan to cancel, from 1
}

func (w *watched) Cost(int) float64 { return w.cost }

func (w *watched) Scan(j *job.Job, stage string, visit func(run *graph.Run)) {
	if w.scans.Add(1) != w.cancelAt {
		w.Rows.Scan(j, stage, visit)
		return
	}
	w.Rows.Scan(j, stage, func(run *graph.Run) {
		j.Cancel()
		visit(run)
	})
	w.t.Errorf("scan %d ran to its end after it was cancelled", w.cancelAt)
}

func (w *watched) Weigh(j *job.Job, edges graph.Edges) {
	if edges.Len() > lazy.FewEdges {
		w.t.Error("the whole graph was formed")
	}
	w.Rows.Weigh(j, edges)
}

// kernelOf returns the rows of a kernel, and its graph stored from the plain formula.
func kernelOf(x dense.Matrix) (lazy.Rows, *graph.Graph) {
	j, g := job.New(2, 0), float64(gamma)
	weights := dense.New(x.Rows, x.Rows)
	for u := range x.Rows {
		for v := range x.Rows {
			dense.Row(weights, u)[v] = math.Exp(-gamma * fixtures.SquaredDistance(dense.Row(x, u), dense.Row(x, v)))
		}
	}
	cloud, adjacency := matrix.FromRows(x.Rows, x.Cols, x.Data), matrix.FromRows(x.Rows, x.Rows, weights.Data)
	return fixtures.Must(points.KernelGraph(j, cloud, points.KernelOptions{Gamma: &g})).Rows,
		fixtures.Must(graph.FromMatrix(j, adjacency, graph.DefaultOptions()))
}

// clumps returns two clouds with a narrow cut between them, a stray point, and a point that has no edge.
func clumps() dense.Matrix {
	x := fixtures.Cloud("offset", lazyNodes, 4)
	for u := 0; u < lazyNodes; u += 3 {
		dense.Row(x, u)[0] += 12
	}
	dense.Row(x, 1)[1] += 15
	dense.Row(x, 2)[1] += 1e6
	return x
}

func budget(edges int) Options {
	o := DefaultOptions()
	o.Edges = &edges
	return o
}

// trueError returns the error to within 0.002, but for one seed in a thousand.
func trueError(whole *graph.Graph, s *Sparsifier) float64 {
	return fixtures.Must(similarity.Compare(job.New(2, 99), whole, s.Graph, s.Ridge, 0.002)).Error
}

// denseError returns the error at ridge 0 from all the generalized eigenvalues, for a connected graph.
func denseError(t *testing.T, whole, sample *graph.Graph) float64 {
	l, change := whole.DenseLaplacian(), sample.DenseLaplacian()
	floats.Sub(change.Data, l.Data)
	floats.AddConst(1, l.Data) // lifts the null vector, which the change shares
	factor, ok := lapack64.Potrf(blas64.Symmetric{N: l.Rows, Stride: l.Stride, Data: l.Data, Uplo: blas.Upper})
	if !ok {
		t.Fatal("the graph is not connected")
	}
	blas64.Trsm(blas.Left, blas.Trans, 1, factor, change)
	blas64.Trsm(blas.Right, blas.NoTrans, 1, factor, change)
	values, _, err := dense.SymmetricEigen(job.New(2, 0), change, false)
	return floats.Norm(fixtures.Must(values, err), math.Inf(1))
}

// Each case rests on two bounds that fail for one seed in a thousand.
func TestALazyGraphReportsItsTrueError(t *testing.T) {
	normal, wholeNormal := kernelOf(fixtures.Cloud("normal", lazyNodes, 10))
	cut, wholeCut := kernelOf(clumps())
	grid := fixtures.Grid(40, 45)
	hops, wholeHops := fixtures.Must(lazy.Hops(grid, 40)), fixtures.Must(graph.Densify(job.New(2, 0), grid, 40))
	edges, epsilon := 20*lazyNodes, 0.5
	for name, c := range map[string]struct {
		rows   lazy.Rows
		whole  *graph.Graph
		adjust func(o *Options)
	}{
		"kernel":     {normal, wholeNormal, func(*Options) {}},
		"narrow cut": {cut, wholeCut, func(*Options) {}},
		"ridge":      {cut, wholeCut, func(o *Options) { o.Ridge = 5 }},
		"epsilon":    {normal, wholeNormal, func(o *Options) { o.Edges, o.Epsilon = nil, &epsilon }},
		"hops":       {hops.Rows, wholeHops, func(*Options) {}},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && name != "narrow cut" {
				t.Skip("one case covers the loops")
			}
			j, o := job.New(2, 1), budget(edges)
			c.adjust(&o)
			s := fixtures.Must(OfLazy(j, lazy.New(&watched{Rows: c.rows, t: t}), o))
			if s.Estimated || s.OriginalEdges != c.whole.NumEdges() || o.Edges != nil && s.Graph.NumEdges() != edges {
				t.Fatalf("kept %d edges, as %+v", s.Graph.NumEdges(), s)
			}
			var truth float64
			if name == "kernel" || name == "hops" { // these share no code with the measurement
				truth = denseError(t, c.whole, s.Graph)
			} else {
				truth = trueError(c.whole, s)
			}
			if !(math.Abs(*s.Epsilon-truth) <= 0.02 && *s.EpsilonBound >= truth && *s.Epsilon <= epsilon) {
				t.Errorf("the error is %v, given as %v and at most %v", truth, *s.Epsilon, *s.EpsilonBound)
			}
			if o.Ridge == 0 && s.Graph.Components(j).Count() != c.whole.Components(j).Count() {
				t.Errorf("the sample has %d components", s.Graph.Components(j).Count())
			}
			again := fixtures.Must(similarity.CompareLazy(j, lazy.New(&watched{Rows: c.rows, t: t}), s.Graph, o.Ridge,
				similarity.DefaultSlack))
			if !(math.Abs(again.Error-truth) <= 0.02) {
				t.Errorf("the error is %v, and CompareLazy finds %v", truth, again.Error)
			}
		})
	}
}

// The reference's own error adds a little. Over 40 samples the ratio was 1.028 with a deviation of 0.008, so
// the limits are six deviations out: under once in a million, if the ratio is about normal.
func TestAnEstimatedErrorIsNearTheTrueOne(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, x := range []dense.Matrix{fixtures.Cloud("normal", lazyNodes, 10), clumps()} {
		rows, whole := kernelOf(x)
		g, o := lazy.New(&watched{Rows: rows, t: t, cost: 2 * mostMeasuredCost}), budget(20*lazyNodes)
		s := fixtures.Must(OfLazy(job.New(2, 1), g, o))
		truth := trueError(whole, s)
		if ratio := *s.Epsilon / truth; !s.Estimated || s.EpsilonBound != nil || !(ratio > 0.98 && ratio < 1.08) {
			t.Errorf("the error is %v, given as %v in %+v", truth, *s.Epsilon, s)
		}
		o.MeasureWhole = true
		measured := fixtures.Must(OfLazy(job.New(2, 1), g, o))
		if measured.Estimated || measured.EpsilonBound == nil || !(math.Abs(*measured.Epsilon-truth) <= 0.02) {
			t.Errorf("the error is %v, measured as %v in %+v", truth, *measured.Epsilon, measured)
		}
	}
}

func TestThreadsChangeNoLazySample(t *testing.T) {
	rows, _ := kernelOf(clumps())
	costs := []float64{2 * mostMeasuredCost, 0}
	if testing.Short() {
		costs = costs[:1] // measuring takes the same scans, fifty times
	}
	for _, cost := range costs {
		run := func(threads int, seed int64) []any {
			j := job.New(threads, seed)
			s := fixtures.Must(OfLazy(j, lazy.New(&watched{Rows: rows, t: t, cost: cost}), budget(10*lazyNodes)))
			return []any{s.Graph.Edges(j), s.Epsilon, s.EpsilonBound}
		}
		one := run(1, 5)
		if !reflect.DeepEqual(one, run(2, 5)) {
			t.Errorf("at the cost %v, the thread count changes the result", cost)
		}
		if cost > 0 && reflect.DeepEqual(one[0], run(2, 6)[0]) {
			t.Error("the seed does not change the sample")
		}
	}
}

// An unbiased uniform sample has a spanning tree at its own weights, and one factor on every other edge.
// The scans' weights would miss both by float32's rounding.
func TestKeptWeightsAreExact(t *testing.T) {
	rows, whole := kernelOf(fixtures.Cloud("offset", lazyNodes, 10))
	j, o := job.New(2, 1), budget(20*lazyNodes)
	o.Method, o.MatchDegrees, o.Measure = "uniform", false, false
	edges := fixtures.Must(OfLazy(j, lazy.New(&watched{Rows: rows, t: t}), o)).Graph.Edges(j)
	certain, factor := 0, 0.0
	for k, u := range edges.U {
		ratio := edges.W[k] / whole.Weight(u, edges.V[k])
		if math.Abs(ratio-1) < 1e-12 {
			certain++
		} else if factor == 0 {
			factor = ratio
		} else if !(math.Abs(ratio/factor-1) < 1e-12) {
			t.Fatalf("an edge has %v times its weight, and another %v", ratio, factor)
		}
	}
	// The threshold has a relative deviation of 1/√edges, and strays by five of those once in a million.
	drawn := float64(edges.Len() - certain)
	want := float64(whole.NumEdges()-certain) / drawn
	if certain != lazyNodes-1 || math.Abs(factor/want-1) > 5/math.Sqrt(drawn) {
		t.Errorf("%d edges are certain, and the others have the factor %v, want about %v", certain, factor, want)
	}
}

func TestCancellingStopsALazyScan(t *testing.T) {
	rows, _ := kernelOf(clumps())
	for scan := int32(1); scan <= 8; scan++ {
		j, g := job.New(2, 1), lazy.New(&watched{Rows: rows, t: t, cancelAt: scan})
		err := j.Run(func() error {
			_, err := OfLazy(j, g, budget(10*lazyNodes))
			return err
		})
		if fault.KindOf(err) != fault.Cancelled {
			t.Errorf("cancelling scan %d gave %v", scan, err)
		}
		// The graph outlives the call, and must not keep half a census.
		if edges, want := g.Census(job.New(2, 1)).Edges, (lazyNodes-1)*(lazyNodes-2)/2; edges != want {
			t.Errorf("after cancelling scan %d there are %d edges, want %d", scan, edges, want)
		}
	}
}
