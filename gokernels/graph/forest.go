package graph

import "specsketch/gokernels/job"

// SpanningForest returns a spanning forest of greatest weight, with u < v, which it computes once.
func (g *Graph) SpanningForest(j *job.Job) (forest Edges) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.forest == nil {
		found := g.boruvka(j)
		g.forest = &found
	}
	forest.Extend(*g.forest)
	return forest
}

// boruvka lets each tree take its heaviest way out, round by round. The largest tree never
// searches: the others find it.
func (g *Graph) boruvka(j *job.Job) Edges {
	type exit struct {
		from, to int32
		weight   float64
	}
	n := g.NumNodes()
	sets, tree := NewSets(n), job.Make[int32](n)
	exits := job.Make[exit](n)
	enclosed := job.Make[bool](n)
	_, uniform := g.Uniform()
	var forest Edges
	for grew := true; grew; {
		for u := range int32(n) {
			tree[u] = sets.Find(u)
		}
		giant := sets.largest()
		g.ForRows(j, func(rows *Rows) {
			for u := rows.Lo; u < rows.Hi; u++ {
				exits[u] = exit{}
				if enclosed[u] || tree[u] == giant {
					continue
				}
				best, own := exit{from: int32(u)}, tree[u]
				neighbors, weights := rows.Row(u)
				for k, v := range neighbors {
					if weights[k] > best.weight && tree[v] != own {
						best.to, best.weight = v, weights[k]
						if uniform {
							break
						}
					}
				}
				exits[u], enclosed[u] = best, best.weight == 0
			}
		})
		for u, found := range exits {
			if found.weight > exits[tree[u]].weight {
				exits[tree[u]] = found
			}
		}
		grew = false
		for u, found := range exits {
			if tree[u] == int32(u) && found.weight > 0 && sets.Join(found.from, found.to) {
				forest.Add(min(found.from, found.to), max(found.from, found.to), found.weight)
				grew = true
			}
		}
	}
	return forest
}
