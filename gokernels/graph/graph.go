package graph

import (
	"math"
	"slices"
	"sync"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// A chunk of rows holds about this many entries and rows together.
const chunkWork = 1 << 16

// Graph is a symmetric adjacency matrix in compressed rows. Each row is
// sorted, and has no loop, repeat or zero.
type Graph struct {
	Offsets   []int     // row u is Neighbors[Offsets[u]:Offsets[u+1]]
	Neighbors []int32   // each edge stands in both of its rows
	Degrees   []float64 // weighted
	Names     Names
	ReadAs    string // how a file's columns were taken, where its header left a choice

	weights  matrix.Vector // absent when all weights are equal,
	uniform  []float64     // and then that weight, repeated to the longest row's length
	chunks   []int
	borrowed bool

	mu         sync.Mutex
	components *Components
	forest     *Edges
}

// Names holds the user's names for the nodes: numbers, text, or neither.
type Names struct {
	IDs  []int64
	Text []string
}

// Edges lists edges as parallel arrays. A nil W means weight 1.
type Edges struct {
	U, V []int32
	W    []float64
}

// Len returns the number of edges listed.
func (e Edges) Len() int { return len(e.U) }

// Slice returns a view of the edges [lo, hi).
func (e Edges) Slice(lo, hi int) Edges {
	e.U, e.V = e.U[lo:hi], e.V[lo:hi]
	if e.W != nil {
		e.W = e.W[lo:hi]
	}
	return e
}

// Add appends an edge to a list that has weights.
func (e *Edges) Add(u, v int32, w float64) {
	e.U, e.V, e.W = append(job.Grow(e.U, 1), u), append(job.Grow(e.V, 1), v), append(job.Grow(e.W, 1), w)
}

// Extend appends the edges of other to a list that has weights.
func (e *Edges) Extend(other Edges) {
	n := other.Len()
	e.U, e.V, e.W = append(job.Grow(e.U, n), other.U...), append(job.Grow(e.V, n), other.V...), append(job.Grow(e.W, n),
		other.W...)
}

// assemble completes a graph from canonical rows. common is the weight of
// every edge if weights is absent.
func assemble(j *job.Job, offsets []int, neighbors []int32, weights matrix.Vector, common float64) (*Graph, error) {
	n := len(offsets) - 1
	g := &Graph{Offsets: offsets, Neighbors: neighbors, weights: weights, Degrees: job.Make[float64](n),
		chunks: cutRows(offsets)}
	if weights.Absent() {
		longest := 1
		for u := range n {
			longest = max(longest, offsets[u+1]-offsets[u])
		}
		g.uniform = slices.Repeat([]float64{common}, longest)
	}
	g.ForRows(j, func(rows *Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			_, w := rows.Row(u)
			if g.uniform != nil {
				g.Degrees[u] = common * float64(len(w))
				continue
			}
			var even, odd float64
			for ; len(w) > 1; w = w[2:] {
				even, odd = even+w[0], odd+w[1]
			}
			if len(w) == 1 {
				even += w[0]
			}
			g.Degrees[u] = even + odd
		}
	})
	if u := slices.Index(g.Degrees, math.Inf(1)); u >= 0 {
		return nil, fault.Invalidf("the weights at node %d sum to infinity; scale them down", fault.Index(u))
	}
	return g, nil
}

// FromRows returns the graph that owns the given rows, which it does not check: they must
// be symmetric and sorted, with no loop, repeat or zero.
func FromRows(j *job.Job, offsets []int, neighbors []int32, weights []float64) (*Graph, error) {
	return assemble(j, offsets, neighbors, matrix.Vector{F64: weights}, 1)
}

// cutRows returns the boundaries of chunks of about equal work.
func cutRows(offsets []int) []int {
	n, cuts, start := len(offsets)-1, []int{0}, 0
	for u := 1; u <= n; u++ {
		if offsets[u]-offsets[start]+u-start >= chunkWork || u == n {
			cuts, start = append(cuts, u), u
		}
	}
	return cuts
}

// NumNodes returns the number of nodes.
func (g *Graph) NumNodes() int { return len(g.Offsets) - 1 }

// CheckSameNodes returns an error unless other has as many nodes as g.
func (g *Graph) CheckSameNodes(other *Graph) error { return CheckSameNodes(g, other) }

// CheckSameNodes returns an error unless two graphs have as many nodes.
func CheckSameNodes(g, other Source) error {
	if g.NumNodes() == other.NumNodes() {
		return nil
	}
	return fault.Invalidf("the graph has %d nodes but the other has %d; they must have the same nodes", g.NumNodes(),
		other.NumNodes())
}

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int { return len(g.Neighbors) / 2 }

// Borrowed reports whether the graph is its source matrix, entry for entry.
func (g *Graph) Borrowed() bool { return g.borrowed }

// Uniform returns the weight of every edge, if they all have the same.
func (g *Graph) Uniform() (weight float64, ok bool) {
	if g.uniform == nil {
		return 0, false
	}
	return g.uniform[0], true
}

// WeightAt returns the weight of the entry Neighbors[k].
func (g *Graph) WeightAt(k int) float64 {
	if g.uniform != nil {
		return g.uniform[0]
	}
	return g.weights.At(k)
}

// Weight returns the weight between u and v, or 0.
func (g *Graph) Weight(u, v int32) float64 {
	if k, found := slices.BinarySearch(g.Neighbors[g.Offsets[u]:g.Offsets[u+1]], v); found {
		return g.WeightAt(g.Offsets[u] + k)
	}
	return 0
}

// Weights returns the weights of all entries, perhaps as a view.
func (g *Graph) Weights() []float64 {
	if g.uniform == nil {
		return g.weights.Floats(0, len(g.Neighbors), new([]float64))
	}
	weights := job.Make[float64](len(g.Neighbors))
	for k := range weights {
		weights[k] = g.uniform[0]
	}
	return weights
}
