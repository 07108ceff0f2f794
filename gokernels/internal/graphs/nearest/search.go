package nearest

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/cells"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

const (
	// A pair costs its dimensions, and about pairOverhead more. Up to exactWork, a few tenths of a
	// second on two cores, all pairs are compared.
	pairOverhead, exactWork = 20, 2e10
	// The partition for an approximate search compares about √n centres with every point, so it
	// pays only if there are several times as many queries.
	leastQueriesPerRoot = 8
)

// Set is some rows of a matrix, as points.
type Set struct {
	dense.Matrix
	Chosen []int32
}

// Lists holds the K nearest points to each query, the nearest first.
type Lists struct {
	K       int
	rows    []int32
	squares []float64
	// Recall is the share of the true neighbours that were found, on a sample of the queries. It is 1 if Exact.
	Recall float64
	Exact  bool
}

func newLists(queries, k int) *Lists {
	return &Lists{K: k, rows: job.Make[int32](queries * k), squares: job.Make[float64](queries * k), Recall: 1,
		Exact: true}
}

// Of returns the rows of the i-th query's neighbours, and their squared distances.
func (l *Lists) Of(i int) (rows []int32, squares []float64) {
	return l.rows[i*l.K:][:l.K], l.squares[i*l.K:][:l.K]
}

// Find returns each query's k nearest points, for k from 1 to their number. A query that is one
// of the points finds itself. The search is exact where that is quick, or recall is 1; otherwise it
// aims to find that share of the true neighbours. The random numbers are fixed.
func Find(j *job.Job, points, queries Set, k int, recall float64) (*Lists, error) {
	n, count := float64(len(points.Chosen)), float64(len(queries.Chosen))
	if err := job.Fits(12*count*float64(k)+n*(4*float64(points.Cols)+40), "finding the neighbours"); err != nil {
		return nil, err
	}
	j.Report("partitioning the points", 0)
	quick := points.Cols <= cells.FewDimensions || n*count*float64(points.Cols+pairOverhead) <= exactWork
	if recall == 1 || quick || count < leastQueriesPerRoot*math.Sqrt(n) {
		return byTree(j, points, queries, k), nil
	}
	return byCentres(j, points, queries, k, recall), nil
}

// search runs visit on blocks of the queries that share a home cell, and returns their neighbours.
func search(j *job.Job, c *cells.Cells, queries Set, homes []int32, k int, stage string,
	visit func(b *block, home int)) *Lists {
	lists := newLists(len(queries.Chosen), k)
	places, starts := group(homes, c.Count())
	var blocks [][]int32
	for cell := range c.Count() {
		own := places[starts[cell]:starts[cell+1]]
		if len(own) > 0 {
			blocks = slices.AppendSeq(blocks, slices.Chunk(own, array.CeilDiv(len(own), array.CeilDiv(len(own), blockRows))))
		}
	}
	workers, progress := make([]*block, j.Threads()), job.NewMeter(j, stage, len(homes))
	j.For(len(blocks), 1, func(worker, at, _ int) {
		if workers[worker] == nil {
			workers[worker] = &block{cells: c, queries: queries.Matrix, k: k}
		}
		b, own := workers[worker], blocks[at]
		b.start(array.Pick(queries.Chosen, own))
		visit(b, int(homes[own[0]]))
		b.finish(lists, own)
		progress.Add(len(own))
	})
	return lists
}

// group sorts the positions of labels below count by label. Label c has order[starts[c]:starts[c+1]].
func group(labels []int32, count int) (order []int32, starts []int) {
	order, starts = job.Make[int32](len(labels)), job.Make[int](count+2)
	for _, label := range labels {
		starts[label+2]++
	}
	for c := range count {
		starts[c+2] += starts[c+1]
	}
	for at, label := range labels {
		order[starts[label+1]] = int32(at)
		starts[label+1]++
	}
	return order, starts[:count+1]
}

// byTree is exact. A block meets its home, and then each leaf whose box is within some row's reach.
func byTree(j *job.Job, points, queries Set, k int) *Lists {
	t := cells.NewTree(j, points.Matrix, slices.Clone(points.Chosen), 0)
	homes := job.Make[int32](len(queries.Chosen))
	j.For(len(homes), 4096, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			homes[i] = int32(t.Locate(dense.Row(queries.Matrix, int(queries.Chosen[i]))))
		}
	})
	few := points.Cols <= cells.FewDimensions
	if !few && len(homes) < len(points.Chosen)/2 { // blocks of one leaf's queries would be too small
		clear(homes)
	}
	return search(j, t.Cells, queries, homes, k, "finding neighbours", func(b *block, home int) {
		all, box := b.everyRow(), cells.Box(queries.Matrix, b.rows)
		var near []int32
		reach := math.Inf(1)
		meet := func(cell int) {
			j.Check()
			near = near[:0]
			for _, i := range all {
				if !few || t.Leaves[cell].GapTo(dense.Row(queries.Matrix, int(b.rows[i]))) <= b.reach(int(i)) {
					near = append(near, i)
				}
			}
			b.meet(cell, near)
			reach = 0
			for i := range all {
				reach = max(reach, b.reach(i))
			}
		}
		// From the home upwards, so that the nearest boxes come first.
		var path []*cells.Node
		for node := t.Root; node.Left != nil; {
			own, other := node.Left, node.Right
			if home >= other.First {
				own, other = other, own
			}
			node, path = own, append(path, other)
		}
		meet(home)
		for _, other := range slices.Backward(path) {
			other.Walk(func(node *cells.Node) bool { return node.Gap(box) <= reach }, meet)
		}
	})
}
