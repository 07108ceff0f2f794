package contract

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/spectra/walks"
)

// sweep is one pass over the roots of a side, which fills some closures.
type sweep struct {
	root     uint8
	fields   []field
	closures []pairing
	products []int         // the fields that are products
	labels   []walks.Label // the distinct right factors of the products

	// Every field is read only within radius of the root, and the products
	// cross only the entries of vertices within scanned of it.
	radius, scanned int
}

// field is a node whose field operands are positions in its sweep.
type field struct {
	node
	extent int   // the distance from the root beyond which it is zero or unread
	factor int   // a product's position in labels
	cone   []int // what a product's operand needs, back to earlier products

	symmetric bool // whether a product equals its transpose
}

// pairing sums the entrywise product of two fields into a vector.
type pairing struct{ vector, a, b int }

func newSweep(nodes []node, closures []int) *sweep {
	s := &sweep{root: nodes[closures[0]].root}
	var operands []int
	for _, id := range closures {
		operands = append(operands, nodes[id].operands()...)
	}
	ids := reachable(nodes, operands, func(n node) bool { return n.op == lift })
	position := func(id int) int {
		at, _ := slices.BinarySearch(ids, id)
		return at
	}
	for at, id := range ids {
		f := field{node: nodes[id]}
		switch f.op {
		case hadamard:
			f.a, f.b = position(f.a), position(f.b)
		case product:
			for _, needed := range reachable(nodes, []int{f.a}, func(n node) bool { return n.op != hadamard }) {
				f.cone = append(f.cone, position(needed))
			}
			if !slices.Contains(s.labels, f.label) {
				s.labels = append(s.labels, f.label)
			}
			f.a, f.factor = position(f.a), slices.Index(s.labels, f.label)
			f.symmetric = f.root == f.side && isPalindrome(chain(nodes, id))
			s.products = append(s.products, at)
		}
		s.fields = append(s.fields, f)
	}
	for _, id := range closures {
		s.closures = append(s.closures, pairing{id, position(nodes[id].a), position(nodes[id].b)})
	}
	s.findExtents()
	return s
}

// chain spells a field as a product of sparse and diagonal matrices, with their
// sides left out. It is nil if the field is no such product.
func chain(nodes []node, id int) (links []node) {
	switch n := nodes[id]; n.op {
	case row:
		return []node{{op: row, label: n.label}}
	case product:
		links = chain(nodes, n.a)
		if links != nil {
			return append(links, node{op: row, label: n.label})
		}
	case hadamard:
		if nodes[n.a].op == lift {
			n.a, n.b = n.b, n.a
		}
		links = chain(nodes, n.a)
		if links != nil && nodes[n.b].op == lift {
			return append(links, node{op: lift, a: nodes[n.b].a})
		}
	}
	return nil
}

func isPalindrome(links []node) bool {
	reversed := slices.Clone(links)
	slices.Reverse(reversed)
	return links != nil && slices.Equal(links, reversed)
}

// findExtents goes forwards for how far each field reaches, and backwards for
// how far it is read.
func (s *sweep) findExtents() {
	reach := make([]int, len(s.fields))
	for at, f := range s.fields {
		switch f.op {
		case row:
			reach[at] = 1
		case lift:
			reach[at] = math.MaxInt
		case hadamard:
			reach[at] = min(reach[f.a], reach[f.b])
		case product:
			reach[at] = reach[f.a] + 1
		}
	}
	read := func(at, distance int) {
		s.fields[at].extent = max(s.fields[at].extent, min(distance, reach[at]))
	}
	for _, c := range s.closures {
		read(c.a, reach[c.b])
		read(c.b, reach[c.a])
	}
	for at := len(s.fields) - 1; at >= 0; at-- {
		f := s.fields[at]
		s.radius = max(s.radius, f.extent)
		switch f.op {
		case hadamard:
			read(f.a, f.extent)
			read(f.b, f.extent)
		case product:
			read(f.a, f.extent+1)
			s.scanned = max(s.scanned, min(f.extent, reach[f.a]))
		}
	}
}
