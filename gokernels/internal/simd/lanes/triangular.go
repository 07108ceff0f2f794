package lanes

import (
	"iter"
	"math"
	"slices"
	"unsafe"

	"specsketch/gokernels/internal/cpu"
)

// In a wide block beyond cachedBytes, a substitution prefetches the nodes that lie so many entries and
// columns on. That saves a fifth to a third of a solve.
const entriesAhead, columnsAhead = 128, 32

// Column records the elimination of one node.
type Column struct {
	Node, Count  int32   // Count entries belong to it
	InversePivot float64 // 0 for the last node of a component without a shift
}

// Entry is the share of an eliminated node's flow that passes to a neighbour.
type Entry struct {
	Node  int32
	Share float32
}

// Piece is consecutive columns of an LDLᵀ factor, with their entries in order.
type Piece struct {
	Columns []Column
	Entries []Entry
}

// unfetched returns how many columns, given from a substitution's end, must not prefetch, as they would read
// beyond the piece.
func unfetched[T Float](columns iter.Seq2[int, Column], x Block[T]) int {
	if x.Width > 1 && x.bytes() > cachedBytes {
		count, entries := 0, 0
		for _, column := range columns {
			if count, entries = count+1, entries+int(column.Count); count >= columnsAhead && entries >= entriesAhead {
				return count
			}
		}
	}
	return math.MaxInt
}

// Forward applies the piece's part of L⁻¹ to x.
func Forward[T Float](piece *Piece, x Block[T]) {
	if cpu.AVX2 {
		f := frame{op: opForward, hi: len(piece.Columns), x: x.address(), columns: unsafe.SliceData(piece.Columns),
			entries: unsafe.SliceData(piece.Entries), fetchFrom: unfetched(slices.Backward(piece.Columns), x)}
		f.run(x.Width)
		return
	}
	entries := piece.Entries
	for _, column := range piece.Columns {
		own := x.Row(int(column.Node))
		for _, entry := range entries[:column.Count] {
			for i, other := 0, x.Row(int(entry.Node)); i < len(other); i++ {
				other[i] += T(entry.Share) * own[i]
			}
		}
		entries = entries[column.Count:]
	}
}

// Backward applies the piece's part of L⁻ᵀD⁻¹ to x, and returns its share of xᵀD⁻¹x.
func Backward[T Float](piece *Piece, x Block[T]) (energy Values) {
	if cpu.AVX2 {
		f := frame{
			op: opBackward, lo: len(piece.Entries), hi: len(piece.Columns), x: x.address(), scale: 1,
			columns: unsafe.SliceData(piece.Columns), entries: unsafe.SliceData(piece.Entries),
			fetchFrom: unfetched(slices.All(piece.Columns), x),
		}
		f.run(x.Width)
		return unpack[T](x.Width, &f.sum)
	}
	entries := piece.Entries
	for c := len(piece.Columns) - 1; c >= 0; c-- {
		column := piece.Columns[c]
		own := x.Row(int(column.Node))
		start := len(entries) - int(column.Count)
		for i, flow := range own {
			own[i] *= T(column.InversePivot)
			energy[i] += float64(flow * own[i])
		}
		for _, entry := range entries[start:] {
			for i, other := range x.Row(int(entry.Node)) {
				own[i] += T(entry.Share) * other
			}
		}
		entries = entries[:start]
	}
	return energy
}
