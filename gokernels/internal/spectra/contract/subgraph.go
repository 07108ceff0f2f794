package contract

import (
	"iter"
	"math/bits"
	"slices"

	"specsketch/gokernels/internal/spectra/walks"
)

// set is a set of a small graph's vertices, one bit each.
type set uint16

func (s set) size() int { return bits.OnesCount16(uint16(s)) }

func members(s set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; s != 0 && yield(bits.TrailingZeros16(uint16(s))); s &= s - 1 {
		}
	}
}

// subgraph is what is left of a graph. The vertices already summed over have
// become vectors that weigh the others.
type subgraph struct {
	*walks.Graph
	alive   set
	weights [walks.MaxLength][]int
}

func (g *subgraph) weigh(v, vector int) { g.weights[v] = append(slices.Clip(g.weights[v]), vector) }

func (g *subgraph) neighbours(v int) (found set) {
	for u := range members(g.alive &^ (1 << v)) {
		if g.Edge[v][u].Present() {
			found |= 1 << u
		}
	}
	return found
}

// component returns the vertices that v reaches inside a set, and the greatest
// distance to one.
func (g *subgraph) component(v int, inside set) (found set, radius int) {
	for found = 1 << v; ; radius++ {
		grown := found
		for u := range members(found) {
			grown |= g.neighbours(u) & inside
		}
		if grown == found {
			return found, radius
		}
		found = grown
	}
}

// cycles returns the number of independent cycles in a connected set.
func (g *subgraph) cycles(connected set) int {
	ends := 0
	for v := range members(connected) {
		ends += (g.neighbours(v) & connected).size()
	}
	return ends/2 - connected.size() + 1
}

// leaf returns the vertex of degree 1 with the fewest weights, or -1.
func (g *subgraph) leaf() int {
	best := -1
	for v := range members(g.alive) {
		if g.neighbours(v).size() == 1 && (best < 0 || len(g.weights[v]) < len(g.weights[best])) {
			best = v
		}
	}
	return best
}

// bestCut returns the vertex whose removal leaves the fewest cycles, and then
// has the least radius, among those that leave the graph connected.
func (g *subgraph) bestCut() (cut, radius int) {
	least := 1 << 30
	for v := range members(g.alive) {
		rest := g.alive &^ (1 << v)
		if joined, _ := g.component(bits.TrailingZeros16(uint16(rest)), rest); joined != rest {
			continue
		}
		_, reach := g.component(v, g.alive)
		if cost := (g.cycles(rest)*walks.MaxLength+reach)*2 + int(g.Side[v]); cost < least {
			least, cut, radius = cost, v, reach
		}
	}
	return cut, radius
}
