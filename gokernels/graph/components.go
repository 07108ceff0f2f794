package graph

import "specsketch/gokernels/job"

// Components labels the connected components, in the order of their first nodes.
type Components struct {
	Label []int32
	Size  []int
}

// Count returns the number of components, isolated nodes included.
func (c *Components) Count() int { return len(c.Size) }

// Components returns the graph's components, which it computes once.
func (g *Graph) Components(j *job.Job) *Components {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.components != nil {
		return g.components
	}
	n := g.NumNodes()
	sets := NewSets(n)
	g.JoinAbove(j, sets, 0)
	c := &Components{Label: job.Make[int32](n)}
	for u := range c.Label {
		c.Label[u] = -1
	}
	for u := range int32(n) {
		root := sets.Find(u)
		if c.Label[root] < 0 {
			c.Label[root], c.Size = int32(len(c.Size)), append(job.Grow(c.Size, 1), int(-sets[root]))
		}
		c.Label[u] = c.Label[root]
	}
	g.components = c
	return c
}

// JoinAbove joins the sets of the ends of every edge that weighs at least the threshold.
// If there are more, two edges per node find most of the largest set, whose other edges then need no visit
// (Sutton, Ben-Nun and Barak 2018).
func (g *Graph) JoinAbove(j *job.Job, sets Sets, threshold float64) {
	// join takes up to count such edges of u, from the given entry on.
	join := func(u int32, from, count int) {
		for k := from; k < g.Offsets[u+1] && count > 0; k++ {
			if threshold == 0 || g.WeightAt(k) >= threshold {
				sets.Join(u, g.Neighbors[k])
				count--
			}
		}
	}
	n := int32(g.NumNodes())
	if g.NumEdges() <= 2*g.NumNodes() {
		for u := range n {
			j.Check()
			for k := g.Offsets[u]; k < g.Offsets[u+1] && g.Neighbors[k] < u; k++ {
				if threshold == 0 || g.WeightAt(k) >= threshold {
					sets.Join(g.Neighbors[k], u)
				}
			}
		}
		return
	}
	for u := range n {
		j.Check()
		join(u, g.Offsets[u], 1)
		join(u, (g.Offsets[u]+g.Offsets[u+1])/2, 1)
	}
	giant := sets.largest()
	for u := range n {
		j.Check()
		if sets.Find(u) != sets.Find(giant) {
			join(u, g.Offsets[u], int(n))
		}
	}
}

// Sets is a union-find structure: each entry is a parent, or minus a root's size.
type Sets []int32

// NewSets returns n singletons.
func NewSets(n int) Sets {
	sets := Sets(job.Make[int32](n))
	for u := range sets {
		sets[u] = -1
	}
	return sets
}

// Find returns the root of the set that holds u.
func (s Sets) Find(u int32) int32 {
	for s[u] >= 0 {
		if above := s[s[u]]; above >= 0 {
			s[u] = above
		}
		u = s[u]
	}
	return u
}

// Join merges the sets of u and v, and reports whether they were apart.
func (s Sets) Join(u, v int32) bool {
	u, v = s.Find(u), s.Find(v)
	if u == v {
		return false
	}
	if s[u] > s[v] {
		u, v = v, u
	}
	s[u], s[v] = s[u]+s[v], u
	return true
}

func (s Sets) largest() (root int32) {
	for u, size := range s {
		if size < s[root] {
			root = int32(u)
		}
	}
	return root
}
