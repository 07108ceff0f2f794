package cholesky

import (
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// rebase rewrites columns for the coordinates z[u] = x[u] − x[anchor[u]].
//
// Back-substitution sets x[u] to its own term plus Σ share x[v]. Each x is the sum of z
// along its chain of anchors, so z[u] takes the shares along the chains of the v, less 1
// along the chain of its own anchor. Shares are multiples of 2^-24, and so the anchors
// that the chains have in common cancel exactly, with their large potentials.
func rebase(j *job.Job, pieces []lanes.Piece, anchor []int32) {
	sums := job.Make[float32](len(anchor))
	var touched []int32
	add := func(from int32, share float32) {
		for v := from; v != multiscale.Ground; v = anchor[v] {
			sums[v] += share
			touched = append(touched, v)
		}
	}
	for i := range pieces {
		j.Check()
		piece := &pieces[i]
		old := piece.Entries
		rebased := job.Grow([]lanes.Entry{}, len(piece.Entries))
		for c := range piece.Columns {
			column, start := &piece.Columns[c], len(rebased)
			touched = touched[:0]
			for _, entry := range old[:column.Count] {
				add(entry.Node, entry.Share)
			}
			add(anchor[column.Node], -1)
			for _, v := range touched {
				if sums[v] != 0 {
					rebased = append(rebased, lanes.Entry{Node: v, Share: sums[v]})
				}
				sums[v] = 0
			}
			old, column.Count = old[column.Count:], int32(len(rebased)-start)
		}
		piece.Entries = rebased
	}
}
