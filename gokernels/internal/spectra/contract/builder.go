package contract

import (
	"slices"

	"specsketch/gokernels/internal/spectra/walks"
)

// builder collects nodes, each distinct one once. It holds the nodes of
// rejected alternatives too; schedule leaves those out.
type builder struct {
	Program
	known    map[node]int
	level    []int   // how many sweeps must precede each node
	products [][]int // the products that each node needs within its sweep
	users    []int   // how many chosen closures need each product
	offers   []int   // how many alternatives could use it
}

func newBuilder() *builder { return &builder{known: map[node]int{}} }

func (b *builder) add(n node) int {
	if id, ok := b.known[n]; ok {
		return id
	}
	id, level := len(b.nodes), 0
	var products []int
	for _, operand := range n.operands() {
		level = max(level, b.level[operand])
		if b.nodes[operand].isField() {
			products = append(products, b.products[operand]...)
		}
	}
	switch n.op {
	case closure:
		level++
	case product:
		products = append(products, id)
	}
	slices.Sort(products)
	b.known[n], b.nodes, b.level = id, append(b.nodes, n), append(b.level, level)
	b.products, b.users, b.offers = append(b.products, slices.Compact(products)), append(b.users, 0), append(b.offers, 0)
	return id
}

// vector returns the entrywise product of some vectors.
func (b *builder) vector(factors []int) int {
	if len(factors) == 0 {
		return b.add(node{op: ones})
	}
	return b.fold(node{op: times}, slices.Sorted(slices.Values(factors)))
}

func (b *builder) fold(step node, factors []int) int {
	step.a = factors[0]
	for _, step.b = range factors[1:] {
		step.a = b.add(step)
	}
	return step.a
}

// factorsAt returns the fields whose product sums, for each place of root and
// of v, the part of a tree that lies beyond v as seen from parent.
func (b *builder) factorsAt(g *subgraph, root, v, parent int) []int {
	at := func(op operation, label walks.Label, operand int) int {
		return b.add(node{op: op, label: label, root: g.Side[root], side: g.Side[v], a: operand})
	}
	var factors []int
	if len(g.weights[v]) > 0 {
		factors = append(factors, at(lift, walks.Label{}, b.vector(g.weights[v])))
	}
	for u := range members(g.neighbours(v)) {
		switch u {
		case root:
			factors = append(factors, at(row, g.Edge[v][u], 0))
		case parent:
		default:
			beyond := b.fold(node{op: hadamard, root: g.Side[root], side: g.Side[u]}, b.factorsAt(g, root, u, v))
			factors = append(factors, at(product, g.Edge[v][u], beyond))
		}
	}
	slices.Sort(factors)
	return factors
}

// closeAt returns the vector, over the places of root, that sums the tree
// containing meeting. The tree's branches are multiplied out towards meeting.
func (b *builder) closeAt(g *subgraph, root, meeting int) int {
	factors := b.factorsAt(g, root, meeting, -1)
	step := node{op: hadamard, root: g.Side[root], side: g.Side[meeting]}
	last := len(factors) - 1
	return b.add(node{op: closure, root: step.root, side: step.side, a: b.fold(step, factors[:last]), b: factors[last]})
}

// price is what a closure would add to the program, in matrix products.
// Products that many alternatives share are a little cheaper; those rooted at
// the columns, the longer side, or in a later sweep are dearer.
func (b *builder) price(id int) (price float64) {
	for _, needed := range b.products[id] {
		if b.users[needed] == 0 {
			price += 1 + 1/float64(1+b.offers[needed])
		}
		price += 0.01 + float64(b.level[id]-1)
	}
	return price * float64(1+3*b.nodes[id].root)
}

// use records one user more, or fewer, for the products of a closure.
func (b *builder) use(id, change int) {
	for _, needed := range b.products[id] {
		b.users[needed] += change
	}
}
