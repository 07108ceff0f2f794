package nearest

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/cells"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

const (
	// There are so many centres over √n. More make each probe cheaper, and choosing the probes dearer.
	centresPerRoot = 1.25
	// The centres take lloydRounds steps of k-means on so many points each. Rough centres serve, as the
	// number of probes is calibrated afterwards.
	trainingPoints, lloydRounds = 16, 2
	// So many queries set the number of probes, and as many others measure the recall. Its standard
	// error is then about half a percent.
	checkedQueries = 160
)

// centres ranks the cells of a partition for any query.
type centres struct{ *cells.Cells }

func newCentres(j *job.Job, x dense.Matrix) centres {
	return centres{cells.New(j, x, array.Count(x.Rows), []int{0, x.Rows}, 0)}
}

// ranker is one worker's room for ranking centres.
type ranker struct {
	scratch       cells.Scratch
	tile, squares []float32
	ranked        []int32
}

// rank returns the count nearest centres to each of some rows, end to end.
func (c centres) rank(r *ranker, x dense.Matrix, rows []int32, count int) []int32 {
	size := len(c.Members)
	tile, ranked := array.Resize(&r.tile, len(rows)*size), array.Resize(&r.ranked, len(rows)*count)
	c.Tile(&r.scratch, x, rows, 0, tile, size)
	squares := array.Resize(&r.squares, count)
	for i := range rows {
		for at := range squares {
			squares[at] = float32(math.Inf(1))
		}
		keepLeast(squares, ranked[i*count:][:count], tile[i*size:][:size], c.Members)
	}
	return ranked
}

// assign returns each point's nearest centre.
func (c centres) assign(j *job.Job, s Set) []int32 {
	labels, rankers := job.Make[int32](len(s.Chosen)), make([]ranker, j.Threads())
	j.For(len(labels), blockRows, func(worker, lo, hi int) {
		copy(labels[lo:hi], c.rank(&rankers[worker], s.Matrix, s.Chosen[lo:hi], 1))
	})
	return labels
}

// train returns centres from a few steps of Lloyd's iteration on a sample.
func train(j *job.Job, points Set, key random.Key) centres {
	n := len(points.Chosen)
	count := int(math.Ceil(centresPerRoot * math.Sqrt(float64(n))))
	sample := Set{points.Matrix, array.Pick(points.Chosen, spreadOut(n, trainingPoints*count, key))}
	x := dense.New(min(count, n), points.Cols)
	for c, at := range spreadOut(len(sample.Chosen), x.Rows, key.Sub(0)) {
		copy(dense.Row(x, c), dense.Row(points.Matrix, int(sample.Chosen[at])))
	}
	for range lloydRounds {
		sizes := make([]float64, x.Rows)
		for i, c := range newCentres(j, x).assign(j, sample) {
			sizes[c]++
			mean := dense.Row(x, int(c))
			floats.Scale(1-1/sizes[c], mean)
			floats.AddScaled(mean, 1/sizes[c], dense.Row(points.Matrix, int(sample.Chosen[i])))
		}
	}
	return newCentres(j, x)
}

// spreadOut returns one random position from each of count equal parts of n, or all n.
func spreadOut(n, count int, key random.Key) []int32 {
	positions := make([]int32, min(count, n))
	for part := range positions {
		lo, hi := n*part/len(positions), n*(part+1)/len(positions)
		positions[part] = int32(lo + int(key.Uniform(uint64(part))*float64(hi-lo)))
	}
	return positions
}

// byCentres is approximate: an inverted file, in which a query meets the cells of its nearest centres.
// The true neighbours of a sample say how many that must be for the recall.
func byCentres(j *job.Job, points, queries Set, k int, recall float64) *Lists {
	key := random.New(0, "centres")
	centres := train(j, points, key)
	labels := centres.assign(j, points)
	order, starts := group(labels, len(centres.Members))
	c := cells.New(j, points.Matrix, array.Pick(points.Chosen, order), starts, 0)
	homes, own := labels, 1 // a query that is a point finds itself, which is no credit
	if &queries.Data[0] != &points.Data[0] || !slices.Equal(queries.Chosen, points.Chosen) {
		homes, own = centres.assign(j, queries), 0
	}

	checked := spreadOut(len(homes), 2*checkedQueries, key.Sub(1))
	sample := Set{queries.Matrix, array.Pick(queries.Chosen, checked)}
	truth := everywhere(j, c, sample, k)
	probes := centres.calibrate(j, points, sample, truth, own, recall)
	lists := search(j, c, queries, homes, k, "finding neighbours", func(b *block, home int) {
		b.probe(j, centres, home, probes)
	})
	missed, wanted := 0, 0
	for i := 1; i < len(checked); i += 2 {
		_, exact := truth.Of(i)
		_, squares := lists.Of(int(checked[i]))
		for _, square := range squares {
			if square > exact[k-1] {
				missed++
			}
		}
		wanted += k - own
	}
	lists.Exact, lists.Recall = false, 1-float64(missed)/float64(max(wanted, 1))
	return lists
}

// everywhere compares some queries with every cell.
func everywhere(j *job.Job, c *cells.Cells, queries Set, k int) *Lists {
	blocks := make([]int32, len(queries.Chosen))
	for i := range blocks {
		blocks[i] = int32(i % min(4, c.Count()))
	}
	return search(j, c, queries, blocks, k, "calibrating the search", func(b *block, _ int) {
		all := b.everyRow()
		for cell := range c.Count() {
			j.Check()
			b.meet(cell, all)
		}
	})
}

// calibrate returns the least number of probes that reaches the recall on the even queries of a sample.
// It passes over the first few neighbours of each.
func (c centres) calibrate(j *job.Job, points, sample Set, truth *Lists, skipped int, recall float64) int {
	var r ranker
	var ranks []int
	for i := 0; i < len(sample.Chosen); i += 2 {
		j.Check()
		rows, _ := truth.Of(i)
		if len(rows) == skipped {
			return 1
		}
		holders := slices.Clone(c.rank(&r, points.Matrix, rows[skipped:], 1))
		ranked := c.rank(&r, sample.Matrix, sample.Chosen[i:i+1], len(c.Members))
		for _, cell := range holders {
			ranks = append(ranks, slices.Index(ranked, cell))
		}
	}
	slices.Sort(ranks)
	return 1 + ranks[min(int(recall*float64(len(ranks))), len(ranks)-1)]
}

// probe has the block meet its home, and each row the cells of its nearest centres: so many, or more
// until they hold k points.
func (b *block) probe(j *job.Job, c centres, home, probes int) {
	size := func(cell int32) int { return b.cells.Starts[cell+1] - b.cells.Starts[cell] }
	var cellOf, rowOf []int32
	ranked := slices.Clone(c.rank(&b.ranker, b.queries, b.rows, probes))
	for i := range b.rows {
		own, held := ranked[i*probes:][:probes], 0
		for rank := 0; rank < probes || held < b.k; rank++ {
			if rank == len(own) {
				own = c.rank(&b.ranker, b.queries, b.rows[i:i+1], len(c.Members))
			}
			held += size(own[rank])
			if int(own[rank]) != home {
				cellOf, rowOf = append(cellOf, own[rank]), append(rowOf, int32(i))
			}
		}
	}
	b.meet(home, b.everyRow())
	order, starts := group(cellOf, b.cells.Count())
	rows := array.Pick(rowOf, order)
	for cell := range b.cells.Count() {
		j.Check()
		b.meet(cell, rows[starts[cell]:starts[cell+1]])
	}
}
