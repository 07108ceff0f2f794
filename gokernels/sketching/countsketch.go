package sketching

import (
	"math/bits"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// hasher sends each row of the input, with a random sign, to a random row of the sketch.
type hasher struct {
	*rowwise.Input
	key  random.Key
	size uint64
}

func (h *hasher) at(row int) (bucket int, sign float64) {
	word := h.key.Bits(uint64(h.First + row))
	high, _ := bits.Mul64(word, h.size)
	return int(high), float64(1 - 2*int(word&1))
}

// countSketch applies CountSketch. Workers own disjoint parts of a sum and add
// to them in the order of the rows, so any division gives the same bits.
func countSketch(j *job.Job, in *rowwise.Input, sides []dense.Matrix, key random.Key) {
	h := &hasher{in, key, uint64(sides[0].Rows)}
	spaces := make([]rowwise.Scratch, j.Threads())
	for k, s := range in.Sides {
		out, step := sides[k], min(s.BlockRows(), 2048)
		parts := min(j.Threads(), 1+s.Stored()>>16)
		switch {
		case s.ByColumn:
			progress := job.NewMeter(j, hashStage, s.Cols*s.Rows)
			j.For(s.Cols, panelWidth(s.Cols, parts, 16), func(_, c0, c1 int) { h.addColumns(out, s, c0, c1, progress) })
		case len(out.Data) <= 1<<19 && s.Rows >= 32*out.Rows:
			// A sketch that fits in cache is worth repeating, so that each worker reads consecutive rows.
			sum := rowwise.Summation{Stage: hashStage, InputRows: s.Rows, BlockRows: step, Rows: out.Rows, Cols: out.Cols,
				Parts: 1}
			sides[k] = sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
				h.addRows(sum, s, r0, r1, 0, sum.Rows, &spaces[worker])
			})
		default:
			progress := job.NewMeter(j, hashStage, parts*s.Rows)
			j.For(out.Rows, array.CeilDiv(out.Rows, parts), func(worker, lo, hi int) {
				for r0 := 0; r0 < s.Rows; r0 += step {
					h.addRows(out, s, r0, min(r0+step, s.Rows), lo, hi, &spaces[worker])
					progress.Add(step)
				}
			})
		}
	}
}

const hashStage = "hashing rows"

// addRows adds those of the stored rows [r0, r1) whose buckets are in [lo, hi).
func (h *hasher) addRows(out dense.Matrix, s *rowwise.Source, r0, r1, lo, hi int, space *rowwise.Scratch) {
	moves, count := array.Resize(&space.Moves, r1-r0), 0
	for row := r0; row < r1; row++ {
		bucket, sign := h.at(row)
		moves[count] = panel.Move{To: bucket * out.Stride, From: row, Scale: sign * h.Weight(row)}
		owned := 0 // counted without a branch, which would be mispredicted half the time
		if uint(bucket-lo) < uint(hi-lo) {
			owned = 1
		}
		count += owned
	}
	s.MoveRows(out.Data, moves[:count], space)
}

// addColumns computes the columns [c0, c1) of the sketch of a source that is stored by columns.
func (h *hasher) addColumns(out dense.Matrix, s *rowwise.Source, c0, c1 int, progress *job.Meter) {
	var space rowwise.Scratch
	width := c1 - c0
	if !s.Dense() {
		for c := c0; c < c1; c++ {
			rows, values := s.Line(c, 0, s.Rows, &space)
			for k, value := range values {
				bucket, sign := h.at(int(rows[k]))
				out.Data[bucket*out.Stride+c] += sign * h.Weight(int(rows[k])) * value
			}
			progress.Add(s.Rows)
		}
		return
	}
	var scales [leafRows]float64
	var moves [leafRows]panel.Move
	rows := make([]float64, min(leafRows, s.Rows)*width)
	sums := job.Make[float64](out.Rows * width)
	for r0 := 0; r0 < s.Rows; r0 += leafRows {
		count := min(leafRows, s.Rows-r0)
		for i := range count {
			bucket, sign := h.at(r0 + i)
			moves[i] = panel.Move{To: bucket * width, From: i * width, Scale: 1}
			scales[i] = sign * h.Weight(r0+i)
		}
		s.Load(rows, width, rowwise.Block{R0: r0, R1: r0 + count, C0: c0, C1: c1}, scales[:count], &space)
		panel.AddRows(sums, rows, width, moves[:count])
		if r0%(64*leafRows) == 0 {
			progress.Add(64 * leafRows * width)
		}
	}
	for i := range out.Rows {
		copy(dense.Row(out, i)[c0:c1], sums[i*width:])
	}
}
