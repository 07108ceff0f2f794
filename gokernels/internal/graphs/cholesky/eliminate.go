package cholesky

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// eliminator removes nodes from a network, and records them as columns.
type eliminator struct {
	lists
	key    random.Key
	pieces []lanes.Piece

	star    []link    // the neighbours of the node in hand,
	weights []float64 // their merged weights,
	sums    []float64 // and the running total of those, lightest first
}

// run eliminates the given nodes, until no more than spare are left. Each sweep
// takes, in the order of memory, the nodes whose degree is low when it meets them.
func (e *eliminator) run(j *job.Job, left []int32, spare int) {
	for total := len(left); len(left) > spare; {
		j.Report("factoring", 1-float64(len(left))/float64(total))
		limit, kept := max(e.lowDegree(left), 2), 0
		for _, u := range left {
			if e.nodes[u].degree <= limit {
				j.Check()
				e.eliminate(u, len(left))
			} else {
				left[kept] = u
				kept++
			}
		}
		left = left[:kept]
	}
}

// lowDegree returns the lower quartile of the nodes' degrees, from a sample.
func (e *eliminator) lowDegree(nodes []int32) int32 {
	var sample [64]int32
	count := min(len(nodes), len(sample))
	for i := range count {
		lo, hi := len(nodes)*i/count, len(nodes)*(i+1)/count
		sample[i] = e.nodes[nodes[lo+int(e.key.Bits(uint64(lo))>>33)%(hi-lo)]].degree
	}
	slices.Sort(sample[:count])
	return sample[count/4]
}

// detach removes u, and leaves its neighbours in star, lightest first.
func (e *eliminator) detach(u int32) {
	own := &e.nodes[u]
	star, weights := e.star[:0], e.weights[:0]
	for _, edge := range e.prune(own) {
		other := &e.nodes[edge.to()]
		other.degree--
		if at := int(other.slot); at < len(star) && star[at].to() == edge.to() {
			weights[at] += edge.weight()
			star[at] = newLink(weights[at], edge.to())
			continue
		}
		other.slot = int32(len(star))
		star, weights = append(star, edge), append(weights, edge.weight())
	}
	e.gone[u] = true
	e.release(own)
	e.star, e.weights = star, weights
	sortLinks(star)
}

func (e *eliminator) eliminate(u int32, left int) {
	e.detach(u)
	star, ground := e.star, e.nodes[u].ground
	e.sums = slices.Grow(e.sums[:0], len(star))
	sums, total := e.sums[:len(star)], 0.0
	for i, edge := range star {
		total += edge.weight()
		sums[i] = total
	}
	inverse := 1 / (total + ground)
	if math.IsInf(inverse, 1) {
		inverse = 0
	}
	entries := e.newColumn(lanes.Column{Node: u, Count: int32(len(star)), InversePivot: inverse}, left)

	draw, given := e.key.Bits(uint64(u)), int32(0)
	for i, edge := range star {
		// Shares are multiples of 2^-24 that sum to 1 exactly: no flow is lost in float32.
		upTo := int32(sums[i]*inverse*0x1p24 + 0.5)
		entries[i] = lanes.Entry{Node: edge.to(), Share: float32(upTo-given) * 0x1p-24}
		given = upTo
		// The larger factor of a product takes the inverse, as the smaller one's share may underflow.
		from := &e.nodes[edge.to()]
		weight := edge.weight()
		if ground > weight {
			from.ground += ground * inverse * weight
		} else {
			from.ground += weight * inverse * ground
		}
		if i == len(star)-1 {
			break
		}
		// One edge stands for those to all heavier neighbours. Steps of the golden
		// ratio spread the choices more evenly than independent draws.
		draw += 0x9e3779b97f4a7c15
		rest := total - sums[i]
		to := star[i+1+firstAbove(sums[i+1:], sums[i]+rest*float64(int64(draw>>11))*0x1p-53)].to()
		e.add(from, newLink(rest*inverse*weight, to))
		e.add(&e.nodes[to], newLink(rest*inverse*weight, edge.to()))
	}
}

// newColumn appends a column, with at most left to follow, and returns its entries.
func (e *eliminator) newColumn(column lanes.Column, left int) []lanes.Entry {
	const pieceColumns = 1 << 13
	count := int(column.Count)
	var piece *lanes.Piece
	if len(e.pieces) > 0 {
		piece = &e.pieces[len(e.pieces)-1]
	}
	if piece == nil || len(piece.Columns) == cap(piece.Columns) || len(piece.Entries)+count > cap(piece.Entries) {
		columns := min(left, pieceColumns)
		entries := max(count, min(columns*(count+1), 8*pieceColumns))
		e.pieces = append(e.pieces, lanes.Piece{Columns: make([]lanes.Column, 0, columns),
			Entries: job.Grow([]lanes.Entry{}, entries)})
		piece = &e.pieces[len(e.pieces)-1]
	}
	start := len(piece.Entries)
	piece.Columns, piece.Entries = append(piece.Columns, column), piece.Entries[:start+count]
	return piece.Entries[start:]
}
