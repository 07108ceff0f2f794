package cholesky

import (
	"math"
	"math/bits"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// link is one end of an edge: the upper half of its weight's bits, and then the
// other node. Links order by weight. Rounding to 20 bits also makes the factor the
// same when all weights are multiplied by a constant.
type link uint64

func newLink(weight float64, to int32) link {
	return link(max((math.Float64bits(weight)+1<<31)>>32, 1)<<32 | uint64(to))
}

func (l link) weight() float64 { return math.Float64frombits(uint64(l) >> 32 << 32) }
func (l link) to() int32       { return int32(l) }

type node struct {
	start, length, capacity uint32 // of its list, which may still link to nodes that are gone
	degree                  int32  // live links, parallel ones included
	slot                    int32  // its place among the neighbours being merged
	ground                  float64
}

// network is the multigraph that remains.
type network struct {
	nodes []node
	gone  []bool
	job   *job.Job
}

// lists holds the links of some of a network's nodes.
type lists struct {
	*network
	arena []link
	free  [33][]uint32 // free[c] lists unused blocks of at least 2^c links
}

func roomFor(links int) int { return links + links/2 + 1 }

// listsOf returns the lists of the nodes [lo, hi) of a graph.
func listsOf(j *job.Job, whole *network, g *graph.Graph, lo, hi int, shift []float64, scale float64) lists {
	l := lists{network: whole, arena: job.GrowOwn(j, []link{}, (roomFor(g.Offsets[hi]-g.Offsets[lo])+hi-lo)*2)}
	rows := g.AllRows()
	for u := lo; u < hi; u++ {
		j.Check()
		neighbors, weights := rows.Row(u)
		own := &l.nodes[u]
		own.length = uint32(len(neighbors))
		own.capacity = uint32(roomFor(len(neighbors)))
		own.degree = int32(len(neighbors))
		own.start = l.extend(own.capacity)
		for k, v := range neighbors {
			l.arena[int(own.start)+k] = newLink(weights[k]*scale, v)
		}
		if shift != nil && shift[u] > 0 {
			own.ground = newLink(shift[u], 0).weight()
		}
	}
	return l
}

// adopt takes over the lists of the live nodes in [lo, hi), and appends those to live.
func (l *lists) adopt(from *lists, lo, hi int, live []int32) []int32 {
	for u := lo; u < hi; u++ {
		if own := &l.nodes[u]; !l.gone[u] {
			links := from.prune(own)
			own.capacity = uint32(roomFor(len(links)))
			own.start = l.extend(own.capacity)
			copy(l.arena[own.start:], links)
			live = append(live, int32(u))
		}
	}
	return live
}

func (l *lists) of(n *node) []link { return l.arena[n.start : n.start+n.length] }

func (l *lists) extend(size uint32) (start uint32) {
	end := len(l.arena)
	if end+int(size) > math.MaxUint32 {
		panic(fault.New(fault.TooLarge, "the factor needs more than 2^32 links; sparsify the graph first"))
	}
	l.arena = job.GrowOwn(l.job, l.arena, int(size))[:end+int(size)]
	return uint32(end)
}

func (l *lists) release(n *node) {
	if class := bits.Len32(n.capacity) - 1; class >= 4 {
		l.free[class] = append(l.free[class], n.start)
	}
}

// prune drops the links to nodes that are gone, and returns the rest.
func (l *lists) prune(n *node) []link {
	links, kept := l.of(n), 0
	for _, edge := range links {
		links[kept] = edge
		if !l.gone[edge.to()] {
			kept++
		}
	}
	n.length = uint32(kept)
	return links[:kept]
}

// add gives a node one more link.
func (l *lists) add(n *node, edge link) {
	if n.length == n.capacity {
		l.makeRoom(n)
	}
	l.arena[n.start+n.length] = edge
	n.length++
	n.degree++
}

func (l *lists) makeRoom(n *node) {
	links := l.prune(n)
	if n.length+n.length/4 < n.capacity {
		return
	}
	l.release(n)
	class := max(bits.Len32(n.length+n.length/2), 4)
	n.capacity = 1 << class
	if len(l.free[class]) > 0 {
		last := len(l.free[class]) - 1
		n.start, l.free[class] = l.free[class][last], l.free[class][:last]
	} else {
		n.start = l.extend(n.capacity)
	}
	copy(l.arena[n.start:], links)
}
