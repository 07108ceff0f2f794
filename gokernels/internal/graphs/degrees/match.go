package degrees

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

const (
	tolerance = 1e-7 // of a sweep's relative changes, at which it is the last
	bound     = 4.0  // on a scale and its inverse
	// Edges this far below a degree are lost in its rounding, and matter only to their other ends.
	unseen = 1e-11
	// A part of a sweep has several edges for each of its sums, which have to be added up.
	edgesPerSum, mostParts = 12, 16
)

// Match rescales a sample's weights, in place, towards the given weighted degrees, and
// towards the cuts unless they are nil.
//
// An edge weighs own[k] for itself, and the rest for edges that were dropped. Only the
// rest is scaled, by s[u] s[v], so an edge that was certain to be kept (a bridge, say)
// stays as it is. A match need not exist, so s is bounded and so are the (Sinkhorn) sweeps.
func Match(j *job.Job, sample graph.Edges, own, degrees []float64, cuts *Cuts, sweeps int) {
	n := len(degrees)
	dropped := job.Make[float64](n)
	scale := job.Make[float64](n)
	// Each part of the edges has sums of its own, so the thread count changes no result.
	parts := 1 << bits.Len(uint(min(sample.Len()/(edgesPerSum*(n+1)+1<<15), mostParts-1)))
	sums := dense.New(parts, n)
	copy(dropped, degrees)
	for k, u := range sample.U {
		dropped[u] -= own[k]
		dropped[sample.V[k]] -= own[k]
		sample.W[k] = max(sample.W[k]-own[k], 0)
	}
	for u := range scale {
		scale[u] = 1
	}
	var crossing *crossings
	if cuts != nil {
		crossing = cuts.crossings(j, sample, own)
	}
	for sweep, moved := 0, 1.0; sweep < sweeps && moved > tolerance; sweep++ {
		j.Report("matching degrees", float64(sweep)/float64(sweeps))
		moved = 0
		if cuts != nil {
			moved = crossing.sweep(sample, scale, cuts.weights)
		}
		j.For(parts, 1, func(_, part, _ int) {
			clear(dense.Row(sums, part))
			addProduct(j, sample.Slice(sample.Len()*part/parts, sample.Len()*(part+1)/parts), scale, dense.Row(sums, part))
		})
		carried := dense.Row(sums, 0)
		for part := 1; part < parts; part++ {
			floats.Add(carried, dense.Row(sums, part))
		}
		for u, sum := range carried {
			moved = max(moved, rescale(&scale[u], sum, dropped[u], degrees[u]))
		}
	}
	j.For(sample.Len(), 1<<16, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			sample.W[k] = own[k] + sample.W[k]*scale[sample.U[k]]*scale[sample.V[k]]
		}
	})
}

// rescale moves a scale so that its product with carried nears dropped, and returns that
// product's change as a share of the whole.
func rescale(scale *float64, carried, dropped, whole float64) float64 {
	if carried <= unseen*whole {
		return 0
	}
	// The step is ratio^(2/3) near 1: a square root is slower, and a full step oscillates.
	old := *scale
	ratio := max(dropped, 0) / carried / old
	*scale = min(max(old*(1+5*ratio)/(5+ratio), 1/bound), bound)
	return math.Abs(*scale-old) * (carried / whole)
}

// addProduct adds the sample's adjacency matrix times x to y.
func addProduct(j *job.Job, sample graph.Edges, x, y []float64) {
	others := sample.V[:sample.Len()]
	weights := sample.W[:sample.Len()]
	for k := 0; k < len(others); {
		j.Check()
		u, sum := sample.U[k], 0.0
		for own := x[u]; k < len(others) && sample.U[k] == u; k++ {
			sum += weights[k] * x[others[k]]
			y[others[k]] += weights[k] * own
		}
		y[u] += sum
	}
}
