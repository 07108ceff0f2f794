package resistance

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// bridgeSet holds, for each node, one more than its parent in a spanning forest if the
// edge between them is a bridge, and otherwise 0. A nil set is empty.
type bridgeSet []int32

func (b bridgeSet) has(u int, v int32) bool {
	return b != nil && (b[u] == v+1 || int(b[v]) == u+1)
}

// bridges finds the edges that lie on no cycle, by Tarjan's depth-first search.
func bridges(j *job.Job, g *graph.Graph) bridgeSet {
	type visit struct {
		node, parent, lowest int32 // lowest: the earliest node that its subtree touches
		next                 int
	}
	n := g.NumNodes()
	found, order := job.Make[int32](n), job.Make[int32](n)
	var path []visit
	clock := int32(0)
	enter := func(u, parent int32) {
		clock++
		order[u] = clock
		path = append(job.Grow(path, 1), visit{u, parent, clock, g.Offsets[u]})
	}
	for root := range int32(n) {
		if order[root] == 0 {
			enter(root, -1)
		}
		for len(path) > 0 {
			j.Check()
			top := &path[len(path)-1]
			end := g.Offsets[top.node+1]
			for ; top.next < end && order[g.Neighbors[top.next]] != 0; top.next++ {
				if v := g.Neighbors[top.next]; v != top.parent {
					top.lowest = min(top.lowest, order[v])
				}
			}
			if top.next < end {
				enter(g.Neighbors[top.next], top.node)
				continue
			}
			if top.lowest == order[top.node] {
				found[top.node] = top.parent + 1
			}
			path = path[:len(path)-1]
			if len(path) > 0 {
				path[len(path)-1].lowest = min(path[len(path)-1].lowest, top.lowest)
			}
		}
	}
	return found
}
