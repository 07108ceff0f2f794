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
	in   *input
	key  random.Key
	size uint64
}

func (h *hasher) at(row int) (bucket int, scale float64) {
	word := h.key.Bits(uint64(h.in.first + row))
	high, _ := bits.Mul64(word, h.size)
	scale = float64(1 - 2*int(word&1))
	if h.in.weights != nil {
		scale *= h.in.weights[row]
	}
	return int(high), scale
}

// countSketch applies CountSketch. Workers own disjoint parts of the sketch and
// add to them in the order of the rows, so any division gives the same bits.
func countSketch(j *job.Job, in *input, sides []dense.Matrix, key random.Key) {
	h := &hasher{in, key, uint64(sides[0].Rows)}
	for k, s := range in.sides {
		parts := min(j.Threads(), 1+s.Stored()>>16)
		if s.byColumn {
			progress := newMeter(j, "hashing rows", s.Cols*s.Rows)
			j.For(s.Cols, panelWidth(s.Cols, parts, 16), func(_, c0, c1 int) {
				h.addColumns(sides[k], s, c0, c1, progress)
			})
		} else {
			progress := newMeter(j, "hashing rows", parts*s.Rows)
			j.For(sides[k].Rows, ceilDiv(sides[k].Rows, parts), func(_, lo, hi int) {
				h.addRows(sides[k], s, lo, hi, progress)
			})
		}
	}
}

// addRows computes the rows [lo, hi) of the sketch of a source that is stored by rows.
func (h *hasher) addRows(out dense.Matrix, s *source, lo, hi int, progress *meter) {
	var space scratch
	step := min(s.blockRows(), 2048)
	moves := make([]panel.Move, min(step, s.Rows))
	for r0 := 0; r0 < s.Rows; r0 += step {
		r1, count := min(r0+step, s.Rows), 0
		for row := r0; row < r1; row++ {
			bucket, scale := h.at(row)
			moves[count] = panel.Move{To: bucket * out.Stride, From: row, Scale: scale}
			if uint(bucket-lo) < uint(hi-lo) {
				count++
			}
		}
		s.moveRows(out.Data, moves[:count], &space)
		progress.add(r1 - r0)
	}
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
				bucket, scale := h.at(int(rows[k]))
				out.Data[bucket*out.Stride+c] += scale * value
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
			bucket, scale := h.at(r0 + i)
			moves[i], scales[i] = panel.Move{To: bucket * width, From: i * width, Scale: 1}, scale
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
