package nearest

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/cells"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/distance"
)

const (
	// So many more than k are kept by their float32 distances, for the exact ones to choose from.
	spare = 4
	// tileError bounds a tile's error, as a share of the ends' squared distances from the centre.
	tileError = 1e-5
	// Where the spare points all tie with the k-th, to float64's rounding, so may very many more. Those
	// that could be nearer only by the share tieSlack of its squared distance are then not measured.
	tieRounding, tieSlack = 1e-14, 1e-4
	// blockRows bounds a block, so that its tiles stay in the second cache.
	blockRows = 256
)

// neighbor is a point, by its row, at a squared distance.
type neighbor struct {
	square float64
	row    int32
}

// probe records that a row was compared with a cell whose centre is at a squared distance, in units.
type probe struct {
	cell   int32
	offset float64
}

// block is one worker's search for some rows of the queries.
type block struct {
	cells   *cells.Cells
	queries dense.Matrix
	k       int
	rows    []int32

	// For each row, the k + spare least distances so far, ascending, with their members' rows,
	squares []float32
	found   []int32
	slack   []float64 // the most by which they may be understated,
	probes  [][]probe // and the cells that it has met.

	scratch cells.Scratch
	ranker  ranker
	chosen  []int32
	tile    []float32
	exact   []neighbor
}

func (b *block) start(rows []int32) {
	b.rows = rows
	b.squares = array.Resize(&b.squares, len(rows)*(b.k+spare))
	b.found = array.Resize(&b.found, len(b.squares))
	for at := range b.squares {
		b.squares[at], b.found[at] = float32(math.Inf(1)), -1
	}
	b.slack = array.Resize(&b.slack, len(rows))
	clear(b.slack)
	for len(b.probes) < len(rows) {
		b.probes = append(b.probes, nil)
	}
	for i := range rows {
		b.probes[i] = b.probes[i][:0]
	}
}

// everyRow returns the positions of all the block's rows.
func (b *block) everyRow() []int32 { return array.Count(len(b.rows)) }

// reach returns a squared distance that row i's k-th neighbour is within.
func (b *block) reach(i int) float64 {
	square := float64(b.squares[i*(b.k+spare)+b.k-1])
	if square >= cells.Far {
		return math.Inf(1)
	}
	return (max(square, 0)*(1+4*tileError) + b.slack[i]) * b.cells.Unit * b.cells.Unit
}

// meet compares the rows at some positions in the block with a cell.
func (b *block) meet(cell int, positions []int32) {
	members := b.cells.Members[b.cells.Starts[cell]:b.cells.Starts[cell+1]]
	if len(members) == 0 || len(positions) == 0 {
		return
	}
	b.chosen = b.chosen[:0]
	for _, i := range positions {
		b.chosen = append(b.chosen, b.rows[i])
	}
	tile := array.Resize(&b.tile, len(positions)*len(members))
	b.cells.Tile(&b.scratch, b.queries, b.chosen, cell, tile, len(members))
	width := b.k + spare
	for at, i := range positions {
		offset := b.scratch.Offsets[at]
		b.probes[i] = append(b.probes[i], probe{int32(cell), offset})
		first := int(i) * width
		if keepLeast(b.squares[first:first+width], b.found[first:first+width], tile[at*len(members):][:len(members)],
			members) {
			b.slack[i] = max(b.slack[i], 4*tileError*offset)
		}
	}
}

// keepLeast merges values into the ascending least, with their names, and reports whether any got in.
func keepLeast(least []float32, names []int32, values []float32, valueNames []int32) (changed bool) {
	last := len(least) - 1
	for k := distance.NextBelow(values, 0, least[last]); k < len(values); k = distance.NextBelow(values, k+1,
		least[last]) {
		value, at := values[k], last
		for ; at > 0 && least[at-1] > value; at-- {
			least[at], names[at] = least[at-1], names[at-1]
		}
		least[at], names[at], changed = value, valueNames[k], true
	}
	return changed
}

// finish writes each row's neighbours, by their exact distances, at the row's place in lists.
// Where fewer than k were met, the rest are -1.
func (b *block) finish(lists *Lists, places []int32) {
	width := b.k + spare
	for i, row := range b.rows {
		x := dense.Row(b.queries, int(row))
		b.exact = b.exact[:0]
		farthest := 0.0
		for _, other := range b.found[i*width:][:width] {
			if other >= 0 {
				farthest = max(farthest, b.offer(x, other))
			}
		}
		if len(b.exact) == b.k {
			reach := b.exact[b.k-1].square / b.cells.Unit / b.cells.Unit
			lead := float64(b.squares[(i+1)*width-1]) - reach - 1/cells.Far // less what underflows
			if farthest <= b.exact[b.k-1].square*(1+tieRounding) {
				lead += tieSlack * reach
			}
			b.remeasure(x, b.probes[i], reach, lead)
		}
		rows, squares := lists.Of(int(places[i]))
		for at := range rows {
			rows[at], squares[at] = -1, math.Inf(1)
		}
		for at, n := range b.exact {
			rows[at], squares[at] = n.row, n.square
		}
	}
}

// offer keeps a point if it is among the k nearest to x so far, and returns its squared distance. Of equal
// distances the lower row wins.
func (b *block) offer(x []float64, row int32) float64 {
	n := neighbor{distance.Squared(x, dense.Row(b.cells.Points, int(row))), row}
	at := len(b.exact)
	for at > 0 && (b.exact[at-1].square > n.square || b.exact[at-1].square == n.square && b.exact[at-1].row > row) {
		at--
	}
	if at < b.k && (at == 0 || b.exact[at-1] != n) {
		b.exact = slices.Insert(b.exact, at, n)
		b.exact = b.exact[:min(len(b.exact), b.k)]
	}
	return n.square
}

// remeasure offers the members that may be within the squared distance reach, in units, though the
// tiles put them at least lead beyond it. They are far enough from their cell's centre for such an error,
// and by the triangle inequality lie in a thin shell about it.
func (b *block) remeasure(x []float64, probes []probe, reach, lead float64) {
	for _, p := range probes {
		lo, hi := b.cells.Starts[p.cell], b.cells.Starts[p.cell+1]
		radii := b.cells.Radii[lo:hi]
		least := min(lead/tileError-p.offset, cells.Far)
		if radii[len(radii)-1] < least {
			continue
		}
		root := math.Sqrt(p.offset)
		margin := math.Sqrt(reach) + 1e-12*root
		inner, outer := max(root-margin, 0), root+margin
		at, _ := slices.BinarySearch(radii, max(inner*inner, least))
		for ; at < len(radii) && radii[at] <= outer*outer; at++ {
			b.offer(x, b.cells.Members[lo+at])
		}
	}
}
