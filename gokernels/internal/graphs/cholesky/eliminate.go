package cholesky

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// A node with at most this many neighbours leaves its whole clique. On the graphs of bench/solver.py
// that saves up to a quarter of the steps; at 6 the fill of a cubic lattice costs more than it saves.
const exactDegree = 4

type node struct {
	merged float64 // its weight to the node in hand, while parallel links are summed
	rank   uint32  // its place in the order of elimination
	fill   list    // the edges that elimination has added between it and later nodes
}

// network is the graph that remains. The order being fixed, only the earlier end of an edge needs
// to know of it, and the original edges are read from the graph when their turn comes.
type network struct {
	graph  *graph.Graph
	scale  float64
	nodes  []node
	ground []float64 // each node's weight to the ground; nil for none
	key    random.Key
}

func newNetwork(g *graph.Graph, shift []float64, scale float64) *network {
	n := g.NumNodes()
	w := &network{graph: g, scale: scale, nodes: job.Make[node](n), key: random.New(0, "cholesky")}
	if shift != nil {
		w.ground = job.Make[float64](n)
	}
	for u, weight := range shift {
		if weight > 0 {
			w.ground[u] = newLink(weight, 0).weight()
		}
	}
	return w
}

// rank numbers nodes in order, from first on.
func (w *network) rank(order []int32, first int) {
	for place, u := range order {
		w.nodes[u].rank = uint32(first + place)
	}
}

// eliminator removes nodes from a network, and records them as columns.
type eliminator struct {
	*network
	arena
	sorter
	rows    *graph.Rows
	columns columns
	sampled bool // some clique was replaced by a tree

	star  []link    // the neighbours of the node in hand,
	sums  []float64 // and the running total of their weights, lightest first
	guide guide
}

// newEliminator returns one with about the room that the nodes [lo, hi) need.
func newEliminator(j *job.Job, whole *network, lo, hi int) *eliminator {
	edges := (whole.graph.Offsets[hi] - whole.graph.Offsets[lo]) / 2
	return &eliminator{network: whole, rows: whole.graph.AllRows(), columns: columns{slabEntries: edges},
		arena: arena{job: j, words: job.Grow([]link{}, edges/2+3*(hi-lo))}}
}

// takeFill empties the lists of the given nodes, and returns their edges.
func (e *eliminator) takeFill(nodes []int32) (fill graph.Edges) {
	for _, u := range nodes {
		e.job.Check()
		e.star = e.drain(e.nodes[u].fill, e.star[:0])
		e.nodes[u].fill = 0
		for _, edge := range e.star {
			fill.Add(u, edge.to(), edge.weight())
		}
	}
	return fill
}

// run eliminates the given nodes in turn, and returns their columns.
func (e *eliminator) run(j *job.Job, order []int32) []lanes.Piece {
	const reportEvery = 1 << 12
	for done, u := range order {
		j.Check()
		if done%reportEvery == 0 {
			j.Report("factoring", float64(done)/float64(len(order)))
		}
		e.eliminate(u, len(order)-done)
	}
	return e.columns.take()
}

// detach returns the neighbours that u has left, each once: the later ones of the graph, and those of its fill.
func (e *eliminator) detach(u int32) []link {
	nodes, scale := e.nodes, e.scale
	row, weights := e.rows.Row(int(u))
	star := array.Resize(&e.star, len(row))
	count, rank := 0, uint64(nodes[u].rank)
	for k, v := range row {
		star[count] = newLink(weights[k]*scale, v)
		count += int((rank - uint64(nodes[v].rank)) >> 63)
	}
	if nodes[u].fill == 0 {
		return star[:count]
	}
	star = e.drain(nodes[u].fill, star[:count])
	e.star, count = star, 0
	for _, edge := range star {
		other := &nodes[edge.to()]
		star[count] = edge
		count += int((math.Float64bits(other.merged) - 1) >> 63) // 1 if it is new
		other.merged += edge.weight()
	}
	for i, edge := range star[:count] {
		other := &nodes[edge.to()]
		star[i] = newLink(other.merged, edge.to())
		other.merged = 0
	}
	return star[:count]
}

// eliminate records a node's column, the first of left to come, and passes its weights on to its neighbours.
func (e *eliminator) eliminate(u int32, left int) {
	star := e.detach(u)
	if len(star) == 1 && e.ground == nil {
		e.eliminateLeaf(u, star[0], left)
		return
	}
	star = e.sorted(star)
	sums, total := array.Resize(&e.sums, len(star)), 0.0
	for i, edge := range star {
		total += edge.weight()
		sums[i] = total
	}
	ground := 0.0
	if e.ground != nil {
		ground = e.ground[u]
	}
	inverse := 1 / (total + ground)
	if inverse > math.MaxFloat64 {
		inverse = 0
	}
	entries := e.columns.add(lanes.Column{Node: u, Count: int32(len(star)), InversePivot: inverse}, left)
	given := int32(0)
	for i, edge := range star {
		// Shares are multiples of 2^-24 that sum to 1 exactly: no flow is lost in float32.
		upTo := int32(sums[i]*inverse*0x1p24 + 0.5)
		entries[i] = lanes.Entry{Node: edge.to(), Share: float32(upTo-given) * 0x1p-24}
		given = upTo
	}
	if ground > 0 {
		for _, edge := range star {
			// The larger factor of a product takes the inverse, as the smaller one's share may underflow.
			e.ground[edge.to()] += max(ground, edge.weight()) * inverse * min(ground, edge.weight())
		}
	}
	if len(star) <= exactDegree {
		e.addClique(star, inverse)
	} else {
		e.addTree(star, sums, inverse, e.key.Bits(uint64(u)))
	}
}

// eliminateLeaf is eliminate for a node that passes all of its flow along one edge.
func (e *eliminator) eliminateLeaf(u int32, edge link, left int) {
	column := lanes.Column{Node: u, Count: 1, InversePivot: 1 / edge.weight()}
	entry := lanes.Entry{Node: edge.to(), Share: 1}
	if column.InversePivot > math.MaxFloat64 {
		column.InversePivot, entry.Share = 0, 0
	}
	e.columns.add(column, left)[0] = entry
}

// addClique adds the edges that exact elimination leaves between a node's neighbours.
func (e *eliminator) addClique(star []link, inverse float64) {
	for i, light := range star {
		for _, heavy := range star[i+1:] {
			e.join(light.to(), heavy.to(), heavy.weight()*inverse*light.weight())
		}
	}
}

// addTree adds a random tree with the clique's expectation: one edge from each neighbour stands
// for those to all heavier ones.
func (e *eliminator) addTree(star []link, sums []float64, inverse float64, draw uint64) {
	last := len(star) - 1
	e.sampled = true
	e.guide.index(sums)
	for i, edge := range star[:last] {
		// Steps of the golden ratio spread the choices more evenly than independent draws.
		draw += 0x9e3779b97f4a7c15
		rest := sums[last] - sums[i]
		chosen := max(e.guide.firstAbove(sums, sums[i]+rest*(float64(int64(draw>>11))*0x1p-53)), i+1)
		e.join(edge.to(), star[chosen].to(), rest*inverse*edge.weight())
	}
}

// join adds an edge to the list of its earlier end.
func (e *eliminator) join(u, v int32, weight float64) {
	swap := (u ^ v) & int32((int64(e.nodes[v].rank)-int64(e.nodes[u].rank))>>63)
	earlier := &e.nodes[u^swap]
	earlier.fill = e.add(earlier.fill, newLink(weight, v^swap))
}
