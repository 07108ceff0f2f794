package cholesky

import (
	"math"
	"math/bits"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// The nodes of one class of degrees are taken in up to this many sweeps.
const sweeps = 64

// ordering chooses the order of elimination before any node is eliminated.
//
// Trees go first, from their leaves, which leaves no fill. The other nodes go by ascending predicted
// degree. Among like degrees an independent set goes first, and then random shares of what is left,
// so that no chain of neighbours passes its fill along. Each such sweep is in the order of memory.
type ordering struct {
	graph   *graph.Graph
	key     random.Key
	degrees []int32  // without the neighbours that were peeled; -1 for those
	places  []uint16 // a class of degrees, and a sweep
}

func newOrdering(g *graph.Graph, key random.Key) *ordering {
	n := g.NumNodes()
	return &ordering{graph: g, key: key, degrees: job.Make[int32](n), places: job.Make[uint16](n)}
}

// arrange returns in order the nodes of [lo, hi) that can be eliminated within that range, and then the
// others: its border, and the staged ones. It changes nothing outside the range.
func (o *ordering) arrange(j *job.Job, lo, hi int, staged []bool) (order, others []int32) {
	g := o.graph
	held := job.Make[bool](hi - lo)
	for u := lo; u < hi; u++ {
		o.degrees[u] = int32(g.Offsets[u+1] - g.Offsets[u])
		held[u-lo] = staged[u] || hi-lo < g.NumNodes() && !isInner(g, u, lo, hi)
	}
	order = o.peel(j, lo, held)
	core := job.Grow([]int32{}, hi-lo-len(order))
	covered := job.Make[bool](hi - lo) // next to a node of the independent set
	rows := g.AllRows()
	for u := lo; u < hi; u++ {
		j.Check()
		if o.degrees[u] < 0 {
			continue
		}
		neighbors, weights := rows.Row(u)
		o.places[u] = degreeClass(o.predictedDegree(u, neighbors, weights)) * sweeps
		if held[u-lo] || covered[u-lo] {
			o.places[u] += o.randomSweep(u)
		} else {
			for _, v := range neighbors {
				covered[int(v)-lo] = true
			}
		}
		if held[u-lo] {
			others = append(job.Grow(others, 1), int32(u))
		} else {
			core = append(core, int32(u))
		}
	}
	return o.appendInOrder(order, core), others
}

// peel returns the nodes of a range from lo on that go if leaves are removed for as long as there are any.
func (o *ordering) peel(j *job.Job, lo int, held []bool) []int32 {
	order := job.Grow([]int32{}, len(held))
	for start := range held {
		for u := lo + start; o.degrees[u] == 1 && !held[u-lo]; {
			j.Check()
			o.degrees[u] = -1
			order = append(order, int32(u))
			for _, v := range neighborsOf(o.graph, u) {
				if o.degrees[v] >= 0 {
					u = int(v)
					break
				}
			}
			o.degrees[u]--
		}
	}
	return order
}

// predictedDegree scales a node's degree by the shares of its neighbours' weight that lead to it, as it
// inherits their edges in those shares. They sum to 1 at the average node. Beside the plain degree, this
// saves a third to half of the steps on lattices with jumps in their weights.
func (o *ordering) predictedDegree(u int, neighbors []int32, weights []float64) uint32 {
	inherited := 0.0
	for k, v := range neighbors {
		inherited += weights[k] / o.graph.Degrees[v]
	}
	// The offset lies just off a half, where rounding would decide for the nodes of a regular graph.
	return uint32(min(float64(o.degrees[u])*(1+inherited)/2+0.49, math.MaxInt32))
}

// degreeClass is the degree up to 16, and then has eight classes to an octave.
func degreeClass(degree uint32) uint16 {
	dropped := max(bits.Len32(degree)-4, 0)
	return uint16(8*dropped) + uint16(degree>>dropped)
}

// randomSweep returns a sweep from 1 on. Each leaves a share 1/√2 of the nodes to the later ones.
func (o *ordering) randomSweep(u int) uint16 {
	uniform := o.key.Bits(^uint64(u)) >> 32
	return uint16(min(1+bits.LeadingZeros64(uniform*uniform), sweeps-1))
}

// appendInOrder appends arranged nodes to order by ascending place, and otherwise as they come.
func (o *ordering) appendInOrder(order, nodes []int32) []int32 {
	var last uint16
	for _, u := range nodes {
		last = max(last, o.places[u])
	}
	starts := make([]int32, last+1)
	for _, u := range nodes {
		starts[o.places[u]]++
	}
	countsToStarts(starts)
	order = job.Grow(order, len(nodes))[:len(order)+len(nodes)]
	added := order[len(order)-len(nodes):]
	for _, u := range nodes {
		start := &starts[o.places[u]]
		added[*start] = u
		*start++
	}
	return order
}

func neighborsOf(g *graph.Graph, u int) []int32 { return g.Neighbors[g.Offsets[u]:g.Offsets[u+1]] }
