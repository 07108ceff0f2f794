package walks

import "specsketch/gokernels/job"

// Shape is a class of closed walks that differ only in the names of their
// vertices and the order of their steps.
type Shape struct {
	Graph
	Length int
	Walks  float64 // the partitions of the positions that have this shape
}

// Shapes returns the shapes of the closed walks of a length. With bipartite
// set, a walk starts at a row and alternates between rows and columns.
//
// tr(M^length) is the sum over shapes of Walks times the shape's sum over all
// placements on distinct vertices.
func Shapes(j *job.Job, length int, bipartite bool) []Shape {
	var shapes []Shape
	known := map[Key]int{}
	together := func(u, v int) bool { return !bipartite || (u-v)%2 == 0 }
	partitions(length, together, func(block []int, blocks int) {
		j.Check()
		g := traced(block, blocks, bipartite)
		key := g.Key()
		if _, ok := known[key]; !ok {
			known[key] = len(shapes)
			shapes = append(shapes, Shape{Graph: g, Length: length})
		}
		shapes[known[key]].Walks++
	})
	return shapes
}

// Cycle returns the shape of the walks that visit no vertex twice.
func Cycle(length int) Shape {
	visits := make([]int, length)
	for i := range visits {
		visits[i] = i
	}
	return Shape{Graph: traced(visits, length, false), Length: length, Walks: 1}
}

// traced returns the graph that a closed walk leaves behind.
func traced(visits []int, size int, bipartite bool) Graph {
	g := Graph{Size: size}
	for step, u := range visits {
		v := visits[(step+1)%len(visits)]
		label := Label{Power: g.Edge[u][v].Power + 1, Weight: 1}
		g.Edge[u][v], g.Edge[v][u], g.Copies[u] = label, label, 1
		if bipartite {
			g.Side[u] = uint8(step % 2)
		}
	}
	return g
}

// Census returns the vertices on each side, and the distinct edges and loops.
func (g *Graph) Census() (vertices [2]int, edges, loops int) {
	for u := range g.Size {
		vertices[g.Side[u]]++
		if g.Edge[u][u].Present() {
			loops++
		}
		for v := range u {
			if g.Edge[u][v].Present() {
				edges++
			}
		}
	}
	return vertices, edges, loops
}

// partitions visits each partition of n items whose blocks hold only pairs
// that may be together. block[i] is the block of item i.
func partitions(n int, together func(u, v int) bool, visit func(block []int, blocks int)) {
	block := make([]int, n)
	var place func(item, blocks int)
	place = func(item, blocks int) {
		if item == n {
			visit(block, blocks)
			return
		}
		barred := 0
		for earlier := range item {
			if !together(earlier, item) {
				barred |= 1 << block[earlier]
			}
		}
		for b := 0; b <= blocks; b++ {
			if barred>>b&1 == 0 {
				block[item] = b
				place(item+1, max(blocks, b+1))
			}
		}
	}
	place(0, 0)
}
