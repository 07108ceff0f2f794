package graph

import "specsketch/gokernels/job"

// scatter lists each edge but loops in both of its rows, in the given order.
func scatter(j *job.Job, n int, edges Edges, weighted bool) (offsets []int, neighbors []int32, weights []float64) {
	// Each worker takes a run of the edges, and has its own place in every row.
	next := make([][]int, min(j.Threads(), 1+edges.Len()/(chunkWork+2*n)))
	inRuns := func(body func(next []int, run Edges)) {
		j.For(len(next), 1, func(_, part, _ int) {
			if next[part] == nil {
				next[part] = job.Make[int](n)
			}
			for lo, hi := edges.Len()*part/len(next), edges.Len()*(part+1)/len(next); lo < hi; lo += chunkWork {
				j.Check()
				body(next[part], edges.Slice(lo, min(lo+chunkWork, hi)))
			}
		})
	}
	inRuns(func(counts []int, run Edges) {
		for k, u := range run.U {
			if v := run.V[k]; u != v {
				counts[u]++
				counts[v]++
			}
		}
	})
	offsets = job.Make[int](n + 1)
	for u := range n {
		at := offsets[u]
		for _, places := range next {
			places[u], at = at, at+places[u]
		}
		offsets[u+1] = at
	}
	neighbors = job.Make[int32](offsets[n])
	if weighted {
		weights = job.Make[float64](offsets[n])
	}
	inRuns(func(next []int, run Edges) { place(run, next, neighbors, weights) })
	return offsets, neighbors, weights
}

func place(run Edges, next []int, neighbors []int32, weights []float64) {
	for k, u := range run.U {
		v := run.V[k]
		if u == v {
			continue
		}
		a, b := next[u], next[v]
		next[u], next[v], neighbors[a], neighbors[b] = a+1, b+1, v, u
		if run.W != nil {
			weights[a], weights[b] = run.W[k], run.W[k]
		} else if weights != nil {
			weights[a], weights[b] = 1, 1
		}
	}
}
