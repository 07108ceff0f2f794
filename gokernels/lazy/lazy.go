package lazy

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

const (
	// FewEdges take some tens of megabytes, and are always better stored than made again.
	FewEdges = 1 << 20
	// A call that needs every edge forms a lazy graph of up to this many, which takes about 900 MB.
	mostFormedEdges = 1 << 24
)

// Rows is one form of lazy graph. Its scans number the nodes in an order of its own, and their weights
// may have float32's precision.
type Rows interface {
	graph.Source
	// Order returns the caller's number for each of the scans' nodes, or nil if they are the same.
	Order() []int32
	// Weigh sets the weights of some edges, exactly.
	Weigh(j *job.Job, edges graph.Edges)
	// Cost returns about the work of a scan that finds so many edges, in visits to an edge.
	Cost(edges int) float64
}

// Graph is a graph whose rows are made on demand. It is safe for concurrent use.
type Graph struct {
	Rows
	Names graph.Names

	// form, if not nil, makes the stored graph more quickly than a scan does.
	form func(j *job.Job) (*graph.Graph, error)
	// held says that the caller holds every weight already, so that a stored copy is never out of the question.
	held bool

	mu     sync.Mutex
	census *Census
}

// New returns the graph of some rows.
func New(rows Rows) *Graph { return &Graph{Rows: rows} }

// Census is what a first scan learns.
type Census struct {
	Degrees []float64 // in the scans' order
	Edges   int
}

// Census returns the degrees and the number of edges, which it finds once.
func (g *Graph) Census(j *job.Job) *Census {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.census != nil {
		return g.census
	}
	n := g.NumNodes()
	sums := graph.Accumulate(j, g, "finding the degrees", n+1, func(run *graph.Run, sums []float64) {
		for k, w := range run.Weights[:len(run.Neighbors)] {
			sums[run.Neighbors[k]] += w
		}
		sums[run.U] += floats.Sum(run.Weights)
		sums[n] += float64(len(run.Neighbors))
	})
	if slices.Contains(sums, math.Inf(1)) {
		panic(fault.Invalidf("the weights at a node sum to infinity; scale them down"))
	}
	g.census = &Census{sums[:n], int(sums[n])}
	return g.census
}

// Held reports whether the caller holds every weight already, as in a dense matrix.
func (g *Graph) Held() bool { return g.held }

// Form returns the graph stored, with exact weights, if it fits in memory.
func (g *Graph) Form(j *job.Job) (*graph.Graph, error) {
	if g.form != nil {
		return g.form(j)
	}
	const bytesPerEdge = 56 // the stripes' lists, their union, and the rows
	if err := job.Fits(bytesPerEdge*float64(g.Census(j).Edges), "storing the whole graph"); err != nil {
		return nil, err
	}
	edges := graph.Collect(j, g, "forming the graph", func(run *graph.Run, kept *graph.Edges) {
		for k, v := range run.Neighbors {
			kept.Add(int32(run.U), v, run.Weights[k])
		}
	})
	g.Weigh(j, edges)
	if order := g.Order(); order != nil {
		edges.U, edges.V = array.Pick(order, edges.U), array.Pick(order, edges.V)
	}
	return graph.FromEdges(j, g.NumNodes(), edges, graph.Agree)
}

// FormIfSmall is Form for a call that needs every edge. It refuses a graph that should be sparsified.
func (g *Graph) FormIfSmall(j *job.Job) (*graph.Graph, error) {
	if !g.held && g.Census(j).Edges > mostFormedEdges {
		return nil, fault.New(fault.TooLarge, "the graph is lazy, with %d edges, and this call needs them all in memory; "+
			"sparsify it first, with the method \"resistance\" or \"uniform\", and pass the result", g.Census(j).Edges)
	}
	return g.Form(j)
}

// ToCaller returns a graph on the scans' nodes with the caller's numbers and names.
func (g *Graph) ToCaller(j *job.Job, sample *graph.Graph) (_ *graph.Graph, err error) {
	if order := g.Order(); order != nil {
		if sample, err = sample.Renamed(j, order); err != nil {
			return nil, err
		}
	}
	sample.Names = g.Names
	return sample, nil
}

// FromCaller returns a graph on the caller's nodes with the scans' numbers.
func (g *Graph) FromCaller(j *job.Job, other *graph.Graph) (*graph.Graph, error) {
	if g.Order() == nil {
		return other, nil
	}
	positions := job.Make[int32](g.NumNodes())
	for at, node := range g.Order() {
		positions[node] = int32(at)
	}
	return other.Renamed(j, positions)
}
