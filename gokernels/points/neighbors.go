package points

import (
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/nearest"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// The weights of a neighbour graph.
const (
	Local        = "local"
	Connectivity = "connectivity"
)

// A local weight's exponent goes no further than this. An edge beyond a clump of points then still
// counts, and the weights stay within the range that the solver takes in its stride.
const steepestExponent = 12

// NeighborOptions configures NeighborGraph.
type NeighborOptions struct {
	K       int
	Metric  string
	Weights string
	Recall  float64 // the share of the true neighbours to find, where an exact search is slow; 1: all
}

// DefaultNeighborOptions returns the defaults of NeighborGraph.
func DefaultNeighborOptions() NeighborOptions {
	return NeighborOptions{K: 15, Metric: Euclidean, Weights: Local, Recall: 0.98}
}

func (o NeighborOptions) check() error {
	if o.K < 1 {
		return fault.Invalidf("k is %d; it must be at least 1", o.K)
	}
	if !(o.Recall > 0 && o.Recall <= 1) {
		return fault.Invalidf("recall is %v; it must be above 0 and at most 1", o.Recall)
	}
	return fault.CheckChoice("weights", o.Weights, Local, Connectivity)
}

// weigh returns the weight of an edge of some squared length, at the given scale.
func (o NeighborOptions) weigh(square, scale float64) float64 {
	if o.Weights == Connectivity {
		return 1
	}
	return math.Exp(-min(square/scale/scale, steepestExponent))
}

// Neighbors is a graph of nearest neighbours.
type Neighbors struct {
	Graph  *graph.Graph `ssk:"-"`
	K      int          // the neighbours of each point: as asked, or all the other points
	Recall float64      // the share of the true ones that were found, measured on a sample of the points
	Exact  bool         // they were all found
}

// NeighborGraph joins two points if either is among the K nearest to the other. A local weight is
// exp(−d²/s²), for the greater local scale s of the ends, so an outlier is held as firmly as any point.
// Duplicates are each other's nearest, in a circle. Of points at equal distances, some are chosen
// by a fixed rule.
func NeighborGraph(j *job.Job, points *matrix.Matrix, o NeighborOptions) (*Neighbors, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	x, err := read(j, points, "points", o.Metric)
	if err != nil {
		return nil, err
	}
	n := x.Rows
	k := min(o.K, n-1)
	if err := job.Fits(52*float64(n)*float64(k), "the graph of neighbours"); err != nil {
		return nil, err
	}
	d := findDistinct(j, x)
	lists, err := d.neighbors(j, k, o.Recall)
	if err != nil {
		return nil, err
	}
	scales := d.scales(lists)
	edges := graph.Edges{U: job.Make[int32](n * k), V: job.Make[int32](n * k), W: job.Make[float64](n * k)}
	j.For(n, 1024, func(_, lo, hi int) {
		for u := int32(lo); u < int32(hi); u++ {
			at := int(u) * k
			d.eachNeighbor(lists, u, k, func(v int32, square float64) {
				edges.U[at], edges.V[at], edges.W[at] = u, v, o.weigh(square, max(scales[u], scales[v]))
				at++
			})
		}
	})
	j.Report("joining the neighbours", 0)
	g, err := graph.FromEdges(j, n, edges, graph.Max)
	return &Neighbors{g, k, lists.Recall, lists.Exact}, err
}

// eachNeighbor visits the k nearest other rows to u: its duplicates, and then the nearest groups' rows.
func (d *distinct) eachNeighbor(lists *nearest.Lists, u int32, k int, visit func(v int32, square float64)) {
	for v := d.next[u]; v != u && k > 0; v, k = d.next[v], k-1 {
		visit(v, 0)
	}
	firsts, squares := lists.Of(int(d.group[u]))
	for at, v := range firsts {
		if d.group[v] == d.group[u] {
			continue
		}
		for left := d.sizes[d.group[v]]; left > 0 && k > 0; left, k = left-1, k-1 {
			visit(v, squares[at])
			v = d.next[v]
		}
	}
}
