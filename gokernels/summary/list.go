package summary

import (
	"cmp"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// list holds sampled edges, with u < v.
type list struct {
	graph.Edges
	chance   []float32 // with which each has survived: its own share of its weight
	sorted   int       // so many at the start are in order and distinct,
	screened int       // and so many have been thinned or sorted
}

// resize moves the list to new arrays of the given capacity.
func (l *list) resize(room int) {
	l.U, l.V = append(job.Make[int32](room)[:0], l.U...), append(job.Make[int32](room)[:0], l.V...)
	l.W, l.chance = append(job.Make[float64](room)[:0], l.W...), append(job.Make[float32](room)[:0], l.chance...)
}

// reserve makes room for more edges, and for further ones up to limit.
func (l *list) reserve(more, limit int) {
	if needed := l.Len() + more; needed > cap(l.U) {
		l.resize(max(needed, min(4*cap(l.U), limit)))
	}
}

func (l *list) truncate(n int) {
	l.U, l.V, l.W, l.chance = l.U[:n], l.V[:n], l.W[:n], l.chance[:n]
}

func (l *list) set(k int, u, v int32, weight float64, chance float32) {
	l.U[k], l.V[k], l.W[k], l.chance[k] = u, v, weight, chance
}

// arrival is an edge within the row of its lower end.
type arrival struct {
	v      int32
	chance float32
	weight float64
}

// tidy sorts the list and adds up the weights of each pair. It reports whether there were repeats.
func (l *list) tidy(j *job.Job, n int) bool {
	if l.sorted == l.Len() {
		return false
	}
	starts, arrivals := l.sortArrivals(j, n)
	old, at := l.sorted-1, l.Len()-1
	for u := int32(n - 1); u >= 0; u-- {
		j.Check()
		for _, a := range slices.Backward(arrivals[starts[u]:starts[u+1]]) {
			for ; old >= 0 && (l.U[old] > u || l.U[old] == u && l.V[old] > a.v); old, at = old-1, at-1 {
				l.set(at, l.U[old], l.V[old], l.W[old], l.chance[old])
			}
			l.set(at, u, a.v, a.weight, a.chance)
			at--
		}
	}
	last := 0
	for k := 1; k < l.Len(); k++ {
		j.Check()
		if l.U[k] != l.U[last] || l.V[k] != l.V[last] {
			last++
			l.set(last, l.U[k], l.V[k], l.W[k], l.chance[k])
			continue
		}
		l.W[last] += l.W[k]
		l.chance[last] += float32(l.W[k]/l.W[last]) * (l.chance[k] - l.chance[last])
	}
	repeats := last+1 < l.Len()
	l.truncate(last + 1)
	l.sorted, l.screened = l.Len(), l.Len()
	return repeats
}

// sortArrivals returns the edges beyond the sorted ones, in sorted rows.
func (l *list) sortArrivals(j *job.Job, n int) (starts []int, arrivals []arrival) {
	starts = job.Make[int](n + 2)
	arrivals = job.Make[arrival](l.Len() - l.sorted)
	for _, u := range l.U[l.sorted:] {
		starts[u+2]++
	}
	for u := range n {
		starts[u+2] += starts[u+1]
	}
	for k := l.sorted; k < l.Len(); k++ {
		j.Check()
		next := &starts[l.U[k]+1]
		arrivals[*next] = arrival{l.V[k], l.chance[k], l.W[k]}
		*next++
	}
	j.For(n, 256, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			j.Check()
			slices.SortFunc(arrivals[starts[u]:starts[u+1]], func(a, b arrival) int { return cmp.Compare(a.v, b.v) })
		}
	})
	return starts, arrivals
}
