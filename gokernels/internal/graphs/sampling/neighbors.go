package sampling

import (
	"math"
	"slices"
	"sort"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// neighborRanking is the k-neighbours method (Sadhanala, Wang and Tibshirani 2016): each
// node draws k of its edges in proportion to weight, here without replacement, or keeps
// all if it has no more. An edge's priority is the least k at which an end draws it;
// a random fraction at each node lets k vary continuously.
type neighborRanking struct {
	key     random.Key
	degrees []float64
	depth   int // the k at which the sample is surely large enough
	offsets []int
	draws   []float64 // each node's lowest values of uniform/share, ascending
}

// NewNeighborRanking ranks enough of the edges for a sample of the given size.
func NewNeighborRanking(j *job.Job, g *graph.Graph, key random.Key, edges int) Ranking {
	n := g.NumNodes()
	r := &neighborRanking{key: key, degrees: g.Degrees, offsets: job.Make[int](n + 1)}
	layOut := func(depth int) int {
		for u := range n {
			r.offsets[u+1] = r.offsets[u] + min(depth, g.Offsets[u+1]-g.Offsets[u])
		}
		return r.offsets[n]
	}
	// At worst both ends draw every edge. The deepest draws serve only as thresholds.
	r.depth = sort.Search(n, func(depth int) bool { return layOut(depth) > 2*edges })
	r.draws = job.Make[float64](layOut(2 + r.depth))
	g.ForRows(j, func(rows *graph.Rows) {
		var all []float64
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Row(u)
			all = all[:0]
			for k, v := range neighbors {
				all = append(all, r.draw(int32(u), v, weights[k]))
			}
			smallest(all, r.draws[r.offsets[u]:r.offsets[u+1]])
		}
	})
	return r
}

// smallest fills out with the least of values, ascending, and overwrites values.
func smallest(values, out []float64) {
	// The values are in random order, so a prefix suggests a cut that leaves a few too many.
	if prefix := 8 * len(values) / max(len(out), 1); len(out) > 32 && len(values) > 4*len(out) {
		slices.Sort(values[:prefix])
		cut, kept := values[min(14, prefix-1)], 0
		for k, value := range values {
			if value <= cut {
				values[k], values[kept] = values[kept], value
				kept++
			}
		}
		if kept >= len(out) {
			values = values[:kept]
		}
	}
	slices.Sort(values)
	copy(out, values)
}

func (r *neighborRanking) draw(from, to int32, weight float64) float64 {
	return r.key.Uniform(random.Pair(from, to)) / r.share(from, weight)
}

// share returns an edge's part of a node's degree, which unlike its weight has a finite inverse.
func (r *neighborRanking) share(u int32, weight float64) float64 {
	if share := weight / r.degrees[u]; share > 1e-300 {
		return share
	}
	return 1e-300
}

func (r *neighborRanking) fraction(u int32) float64 {
	return (float64(r.key.Bits(random.Pair(u, u))>>40) + 0.5) * 0x1p-24 // few bits, so that sums are exact
}

// drawnAt returns the k at which from draws the edge, or a large number.
func (r *neighborRanking) drawnAt(from, to int32, weight float64) float64 {
	draws := r.draws[r.offsets[from]:r.offsets[from+1]]
	value := r.draw(from, to, weight)
	if value > draws[len(draws)-1] {
		return math.MaxInt32
	}
	place, _ := slices.BinarySearch(draws, value)
	return float64(place) + r.fraction(from)
}

func (r *neighborRanking) limit(float64) float64 { return float64(r.depth) }

func (r *neighborRanking) below(_ *job.Job, limit float64) finder {
	return func(run *graph.Run, found *pile[candidate]) {
		u := int32(run.U)
		for k, v := range run.Neighbors {
			w := run.Weights[k]
			if priority := min(r.drawnAt(u, v, w), r.drawnAt(v, u, w)); priority < limit {
				found.extend(1)[0] = candidate{u, v, w, priority}
			}
		}
	}
}

// A candidate's score is its priority.
func (r *neighborRanking) priority(e *candidate) float64 { return e.score }

func (r *neighborRanking) chance(e *candidate, threshold float64) float64 {
	missed := 1.0
	for _, u := range []int32{e.u, e.v} {
		own := r.draw(u, e.u^e.v^u, e.weight)
		draws := r.draws[r.offsets[u]:r.offsets[u+1]]
		taken := int(math.Ceil(threshold - r.fraction(u)))
		if taken >= len(draws) {
			return 1
		}
		// The edge has to beat the taken-th lowest of the node's other draws.
		if taken > 0 && own <= draws[taken-1] {
			missed *= 1 - min(1, draws[taken]*r.share(u, e.weight))
		} else if taken > 0 {
			missed *= 1 - min(1, draws[taken-1]*r.share(u, e.weight))
		}
	}
	if missed == 1 { // only an edge that reconnects is kept before either end draws
		return 1
	}
	return 1 - missed
}
