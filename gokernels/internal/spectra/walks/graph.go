package walks

import (
	"bytes"
	"slices"

	"specsketch/gokernels/internal/random"
)

// MaxLength is the length of the longest walk that a Graph can hold.
const MaxLength = 10

// Label stands for an entry's value^Power · weight^Weight. A walk that crosses
// an entry m times pays its weight once, which is the label {m, 1}. The zero
// Label is no edge.
type Label struct{ Power, Weight uint8 }

// Present reports whether the label needs its entry to be observed.
func (l Label) Present() bool { return l.Weight > 0 }

func (l Label) times(m Label) Label { return Label{l.Power + m.Power, l.Weight + m.Weight} }

// Graph is a small connected graph with labelled edges and loops.
type Graph struct {
	Size   int
	Edge   [MaxLength][MaxLength]Label // symmetric, with the loops on the diagonal
	Side   [MaxLength]uint8            // 1 for a column of a rectangular matrix
	Copies [MaxLength]uint8            // the power of the vertex's own weight
}

// Key is equal for two graphs exactly if they are isomorphic.
type Key [MaxLength * (MaxLength + 3) / 2]byte

type colouring [MaxLength]uint64

// Key returns the least encoding of g over the orders that colour refinement,
// with ties broken in every way, leaves possible.
func (g *Graph) Key() Key {
	var colours colouring
	for v := range g.Size {
		colours[v] = uint64(g.vertexCode(v))<<8 | uint64(g.edgeCode(v, v))
	}
	return g.leastKey(colours)
}

func (g *Graph) vertexCode(v int) byte  { return 1 + g.Side[v] + 2*g.Copies[v] }
func (g *Graph) edgeCode(u, v int) byte { return g.Edge[u][v].Power<<4 | g.Edge[u][v].Weight }

func (g *Graph) leastKey(colours colouring) Key {
	tie, tied := g.refine(&colours)
	if !tied {
		return g.encode(&colours)
	}
	least := Key{0xff}
	for v := range g.Size {
		if colours[v] != tie {
			continue
		}
		split := colours
		split[v]++
		if key := g.leastKey(split); bytes.Compare(key[:], least[:]) < 0 {
			least = key
		}
	}
	return least
}

// refine mixes each colour with its neighbours' until no class splits, and
// returns a colour that two vertices still share, if there is one.
func (g *Graph) refine(colours *colouring) (tie uint64, tied bool) {
	for before := 0; ; {
		sorted, classes := *colours, 1
		slices.Sort(sorted[:g.Size])
		for v := 1; v < g.Size; v++ {
			if sorted[v] == sorted[v-1] {
				tie = sorted[v]
			} else {
				classes++
			}
		}
		if classes == g.Size || classes == before {
			return tie, classes < g.Size
		}
		before = classes
		old := *colours
		for u := range g.Size {
			colours[u] = random.Mix(old[u])
			for v := range g.Size {
				if g.Edge[u][v].Present() {
					colours[u] += random.Mix(old[v] ^ uint64(g.edgeCode(u, v))<<32)
				}
			}
		}
	}
}

func (g *Graph) encode(colours *colouring) (key Key) {
	var order [MaxLength]int
	for v := range g.Size {
		rank := 0
		for _, other := range colours[:g.Size] {
			if other < colours[v] {
				rank++
			}
		}
		order[rank] = v
	}
	at := 0
	for i, u := range order[:g.Size] {
		key[at] = g.vertexCode(u)
		at++
		for _, v := range order[:i+1] {
			key[at] = g.edgeCode(u, v)
			at++
		}
	}
	return key
}
