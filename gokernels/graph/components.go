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
	// Two edges per node find most of the largest component, whose other
	// edges then need no visit (Sutton, Ben-Nun and Barak 2018).
	n := g.NumNodes()
	sets := NewSets(n)
	for u := range n {
		if row := g.Neighbors[g.Offsets[u]:g.Offsets[u+1]]; len(row) > 0 {
			sets.Join(int32(u), row[0])
			sets.Join(int32(u), row[len(row)/2])
		}
	}
	giant := sets.largest()
	for u := range int32(n) {
		if j.Check(); sets.Find(u) != sets.Find(giant) {
			for _, v := range g.Neighbors[g.Offsets[u]:g.Offsets[u+1]] {
				sets.Join(u, v)
			}
		}
	}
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
	if u, v = s.Find(u), s.Find(v); u == v {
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
