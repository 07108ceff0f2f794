package graph

import (
	"slices"

	"specsketch/gokernels/job"
)

// Rows is one worker's access to the rows [Lo, Hi) of a graph.
type Rows struct {
	Lo, Hi int
	Chunk  int // below NumChunks; chunks depend on the graph alone
	Worker int // below the job's Threads

	graph   *Graph
	scratch []float64
	_       [64]byte // workers do not share a cache line
}

// NumChunks returns the number of times that ForRows calls its body.
func (g *Graph) NumChunks() int { return len(g.chunks) - 1 }

// ForRows calls body in parallel on chunks of rows of about equal work.
func (g *Graph) ForRows(j *job.Job, body func(rows *Rows)) {
	workers := make([]Rows, min(j.Threads(), g.NumChunks()))
	j.For(g.NumChunks(), 1, func(worker, chunk, _ int) {
		rows := &workers[worker]
		rows.graph = g
		rows.Worker = worker
		rows.Chunk = chunk
		rows.Lo = g.chunks[chunk]
		rows.Hi = g.chunks[chunk+1]
		body(rows)
	})
}

// AllRows returns serial access to every row.
func (g *Graph) AllRows() *Rows { return &Rows{graph: g, Hi: g.NumNodes()} }

// Row returns the neighbours of u and their weights, valid until the next call.
func (r *Rows) Row(u int) (neighbors []int32, weights []float64) {
	return r.entries(r.graph.Offsets[u], r.graph.Offsets[u+1])
}

// Upper is Row for the neighbours above u, which lists each edge once.
func (r *Rows) Upper(u int) (neighbors []int32, weights []float64) {
	return r.entries(r.graph.upperStart(u), r.graph.Offsets[u+1])
}

// Last is Row for the given number of u's highest neighbours.
func (r *Rows) Last(u, count int) (neighbors []int32, weights []float64) {
	return r.entries(r.graph.Offsets[u+1]-count, r.graph.Offsets[u+1])
}

// Weights returns the weights of all the chunk's entries, the first of which is
// entry Offsets[Lo]. Where the graph is Uniform it returns that one weight.
func (r *Rows) Weights() []float64 {
	g := r.graph
	if g.uniform != nil {
		return g.uniform[:1]
	}
	return g.weights.Floats(g.Offsets[r.Lo], g.Offsets[r.Hi], &r.scratch)
}

func (r *Rows) entries(lo, hi int) ([]int32, []float64) {
	g := r.graph
	if g.uniform != nil {
		return g.Neighbors[lo:hi], g.uniform[:hi-lo]
	}
	return g.Neighbors[lo:hi], g.weights.Floats(lo, hi, &r.scratch)
}

func (g *Graph) upperStart(u int) int {
	below, _ := slices.BinarySearch(g.Neighbors[g.Offsets[u]:g.Offsets[u+1]], int32(u))
	return g.Offsets[u] + below
}

// EdgeOffsets returns, for each node u and for n, the position in Edges of the
// first edge whose lower end is at least u.
func (g *Graph) EdgeOffsets(j *job.Job) []int {
	offsets := job.Make[int](g.NumNodes() + 1)
	g.ForRows(j, func(rows *Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			offsets[u+1] = g.Offsets[u+1] - g.upperStart(u)
		}
	})
	accumulate(offsets)
	return offsets
}

// Edges lists each edge once, with u < v, sorted by u and then v.
func (g *Graph) Edges(j *job.Job) Edges {
	m, offsets := g.NumEdges(), g.EdgeOffsets(j)
	edges := Edges{U: job.Make[int32](m), V: job.Make[int32](m), W: job.Make[float64](m)}
	g.ForRows(j, func(rows *Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			neighbors, weights := rows.Upper(u)
			copy(edges.V[offsets[u]:], neighbors)
			copy(edges.W[offsets[u]:], weights)
			for k := offsets[u]; k < offsets[u+1]; k++ {
				edges.U[k] = int32(u)
			}
		}
	})
	return edges
}

// EdgeRange returns the edges [lo, hi) of Edges, given the EdgeOffsets.
func (g *Graph) EdgeRange(offsets []int, lo, hi int) Edges {
	edges := Edges{U: job.Make[int32](hi - lo), V: job.Make[int32](hi - lo), W: job.Make[float64](hi - lo)}
	rows := g.AllRows()
	first, _ := slices.BinarySearch(offsets, lo+1)
	for u, at := first-1, 0; at < hi-lo; u++ {
		neighbors, weights := rows.Upper(u)
		skipped := max(lo-offsets[u], 0)
		copy(edges.W[at:], weights[skipped:])
		for end := at + copy(edges.V[at:], neighbors[skipped:]); at < end; at++ {
			edges.U[at] = int32(u)
		}
	}
	return edges
}

// accumulate turns counts into running totals.
func accumulate(counts []int) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}
