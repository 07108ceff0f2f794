package cholesky

import (
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// A piece is applied without a check for cancellation, and summed in its lanes' precision, so it has at
// most this many columns, and about this many entries.
const pieceColumns, pieceEntries = 1 << 13, 1 << 18

// columns collects a factor's columns in pieces. Those are cut from slabs, which unlike small
// arrays get huge pages.
type columns struct {
	slabEntries int // in a new slab
	pieces      []lanes.Piece
	open        lanes.Piece // its capacity is the rest of the slabs
}

// add appends a column, the first of left to come, and returns its entries.
func (c *columns) add(column lanes.Column, left int) []lanes.Entry {
	open, count := &c.open, int(column.Count)
	full := len(open.Columns) == min(cap(open.Columns), pieceColumns)
	if full || len(open.Entries)+count > min(cap(open.Entries), pieceEntries) {
		c.closePiece()
		open.Columns = job.Grow(open.Columns, left)
		if count > cap(open.Entries) {
			open.Entries = job.Make[lanes.Entry](max(count, c.slabEntries))[:0]
		}
	}
	start := len(open.Entries)
	open.Columns, open.Entries = append(open.Columns, column), open.Entries[:start+count]
	return open.Entries[start:]
}

func (c *columns) closePiece() {
	if len(c.open.Columns) > 0 {
		c.pieces = append(c.pieces, c.open)
	}
	c.open = lanes.Piece{Columns: c.open.Columns[len(c.open.Columns):], Entries: c.open.Entries[len(c.open.Entries):]}
}

// take returns the pieces since the last call.
func (c *columns) take() (pieces []lanes.Piece) {
	c.closePiece()
	pieces, c.pieces = c.pieces, nil
	return pieces
}
