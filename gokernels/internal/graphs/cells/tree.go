package cells

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const (
	// FewDimensions is the most in which boxes rule out much. In more, nearly all boxes are near each other.
	FewDimensions = 8
	// A small leaf has a tight box, and a large one makes a quick product.
	smallLeaf, LargestLeaf = 96, 256
	// Below this depth a node is split at its median, which bounds the depth for any spread of points.
	midpointDepth = 64
	// In many dimensions the widest coordinate is judged from so many points.
	widthSample = 32
)

// Node is a box of a Tree, which holds the cells [First, End). A leaf holds one.
type Node struct {
	First, End  int
	Left, Right *Node // nil in a leaf
	low, high   []float64
	axis        int
	split       float64 // the least coordinate of Right on the axis
	members     []int32
}

// Tree is a k-d tree whose leaves are cells.
type Tree struct {
	*Cells
	Root   *Node
	Leaves []*Node
}

// NewTree partitions some rows of points, of which there is at least one, and reorders members. In few
// dimensions a box is cut in the middle, which gives outliers leaves of their own.
func NewTree(j *job.Job, points dense.Matrix, members []int32, unit float64) *Tree {
	t := &Tree{Root: grow(j, points, members, 0)}
	starts := []int{0}
	var number func(node *Node)
	number = func(node *Node) {
		node.First = len(t.Leaves)
		if node.Left == nil {
			t.Leaves = append(t.Leaves, node)
			starts = append(starts, starts[node.First]+len(node.members))
		} else {
			number(node.Left)
			number(node.Right)
		}
		node.End = len(t.Leaves)
	}
	number(t.Root)
	t.Cells = New(j, points, members, starts, unit)
	return t
}

func grow(j *job.Job, points dense.Matrix, members []int32, depth int) *Node {
	j.Check()
	few := points.Cols <= FewDimensions
	node := &Node{members: members}
	leaf := len(members) <= smallLeaf || !few && len(members) <= LargestLeaf
	if few || leaf {
		node.enclose(points, 1)
	} else {
		node.enclose(points, len(members)/widthSample)
	}
	if leaf {
		return node
	}
	node.axis = floats.MaxIdx(floats.SubTo(make([]float64, points.Cols), node.high, node.low))
	at := func(row int32) float64 { return points.Data[int(row)*points.Stride+node.axis] }
	cut := 0
	if few && depth < midpointDepth {
		node.split = node.low[node.axis]/2 + node.high[node.axis]/2
		for i, row := range members {
			if at(row) < node.split {
				members[i], members[cut] = members[cut], row
				cut++
			}
		}
	}
	if cut == 0 {
		slices.SortFunc(members, func(a, b int32) int { return cmp.Compare(at(a), at(b)) })
		cut = len(members) / 2
		node.split = at(members[cut])
	}
	var children [2]*Node
	halves := [2][]int32{members[:cut], members[cut:]}
	j.For(2, 1+4096/len(members), func(_, lo, hi int) {
		for side := lo; side < hi; side++ {
			children[side] = grow(j, points, halves[side], depth+1)
		}
	})
	node.Left, node.Right = children[0], children[1]
	for i := range node.low {
		node.low[i] = min(node.Left.low[i], node.Right.low[i])
		node.high[i] = max(node.Left.high[i], node.Right.high[i])
	}
	return node
}

// enclose sets the box to that of every step-th member.
func (n *Node) enclose(points dense.Matrix, step int) {
	first := dense.Row(points, int(n.members[0]))
	n.low, n.high = slices.Clone(first), slices.Clone(first)
	for at := step; at < len(n.members); at += step {
		for i, value := range dense.Row(points, int(n.members[at])) {
			if value < n.low[i] {
				n.low[i] = value
			} else if value > n.high[i] {
				n.high[i] = value
			}
		}
	}
}

// Box returns a node, of no tree, around some rows of points.
func Box(points dense.Matrix, rows []int32) *Node {
	node := &Node{members: rows}
	node.enclose(points, 1)
	return node
}

// Size returns the number of points in the box.
func (n *Node) Size() int { return len(n.members) }

// Gap returns the squared distance between two boxes.
func (n *Node) Gap(other *Node) float64 { return n.gap(other.low, other.high) }

// GapTo returns the squared distance from the box to a point.
func (n *Node) GapTo(x []float64) float64 { return n.gap(x, x) }

func (n *Node) gap(low, high []float64) (square float64) {
	for i := range low {
		if apart := low[i] - n.high[i]; apart > 0 {
			square += apart * apart
		} else if apart := n.low[i] - high[i]; apart > 0 {
			square += apart * apart
		}
	}
	return square
}

// Locate returns the cell on whose side of every cut a point lies.
func (t *Tree) Locate(x []float64) int {
	node := t.Root
	for node.Left != nil {
		if x[node.axis] < node.split {
			node = node.Left
		} else {
			node = node.Right
		}
	}
	return node.First
}

// Walk visits the leaves in order, and skips each node that is not wanted, with all below it.
func (n *Node) Walk(wanted func(node *Node) bool, visit func(cell int)) {
	switch {
	case !wanted(n):
	case n.Left == nil:
		visit(n.First)
	default:
		n.Left.Walk(wanted, visit)
		n.Right.Walk(wanted, visit)
	}
}
