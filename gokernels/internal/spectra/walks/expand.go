package walks

import "specsketch/gokernels/job"

// Factors says which factors of a walk's product can differ from 1. The fewer
// there are, the more sums coincide.
type Factors struct {
	Values        bool // without them, a sum counts placements
	EntryWeights  bool
	VertexWeights bool
}

// Term is a multiple of the unrestricted sum of one of an Expansion's graphs.
type Term struct {
	Graph       int
	Coefficient float64
}

// Expansion writes the sum of shape s over placements on distinct vertices as
// Terms[s], whose sums run over all placements, distinct or not.
type Expansion struct {
	Graphs []Graph
	Terms  [][]Term
}

// Expand applies Möbius inversion on the lattice of partitions of each shape's
// vertices. Edges read off-diagonal entries only, so a partition that merges
// two neighbours contributes nothing.
func Expand(j *job.Job, shapes []Shape, factors Factors) Expansion {
	expansion := Expansion{Terms: make([][]Term, len(shapes))}
	known := map[Key]int{}
	for s := range shapes {
		g := &shapes[s].Graph
		together := func(u, v int) bool { return g.Side[u] == g.Side[v] && !g.Edge[u][v].Present() }
		var terms []Term
		position := map[Key]int{}
		partitions(g.Size, together, func(block []int, blocks int) {
			j.Check()
			merged, moebius := g.quotient(block, blocks)
			merged.keep(factors)
			key := merged.Key()
			if _, ok := position[key]; !ok {
				if _, ok := known[key]; !ok {
					known[key] = len(expansion.Graphs)
					expansion.Graphs = append(expansion.Graphs, merged)
				}
				position[key] = len(terms)
				terms = append(terms, Term{Graph: known[key]})
			}
			terms[position[key]].Coefficient += moebius
		})
		expansion.Terms[s] = terms
	}
	return expansion
}

// quotient merges the vertices of each block. A block of b vertices puts the
// factor (-1)^(b-1) (b-1)! into the Möbius function.
func (g *Graph) quotient(block []int, blocks int) (merged Graph, moebius float64) {
	merged.Size, moebius = blocks, 1
	for u, a := range block {
		if merged.Copies[a] > 0 {
			moebius *= -float64(merged.Copies[a])
		}
		merged.Copies[a]++
		merged.Side[a] = g.Side[u]
		for v, b := range block[:u+1] {
			label := merged.Edge[a][b].times(g.Edge[u][v])
			merged.Edge[a][b], merged.Edge[b][a] = label, label
		}
	}
	return merged, moebius
}

// keep drops the exponents of the factors that are 1.
func (g *Graph) keep(factors Factors) {
	for u := range g.Size {
		if !factors.VertexWeights {
			g.Copies[u] = 0
		}
		for v := range g.Size {
			label := &g.Edge[u][v]
			if !factors.Values {
				label.Power = 0
			}
			if !factors.EntryWeights {
				label.Weight = min(label.Weight, 1)
			}
		}
	}
}
