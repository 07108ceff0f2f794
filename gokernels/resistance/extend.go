package resistance

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Extend returns an embedding for the graph with more edges, without a solve.
//
// Let a current leave each node through its old edges and its new ones in parallel, and
// go on through the old graph. The node then lies at the weighted mean of its own and its
// new neighbours' vectors, and by Thomson's principle no resistance is understated.
func (r *Embedding) Extend(j *job.Job, more graph.Edges) *Embedding {
	if len(r.vectors.batches[0].narrow) == 0 || r.vectors.groups != nil {
		return r // spread weights lose only time
	}
	n, old := len(r.component), r.vectors.batches[0].narrow[0]
	e := *r
	e.component = job.Make[int32](n)
	e.inverseDiagonal = job.Make[float64](n)
	own := func(u int32) float64 {
		if r.sizes[r.component[u]] == 1 {
			return 0
		}
		return 1 / r.inverseDiagonal[u]
	}
	// A way out of u is a new edge in series with the old ones of its other end.
	eachWay := func(visit func(u, v int32, conductance float64)) {
		j.For(n, (n+j.Threads()-1)/j.Threads(), func(_, lo, hi int) {
			for k, u := range more.U {
				j.Check()
				for range 2 {
					v := more.U[k] ^ more.V[k] ^ u
					if uint(int(u)-lo) < uint(hi-lo) && r.sizes[r.component[v]] > 1 {
						w := more.W[k] * r.scale
						visit(u, v, w/(1+w*r.inverseDiagonal[v]))
					}
					u = v
				}
			}
		})
	}

	// A node joins the component that has most of its conductance, if one has (Boyer and Moore's vote).
	total := job.Make[float64](n)
	for u := range int32(n) {
		e.component[u], total[u] = r.component[u], own(u)
	}
	eachWay(func(u, v int32, conductance float64) {
		if e.component[u] == r.component[v] {
			total[u] += conductance
		} else if total[u] >= conductance {
			total[u] -= conductance
		} else {
			e.component[u], total[u] = r.component[v], conductance-total[u]
		}
	})
	for u := range int32(n) {
		total[u] = 0
		if e.component[u] == r.component[u] {
			total[u] = own(u)
		}
	}
	eachWay(func(u, v int32, conductance float64) {
		if e.component[u] == r.component[v] {
			total[u] += conductance
		}
	})
	z := lanes.New[float32](n, old.Width)
	for u := range int32(n) {
		e.inverseDiagonal[u] = 1 / total[u]
		if total[u] > 0 && e.component[u] == r.component[u] {
			lanes.Subtract(z.Row(int(u)), float32(-own(u)/total[u]), old.Row(int(u)))
		}
	}
	eachWay(func(u, v int32, conductance float64) {
		if e.component[u] == r.component[v] {
			lanes.Subtract(z.Row(int(u)), float32(-conductance*e.inverseDiagonal[u]), old.Row(int(v)))
		}
	})
	e.vectors.batches = []batch{{narrow: []lanes.Block[float32]{z}}}
	return &e
}

// Joins visits the edges that a spanning forest needs beyond the graph's own.
func (r *Embedding) Joins(j *job.Job, more graph.Edges, visit func(k int)) {
	sets := graph.NewSets(len(r.sizes))
	for k, u := range more.U {
		j.Check()
		if a, b := r.component[u], r.component[more.V[k]]; a != b && sets.Join(a, b) {
			visit(k)
		}
	}
}
