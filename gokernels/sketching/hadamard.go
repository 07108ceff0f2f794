package sketching

import (
	"math"
	"math/bits"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// Rows are loaded and first transformed this many at a time, close to the processor.
const leafRows = 256

// hadamard applies the subsampled randomised Hadamard transform. Row s of the
// sketch is Σᵢ (-1)^⟨kₛ,i⟩ dᵢaᵢ/√size, for random signs d and random 64-bit
// frequencies k, where ⟨k,i⟩ counts the bits that k and i share. That is the SRHT
// of the input padded with zeros to any power of two, so n need not be known.
//
// The sum splits over blocks of 4^m rows, about as many as the sketch has. Each
// block of a narrow panel of columns is transformed in cache, and row s takes
// the row that the low bits of kₛ name, with the sign that the high bits give.
func hadamard(j *job.Job, in *rowwise.Input, sides []dense.Matrix, key random.Key) {
	size := sides[0].Rows
	h := transform{job: j, in: in, signs: key.Sub(0), frequencies: job.Make[uint64](size), length: 4}
	for s, k := 0, key.Sub(1); s < size; s++ {
		h.frequencies[s] = k.Bits(uint64(s))
	}
	for h.length < min(max(size/2, leafRows), in.NRows) {
		h.length *= 4
	}
	progress := job.NewMeter(j, "transforming", in.NRows*in.Columns())
	workers := make([]transformer, j.Threads())
	for k, s := range in.Sides {
		j.For(s.Cols, panelWidth(s.Cols, j.Threads(), 32), func(worker, c0, c1 int) {
			w := &workers[worker]
			w.transform = h
			w.source = s
			w.c0 = c0
			w.c1 = c1
			w.width = array.RoundUp(c1-c0, 4)
			w.run(sides[k], progress)
		})
	}
}

// panelWidth cuts columns into panels that workers share evenly. Columns are
// sketched independently, so the width changes no result.
func panelWidth(cols, workers, widest int) int {
	return array.RoundUp(array.CeilDiv(cols, workers*array.CeilDiv(cols, workers*widest)), 4)
}

type transform struct {
	job         *job.Job
	in          *rowwise.Input
	signs       random.Key
	frequencies []uint64
	length      int // of a block
}

// transformer sketches the columns [c0, c1) of a source, padded to a width.
type transformer struct {
	transform
	source        *rowwise.Source
	c0, c1, width int
	block, sums   []float64
	scales        [leafRows]float64
	moves         [leafRows]panel.Move
	space         rowwise.Scratch
}

func (w *transformer) run(out dense.Matrix, progress *job.Meter) {
	block := array.Resize(&w.block, w.length*w.width)
	sums := array.Resize(&w.sums, out.Rows*w.width)
	clear(sums)
	scale := 1 / math.Sqrt(float64(out.Rows))
	scales, mask := [2]float64{scale, -scale}, uint64(w.length-1)
	for start := w.in.First &^ (w.length - 1); start < w.in.First+w.in.NRows; start += w.length {
		w.fill(block, start)
		for lo := 0; lo < out.Rows; lo += len(w.moves) {
			frequencies := w.frequencies[lo:min(lo+len(w.moves), out.Rows)]
			for s, k := range frequencies {
				w.moves[s] = panel.Move{To: (lo + s) * w.width, From: int(k&mask) * w.width,
					Scale: scales[bits.OnesCount64(k&uint64(start))&1]}
			}
			panel.AddRows(sums, block, w.width, w.moves[:len(frequencies)])
		}
		progress.Add(w.length * (w.c1 - w.c0))
	}
	for s := range out.Rows {
		copy(dense.Row(out, s)[w.c0:w.c1], sums[s*w.width:])
	}
}

// fill sets x to the transform of the signed rows from position start on, depth first.
func (w *transformer) fill(x []float64, start int) {
	rows := len(x) / w.width
	lo, hi := max(start, w.in.First), min(start+rows, w.in.First+w.in.NRows)
	switch {
	case lo >= hi:
		clear(x)
	case rows > leafRows:
		w.job.Check()
		quarter := len(x) / 4
		for q := range 4 {
			w.fill(x[q*quarter:][:quarter], start+q*rows/4)
		}
		panel.Butterfly(x, quarter)
	default:
		if hi-lo < rows {
			clear(x)
		}
		scales, r0 := w.scales[:hi-lo], lo-w.in.First
		variates.Signs(scales, w.signs, lo)
		w.in.Weigh(scales, r0)
		w.source.Load(x[(lo-start)*w.width:], w.width, rowwise.Block{R0: r0, R1: r0 + hi - lo, C0: w.c0, C1: w.c1}, scales,
			&w.space)
		for quarter := w.width; quarter < len(x); quarter *= 4 {
			panel.Butterfly(x, quarter)
		}
	}
}
