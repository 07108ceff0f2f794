package contract

import (
	"slices"

	"specsketch/gokernels/internal/spectra/walks"
)

type operation uint8

// A vector has one number per vertex. A field has one per root and vertex: it
// is a matrix that is never stored whole. B is the matrix of a node's label.
const (
	ones     operation = iota // vector of ones
	loop                      // vector of the label's diagonal
	copies                    // vector of a power of the vertex weights
	outer                     // vector a of the enclosing program
	cutRow                    // vector B[cut, :]
	times                     // vector a ∘ b
	spread                    // vector B a
	closure                   // vector of the row sums of the field a ∘ b
	row                       // field B
	lift                      // field whose every row is the vector a
	hadamard                  // field a ∘ b
	product                   // field a B
)

// node is one step of a program. Its operands precede it.
type node struct {
	op         operation
	label      walks.Label
	root, side uint8 // the sides of a field's rows and columns
	a, b       int
}

func (n node) isField() bool { return n.op >= row }

func (n node) operands() []int {
	switch n.op {
	case times, closure, hadamard:
		return []int{n.a, n.b}
	case spread, lift, product:
		return []int{n.a}
	}
	return nil
}

// total is the sum over one side of a product of vectors.
type total struct {
	output  int
	side    uint8
	factors []int
}

// Program computes the sums of a list of graphs, sharing their common parts.
// It is safe for concurrent use.
type Program struct {
	nodes       []node
	outputs     int
	totals      []total
	stages      []stage
	conditioned []*conditioned
	vectors     int // how many nodes are vectors that some output needs
}

// stage is some sweeps, and then the vectors that need no later sweep.
type stage struct {
	sweeps  []*sweep
	vectors []int
}

// Products returns the number of matrix products outside conditioned graphs.
func (p *Program) Products() (count int) {
	for _, stage := range p.stages {
		for _, sweep := range stage.sweeps {
			count += len(sweep.products)
		}
	}
	return count
}

// reachable returns, in ascending order, the nodes that the given ones need,
// themselves included. It does not look behind a node for which stop holds.
func reachable(nodes []node, from []int, stop func(node) bool) []int {
	var found []int
	seen := map[int]bool{}
	for pending := slices.Clone(from); len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[id] {
			continue
		}
		seen[id], found = true, append(found, id)
		if stop == nil || !stop(nodes[id]) {
			pending = append(pending, nodes[id].operands()...)
		}
	}
	slices.Sort(found)
	return found
}

// schedule groups the nodes that the wanted vectors need into stages.
func (p *Program) schedule(wanted, level []int) {
	var closures [][2][]int
	for _, id := range reachable(p.nodes, wanted, nil) {
		n := p.nodes[id]
		for len(p.stages) <= level[id] {
			p.stages, closures = append(p.stages, stage{}), append(closures, [2][]int{})
		}
		switch {
		case n.isField():
			continue
		case n.op == closure:
			closures[level[id]][n.root] = append(closures[level[id]][n.root], id)
		default:
			p.stages[level[id]].vectors = append(p.stages[level[id]].vectors, id)
		}
		p.vectors++
	}
	for at, sides := range closures {
		for _, ids := range sides {
			if len(ids) > 0 {
				p.stages[at].sweeps = append(p.stages[at].sweeps, newSweep(p.nodes, ids))
			}
		}
	}
}
