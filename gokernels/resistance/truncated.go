package resistance

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/eigenmap"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
	"specsketch/gokernels/solver"
)

const (
	truncatedBatch = 32 // right-hand sides to a solve
	// Solves times the graph's entries, beyond which a call would take about an hour.
	mostWork = 5e11
)

// TruncatedOptions configures TruncatedResistances.
type TruncatedOptions struct {
	Probes *int // estimate from this many random projections; nil: exact
	Tol    float64
}

// DefaultTruncatedOptions returns the defaults of TruncatedResistances.
func DefaultTruncatedOptions() TruncatedOptions {
	return TruncatedOptions{Tol: solver.DefaultTolerance}
}

// pseudoInverse is the plain Laplacian's pseudo-inverse without its lowest eigenvectors.
type pseudoInverse struct {
	j       *job.Job
	graph   *graph.Graph
	solver  *solver.Solver
	removed dense.Matrix
	tol     float64
	u, v    []int32
	sums    []float64 // for each pair
}

// Truncated returns the rank n−k resistance of each pair (u[i], v[i]): the
// sum of (x[u] − x[v])²/λ over all but the k lowest eigenpairs of L. With more than k
// components, a pair in different ones has an infinite resistance.
func Truncated(j *job.Job, g *graph.Graph, k int, u, v []int32, options TruncatedOptions) ([]float64, error) {
	n := g.NumNodes()
	if err := cmp.Or(eigenmap.CheckCount(k, n), fault.CheckFraction("tol", options.Tol)); err != nil {
		return nil, err
	}
	t := &pseudoInverse{j: j, graph: g, tol: options.Tol, u: u, v: v, sums: job.Make[float64](len(u))}
	solves, fill, gather := n, t.nodeSources, t.addNodes
	if options.Probes != nil {
		solves, fill, gather = *options.Probes, t.randomSources, t.addSquares
		if solves < 1 {
			return nil, fault.Invalidf("probes is %d; it must be at least 1", solves)
		}
	} else if len(u) <= n {
		solves, fill, gather = len(u), t.pairSources, t.addPairs
	}
	if float64(solves)*float64(len(g.Neighbors)+8*n) > mostWork {
		return nil, fault.New(fault.TooLarge, "these resistances need %d solves on %d edges, which would take hours; "+
			"ask for fewer pairs, or set probes to about 200", solves, g.NumEdges())
	}
	o := eigenmap.New(j, g, false, 0)
	pairs, err := o.Lowest(k, options.Tol)
	if err != nil {
		return nil, err
	}
	if last := pairs.Values[k-1]; last > 0 && o.Unit*pairs.Next < last*(1+1e-6) {
		j.Warnf("eigenvalues %d and %d are equal, so the resistances depend on an arbitrary choice of eigenvectors; "+
			"choose k at a gap", k, k+1)
	}
	t.removed = pairs.Vectors
	// Rounding leaves a little of the removed vectors in b. A shift that the other eigenvalues
	// do not feel keeps a nearly separate group from blowing that up.
	var shift []float64
	if small := options.Tol / 100 * o.Unit * pairs.Next; k > g.Components(j).Count() &&
		pairs.Values[g.Components(j).Count()] < small {
		shift = slices.Repeat([]float64{small}, n)
	}
	t.solver = solver.New(j, g, shift)
	for first := 0; first < solves && k < n; first += truncatedBatch {
		j.Report("solving", float64(first)/float64(solves))
		b := dense.New(n, min(truncatedBatch, solves-first))
		fill(first, b)
		x, err := t.solver.Solve(j, t.project(b), t.tol)
		if err != nil {
			return nil, err
		}
		t.project(x)
		j.For(len(u), 1<<14, func(_, lo, hi int) { gather(first, x, lo, hi) })
	}
	if options.Probes != nil {
		floats.Scale(1/float64(solves), t.sums)
	}
	components := g.Components(j)
	for i, sum := range t.sums {
		t.sums[i] = max(sum, 0)
		if components.Count() > k && components.Label[u[i]] != components.Label[v[i]] {
			t.sums[i] = math.Inf(1)
		}
	}
	return t.sums, nil
}

func (t *pseudoInverse) project(x dense.Matrix) dense.Matrix {
	dense.Gemm(t.j, blas.NoTrans, blas.NoTrans, -1, t.removed, tall.Inner(t.j, x, t.removed), 1, x)
	return x
}

// drop returns the fall of column c of x from one end of pair i to the other.
func (t *pseudoInverse) drop(x dense.Matrix, i, c int) float64 {
	return x.Data[int(t.u[i])*x.Stride+c] - x.Data[int(t.v[i])*x.Stride+c]
}

// With few pairs, each has a solve for a unit current between its ends.
func (t *pseudoInverse) pairSources(first int, b dense.Matrix) {
	for c := range b.Cols {
		dense.Row(b, int(t.u[first+c]))[c]++
		dense.Row(b, int(t.v[first+c]))[c]--
	}
}

func (t *pseudoInverse) addPairs(first int, x dense.Matrix, lo, hi int) {
	for i := max(lo, first); i < min(hi, first+x.Cols); i++ {
		t.sums[i] = t.drop(x, i, i-first)
	}
}

// With many, each node has one, and a pair's is the difference of its ends'.
func (t *pseudoInverse) nodeSources(first int, b dense.Matrix) {
	for c := range b.Cols {
		dense.Row(b, first+c)[c] = 1
	}
}

func (t *pseudoInverse) addNodes(first int, x dense.Matrix, lo, hi int) {
	for i := lo; i < hi; i++ {
		if c := int(t.u[i]) - first; c >= 0 && c < x.Cols {
			t.sums[i] += t.drop(x, i, c)
		}
		if c := int(t.v[i]) - first; c >= 0 && c < x.Cols {
			t.sums[i] -= t.drop(x, i, c)
		}
	}
}

// A current of ±√w on every edge has the covariance L, so that a squared drop has
// the resistance as its mean (Spielman and Srivastava 2011).
func (t *pseudoInverse) randomSources(first int, b dense.Matrix) {
	key := random.New(t.j.Seed(), "truncated resistances").Sub(first)
	pcg.SetSignFlows(t.j, pcg.Operator{Graph: t.graph, Scale: 1}, key, lanes.Block[float64]{Width: b.Cols, Data: b.Data})
}

func (t *pseudoInverse) addSquares(_ int, x dense.Matrix, lo, hi int) {
	for i := lo; i < hi; i++ {
		for c := range x.Cols {
			drop := t.drop(x, i, c)
			t.sums[i] += drop * drop
		}
	}
}
