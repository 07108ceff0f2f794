package sketch

import (
	"math/bits"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/panel"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// hasher sends each row of the input, with a random sign, to a random row of the sketch.
type hasher struct {
	*input
	key  random.Key
	size uint64
}

func (h *hasher) at(row int) (bucket int, sign float64) {
	word := h.key.Bits(uint64(h.first + row))
	high, _ := bits.Mul64(word, h.size)
	return int(high), float64(1 - 2*int(word&1))
}

// countSketch applies CountSketch. Workers own disjoint parts of a sum and add
// to them in the order of the rows, so any division gives the same bits.
func countSketch(j *job.Job, in *input, sides []dense.Matrix, key random.Key) {
	h := &hasher{in, key, uint64(sides[0].Rows)}
	spaces := make([]scratch, j.Threads())
	for k, s := range in.sides {
		out, step := sides[k], min(s.blockRows(), 2048)
		parts := min(j.Threads(), 1+s.Stored()>>16)
		switch {
		case s.byColumn:
			progress := newMeter(j, hashStage, s.Cols*s.Rows)
			j.For(s.Cols, panelWidth(s.Cols, parts, 16), func(_, c0, c1 int) { h.addColumns(out, s, c0, c1, progress) })
		case len(out.Data) <= 1<<19 && s.Rows >= 32*out.Rows:
			// A sketch that fits in cache is worth repeating, so that each worker reads consecutive rows.
			sum := summation{stage: hashStage, inputRows: s.Rows, blockRows: step, rows: out.Rows, cols: out.Cols, parts: 1}
			sides[k] = sum.run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
				h.addRows(sum, s, r0, r1, 0, sum.Rows, &spaces[worker])
			})
		default:
			progress := newMeter(j, hashStage, parts*s.Rows)
			j.For(out.Rows, ceilDiv(out.Rows, parts), func(worker, lo, hi int) {
				for r0 := 0; r0 < s.Rows; r0 += step {
					h.addRows(out, s, r0, min(r0+step, s.Rows), lo, hi, &spaces[worker])
					progress.add(step)
				}
			})
		}
	}
}

const hashStage = "hashing rows"

// addRows adds those of the stored rows [r0, r1) whose buckets are in [lo, hi).
func (h *hasher) addRows(out dense.Matrix, s *source, r0, r1, lo, hi int, space *scratch) {
	moves, count := resize(&space.moves, r1-r0), 0
	for row := r0; row < r1; row++ {
		bucket, sign := h.at(row)
		moves[count] = panel.Move{To: bucket * out.Stride, From: row, Scale: sign * h.weight(row)}
		owned := 0 // counted without a branch, which would be mispredicted half the time
		if uint(bucket-lo) < uint(hi-lo) {
			owned = 1
		}
		count += owned
	}
	s.moveRows(out.Data, moves[:count], space)
}

// moveRows makes moves whose From are row numbers, and may change them.
func (s *source) moveRows(dst []float64, moves []panel.Move, space *scratch) {
	if s.Dense() && s.Values.F64 != nil {
		for k := range moves {
			moves[k].From *= s.Stride
		}
		panel.AddRows(dst, s.Values.F64, s.Cols, moves)
		return
	}
	for k, move := range moves {
		if s.Dense() {
			moves[k].From = 0
			panel.AddRows(dst, s.tile(s.rowBlock(move.From, move.From+1), space).Data, s.Cols, moves[k:k+1])
			continue
		}
		to := dst[move.To:]
		cols, values := s.line(move.From, 0, s.Cols, space)
		for e, value := range values {
			to[cols[e]] += move.Scale * value
		}
	}
}

// addColumns computes the columns [c0, c1) of the sketch of a source that is stored by columns.
func (h *hasher) addColumns(out dense.Matrix, s *source, c0, c1 int, progress *meter) {
	var space scratch
	width := c1 - c0
	if !s.Dense() {
		for c := c0; c < c1; c++ {
			rows, values := s.line(c, 0, s.Rows, &space)
			for k, value := range values {
				bucket, sign := h.at(int(rows[k]))
				out.Data[bucket*out.Stride+c] += sign * h.weight(int(rows[k])) * value
			}
			progress.add(s.Rows)
		}
		return
	}
	var scales [leafRows]float64
	var moves [leafRows]panel.Move
	rows, sums := make([]float64, min(leafRows, s.Rows)*width), job.Make[float64](out.Rows*width)
	for r0 := 0; r0 < s.Rows; r0 += leafRows {
		count := min(leafRows, s.Rows-r0)
		for i := range count {
			bucket, sign := h.at(r0 + i)
			moves[i], scales[i] = panel.Move{To: bucket * width, From: i * width, Scale: 1}, sign*h.weight(r0+i)
		}
		s.load(rows, width, block{r0, r0 + count, c0, c1}, scales[:count], &space)
		panel.AddRows(sums, rows, width, moves[:count])
		if r0%(64*leafRows) == 0 {
			progress.add(64 * leafRows * width)
		}
	}
	for i := range out.Rows {
		copy(dense.Row(out, i)[c0:c1], sums[i*width:])
	}
}
