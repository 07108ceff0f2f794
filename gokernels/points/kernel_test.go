package points

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
)

// plainKernel returns a graph, and minus the logarithms of its weights by definition. A gamma of 0 means
// local scales.
func plainKernel(x dense.Matrix, gamma float64) (*lazy.Graph, func(u, v int) float64) {
	o, exponent := KernelOptions{Gamma: &gamma}, func(u, v int) float64 { return gamma * squareOf(x, u, v) }
	if gamma == 0 {
		scales := plainScales(x)
		o, exponent = KernelOptions{}, func(u, v int) float64 { return squareOf(x, u, v) / scales[u] / scales[v] }
	}
	return fixtures.Must(KernelGraph(job.New(2, 0), lend(x), o)), exponent
}

// scanned returns the weights that a scan lists, above the diagonal and in the caller's order.
func scanned(t *testing.T, g *lazy.Graph) dense.Matrix {
	weights, order := dense.New(g.NumNodes(), g.NumNodes()), g.Order()
	g.Scan(job.New(2, 0), "", func(run *graph.Run) {
		for k, other := range run.Neighbors {
			u, v := order[run.U], order[other]
			entry := &dense.Row(weights, int(min(u, v)))[max(u, v)]
			if int(other) <= run.U || *entry != 0 || !(run.Weights[k] > 0) {
				t.Errorf("the edge from %d to %d is listed wrongly, with %v", u, v, run.Weights[k])
				return
			}
			*entry = run.Weights[k]
		}
	})
	return weights
}

// tileTolerance is the most by which a scan's exponent may err: three digits are promised, and some roundings.
const tileTolerance = 5e-3

func TestKernelGraphFollowsItsDefinition(t *testing.T) {
	for _, kind := range fixtures.CloudKinds {
		for _, c := range []struct {
			n, dimensions int
			gamma         float64
		}{{1, 2, 0}, {6, 2, 0}, {300, 2, 0}, {300, 3, 0.5}, {300, 2, 3000}, {330, 20, 0}, {330, 20, 0.05}} {
			t.Run(fmt.Sprint(kind, c), func(t *testing.T) {
				g, exponent := plainKernel(fixtures.Cloud(kind, c.n, c.dimensions), c.gamma)
				rough, formed := scanned(t, g), fixtures.Must(g.Form(job.New(2, 0)))
				for v := range c.n {
					for u := range v {
						want, got, exact := exponent(u, v), dense.Row(rough, u)[v], formed.Weight(int32(u), int32(v))
						if got == 0 && exact == 0 && want > underflow-tileTolerance {
							continue
						}
						if !(math.Abs(math.Log(got)+want) <= tileTolerance && math.Abs(math.Log(exact)+want) <= 1e-11) {
							t.Fatalf("%d and %d: scanned as %v and stored as %v, want %v", u, v, got, exact, math.Exp(-want))
						}
					}
				}
			})
		}
	}
}

// resistancesFrom returns the resistance of the path from u to each node in a minimum spanning tree, which is at
// least that in the graph. It is given each node's parent, the resistance to it, and the nodes, parents first.
func resistancesFrom(u int, parents []int, steps []float64, order []int) []float64 {
	out := slices.Repeat([]float64{-1}, len(order))
	for out[u] = 0; u != order[0]; u = parents[u] {
		out[parents[u]] = out[u] + steps[u]
	}
	for _, v := range order {
		if out[v] < 0 {
			out[v] = out[parents[v]] + steps[v]
		}
	}
	return out
}

// spanningTree is Prim's method, in the form that resistancesFrom takes.
func spanningTree(n int, exponent func(u, v int) float64) (parents []int, steps []float64, order []int) {
	parents, steps, order = make([]int, n), slices.Repeat([]float64{math.Inf(1)}, n), make([]int, n)
	for v := range order {
		order[v] = v
	}
	for size := 1; size < n; size++ {
		last, best := order[size-1], size
		for at := size; at < n; at++ {
			v := order[at]
			if own := exponent(last, v); own < steps[v] {
				parents[v], steps[v] = last, own
			}
			if steps[v] < steps[order[best]] {
				best = at
			}
		}
		order[size], order[best] = order[best], order[size]
	}
	for v, own := range steps {
		steps[v] = math.Exp(own)
	}
	return parents, steps, order
}

// The leverages of the skipped edges sum to a bound on the spectral error of skipping them. Even by
// the loose resistances of a tree, it is within the 0.02 that a reported error is held to.
func TestThePrunedTreeSkipsOnlyWhatCannotMatter(t *testing.T) {
	const n = leastPruned + 104
	for _, c := range []struct {
		dimensions int
		gamma      float64
	}{{2, 20}, {3, 0}} {
		x := fixtures.Cloud("offset", n, c.dimensions)
		// A stray point and a clump hang on edges far lighter than many that are skipped.
		dense.Row(x, 0)[0], dense.Row(x, 0)[1] = 1e9-6, 1e9
		for u := 1; u < 300; u++ {
			dense.Row(x, u)[0] += 11
		}
		g, exponent := plainKernel(x, c.gamma)
		rough := scanned(t, g)
		parents, steps, order := spanningTree(n, exponent)
		skipped, leverage := 0, 0.0
		for u := range n {
			resistances := resistancesFrom(u, parents, steps, order)
			for v := u + 1; v < n; v++ {
				got, want := dense.Row(rough, u)[v], exponent(u, v)
				if got > 0 && !(math.Abs(math.Log(got)+want) <= tileTolerance) {
					t.Fatalf("%+v: %d and %d are joined by %v, want %v", c, u, v, got, math.Exp(-want))
				}
				if got == 0 && want < underflow-tileTolerance {
					skipped++
					leverage += math.Exp(-want) * resistances[v]
				}
			}
		}
		if skipped < n*n/20 || !(leverage < 0.02) {
			t.Errorf("%+v: %d edges are skipped, with a leverage of up to %v", c, skipped, leverage)
		}
	}
}

func TestAKernelKeepsItsOwnPoints(t *testing.T) {
	x := fixtures.Cloud("normal", 200, 3)
	g, _ := plainKernel(x, 1)
	want := math.Exp(-squareOf(x, 3, 150))
	clear(x.Data)
	if got := fixtures.Must(g.Form(job.New(1, 0))).Weight(3, 150); math.Abs(got-want) > 1e-12*want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGammaMustBePositiveAndFinite(t *testing.T) {
	for _, gamma := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		_, err := KernelGraph(job.New(1, 0), fixtures.Normals(10, 2), KernelOptions{Gamma: &gamma})
		if fault.KindOf(err) != fault.Invalid {
			t.Errorf("gamma %v gave %v", gamma, err)
		}
	}
}
