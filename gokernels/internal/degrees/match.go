// Package degrees restores a graph's weighted degrees in a sample of its edges.
package degrees

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Match rescales a sample's weights, in place, towards the given weighted degrees.
//
// An edge weighs own[k] for itself, and the rest for edges that were dropped. Only the
// rest is scaled, by s[u] s[v], so an edge that was certain to be kept (a bridge, say)
// stays as it is. A match need not exist, so s is bounded and so are the (Sinkhorn) sweeps.
func Match(j *job.Job, sample graph.Edges, own, degrees []float64, sweeps int) {
	const tolerance, bound = 1e-7, 4.0
	n := len(degrees)
	dropped, scale, carried := job.Make[float64](n), job.Make[float64](n), job.Make[float64](n)
	copy(dropped, degrees)
	for k, u := range sample.U {
		dropped[u] -= own[k]
		dropped[sample.V[k]] -= own[k]
		sample.W[k] = max(sample.W[k]-own[k], 0)
	}
	for u := range scale {
		scale[u] = 1
	}
	for sweep, moved := 0, 1.0; sweep < sweeps && moved > tolerance; sweep++ {
		j.Report("matching degrees", float64(sweep)/float64(sweeps))
		clear(carried)
		spread(j, sample, scale, carried)
		moved = 0
		for u, sum := range carried {
			if sum == 0 {
				continue
			}
			// The step is ratio^(2/3) near 1: a square root is slower, and a full step oscillates.
			ratio := max(dropped[u], 0) / (sum * scale[u])
			next := min(max(scale[u]*(1+5*ratio)/(5+ratio), 1/bound), bound)
			moved, scale[u] = max(moved, math.Abs(next-scale[u])*sum/degrees[u]), next
		}
	}
	for k, u := range sample.U {
		sample.W[k] = own[k] + sample.W[k]*scale[u]*scale[sample.V[k]]
	}
}

// spread adds the sample's adjacency matrix times x to y.
func spread(j *job.Job, sample graph.Edges, x, y []float64) {
	others, weights := sample.V[:sample.Len()], sample.W[:sample.Len()]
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
