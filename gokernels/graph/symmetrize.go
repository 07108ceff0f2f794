package graph

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// An entry this far below the largest of both its rows may lack its mirror image.
const negligible = 1e-14

func (c *compressed) at(k int) float64 {
	if c.values.Absent() {
		return c.common
	}
	return c.values.At(k)
}

// reconcile gives an entry and its mirror image their mean, if they differ only by rounding, as those of a
// computed kernel do. It works in place, on tidy rows with values of their own, and so spares a transpose.
func (c *compressed) reconcile(j *job.Job) {
	// Consecutive rows have their images side by side, so a worker mostly finds the next where the last ended.
	const rowsTogether = 256
	n, values, cursors := len(c.offsets)-1, c.values.F64, make([][]int32, j.Threads())
	j.For(n, rowsTogether, func(worker, lo, hi int) {
		if cursors[worker] == nil {
			cursors[worker] = job.Make[int32](n)
		}
		next := cursors[worker]
		for u := lo; u < hi; u++ {
			j.Check()
			for k := c.offsets[u+1] - 1; k >= c.offsets[u] && int(c.indices[k]) > u; k-- {
				v := c.indices[k]
				row := c.indices[c.offsets[v]:c.offsets[v+1]]
				at, found := int(next[v]), true
				if at >= len(row) || int(row[at]) != u {
					at, found = slices.BinarySearch(row, int32(u))
				}
				if !found {
					continue
				}
				next[v] = int32(at + 1)
				forth, back := &values[k], &values[c.offsets[v]+at]
				both := tally{least: min(*forth, *back), most: max(*forth, *back)}
				if w, ok := both.result(Agree); ok {
					*forth, *back = w, w
				}
			}
		}
	})
}

func (c *compressed) transpose(j *job.Job) *compressed {
	n := len(c.offsets) - 1
	t := &compressed{offsets: job.Make[int](n + 1)}
	for _, v := range c.indices {
		t.offsets[v+1]++
	}
	t.allocate()
	next := job.Make[int](n)
	copy(next, t.offsets)
	for u := range n {
		j.Check()
		for k := c.offsets[u]; k < c.offsets[u+1]; k++ {
			v := c.indices[k]
			t.indices[next[v]], t.values.F64[next[v]] = int32(u), c.at(k)
			next[v]++
		}
	}
	return t
}

// pairUp visits the union of row u of c and of its transpose t, in order.
func (c *compressed) pairUp(t *compressed, u int, visit func(v int32, forth, back float64)) {
	k, l := c.offsets[u], t.offsets[u]
	for k < c.offsets[u+1] || l < t.offsets[u+1] {
		v := int32(math.MaxInt32)
		if k < c.offsets[u+1] {
			v = c.indices[k]
		}
		if l < t.offsets[u+1] {
			v = min(v, t.indices[l])
		}
		var forth, back float64
		if k < c.offsets[u+1] && c.indices[k] == v {
			forth, k = c.at(k), k+1
		}
		if l < t.offsets[u+1] && t.indices[l] == v {
			back, l = t.values.F64[l], l+1
		}
		visit(v, forth, back)
	}
}

// symmetrize combines tidy rows with their transpose.
func (c *compressed) symmetrize(j *job.Job, rule Combine, triangle bool) (*Graph, error) {
	if triangle {
		rule = Max
	}
	n, t := len(c.offsets)-1, c.transpose(j)
	chunks := cutRows(c.offsets)
	largest := job.Make[float64](n)
	out := &compressed{offsets: job.Make[int](n + 1)}
	j.For(len(chunks)-1, 1, func(_, chunk, _ int) {
		for u := chunks[chunk]; u < chunks[chunk+1]; u++ {
			c.pairUp(t, u, func(_ int32, forth, back float64) {
				out.offsets[u+1]++
				largest[u] = max(largest[u], forth, back)
			})
		}
	})
	out.allocate()
	kept := job.Make[int32](n)
	err := j.Try(len(chunks)-1, 1, func(_, chunk, _ int) (err error) {
		for u := chunks[chunk]; u < chunks[chunk+1] && err == nil; u++ {
			c.pairUp(t, u, func(v int32, forth, back float64) {
				both := tally{forth + back, min(forth, back), max(forth, back), 2}
				w, ok := both.result(rule)
				if !ok && err == nil && both.most > negligible*min(largest[u], largest[v]) {
					row, col := c.position(u, int(v))
					err = fault.Invalidf(`the adjacency matrix is not symmetric: entry (%d, %d) is %v but (%d, %d) is %v; `+
						`set symmetrize to "max", "mean", "sum" or "min" when building the graph`,
						row, col, forth, col, row, back)
				}
				if at := out.offsets[u] + int(kept[u]); w > 0 {
					out.indices[at], out.values.F64[at] = v, w
					kept[u]++
				}
			})
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	neighbors, weights := closeGaps(j, out.offsets, kept, out.indices, out.values.F64)
	return assemble(j, out.offsets, neighbors, matrix.Vector{F64: weights}, 1)
}
