package solver

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// block is some columns of a solve.
type block struct {
	given  dense.Matrix // those of the right-hand side,
	found  dense.Matrix // and of the solution
	first  int          // the number of the first
	report func(done float64)
}

// part returns the block's columns [lo, hi).
func (b block) part(lo, hi int) block {
	rows := b.given.Rows
	return block{dense.Slice(b.given, 0, rows, lo, hi), dense.Slice(b.found, 0, rows, lo, hi), b.first + lo, b.report}
}

// blockSolve solves for one block of columns.
type blockSolve struct {
	*pcg.Iteration[float64]
	block
	b     lanes.Block[float64] // the columns over their sizes
	sizes lanes.Values
}

// forBlocks checks a solve's arguments, and has solve find each block of so many columns.
func forBlocks(j *job.Job, s *pcg.System, b dense.Matrix, tol float64, width int,
	solve func(worker int, columns block) error) (dense.Matrix, error) {
	const bytesPerEntry = 40 // five float64 blocks
	if err := fault.CheckFraction("tol", tol); err != nil {
		return dense.Matrix{}, err
	}
	if b.Rows != s.NumNodes() {
		return dense.Matrix{}, fault.Invalidf("b has %d rows for %d nodes; give one row for each node", b.Rows,
			s.NumNodes())
	}
	x := dense.New(b.Rows, b.Cols)
	blocks := (b.Cols + width - 1) / width
	err := job.Fits(bytesPerEntry*float64(b.Rows)*float64(width*min(blocks, j.Threads())), "the solve")
	if err != nil || b.Rows == 0 {
		return x, err
	}
	return x, j.Try(b.Cols, width, func(worker, lo, hi int) error {
		report := func(done float64) { j.Report("solving", (float64(lo/width)+done)/float64(blocks)) }
		return solve(worker, block{given: b, found: x, report: report}.part(lo, hi))
	})
}

// solveBlocks has solve find each block of columns in float64, in coordinates that can carry them.
func solveBlocks(j *job.Job, s *pcg.System, b dense.Matrix, tol float64,
	solve func(w *blockSolve) error) (dense.Matrix, error) {
	workers := make([]*blockSolve, j.Threads())
	return forBlocks(j, s, b, tol, pcg.WidthFor(b.Cols), func(worker int, columns block) error {
		workers[worker] = workers[worker].fitting(s.Conditioned(j), columns)
		if err := workers[worker].take(columns); err != nil {
			return err
		}
		return solve(workers[worker])
	})
}

// fitting returns w if it is not nil and has the width for the columns, and otherwise a new one.
func (w *blockSolve) fitting(s *pcg.System, columns block) *blockSolve {
	width := pcg.BlockWidth(columns.given.Cols)
	if w != nil && w.b.Width == width {
		return w
	}
	return &blockSolve{Iteration: pcg.NewIteration[float64](s, width), b: lanes.New[float64](s.NumNodes(), width)}
}

// take turns to new columns, from x = 0.
func (w *blockSolve) take(columns block) error {
	if w.given.Data != nil {
		clear(w.X.Data)
		clear(w.b.Data)
	}
	w.block = columns
	return w.measure()
}

func columns(a dense.Matrix, lo, hi int) lanes.View[float64] {
	return lanes.View[float64]{Data: a.Data[lo:], Stride: a.Stride, Lanes: hi - lo}
}

// measure sets the sizes of the columns.
func (w *blockSolve) measure() error {
	// Sizes order as their bits do, with infinity and NaN on top.
	var largest [8]uint64
	b := w.given
	for u := range b.Rows {
		for lane, value := range b.Data[u*b.Stride:][:b.Cols] {
			largest[lane&7] = max(largest[lane&7], math.Float64bits(value)<<1)
		}
	}
	for lane, bits := range largest {
		w.sizes[lane] = max(math.Float64frombits(bits>>1), 0x1p-1000)
		for u := 0; !(w.sizes[lane] <= math.MaxFloat64); u++ {
			if value := dense.Row(b, u)[lane]; value-value != 0 {
				return fault.Invalidf("b[%d, %d] is %v; it must be finite", fault.Index(u), fault.Index(w.first+lane), value)
			}
		}
	}
	return nil
}

// load sets b to the columns over their sizes, and returns its means as transform does.
func (w *blockSolve) load() (means []float64) {
	var inverse lanes.Values
	for lane, size := range w.sizes[:w.b.Width] {
		inverse[lane] = 1 / size
	}
	return pcg.Affine(w.System, w.b.Width, columns(w.given, 0, w.given.Cols), w.b.View(), &inverse, nil)
}

// loadCentred is load, and takes the means from b.
func (w *blockSolve) loadCentred() (means []float64) {
	means = w.load()
	left := pcg.SubtractMeans(w.System, w.b, means)
	if slices.ContainsFunc(means, func(mean float64) bool { return math.Abs(mean) > 0.25 }) {
		pcg.SubtractMeans(w.System, w.b, left) // b may be nearly constant, and then this would never converge
	}
	return means
}

// constants turns the means of b into what they add to the solution times gain.
func (w *blockSolve) constants(means []float64, gain float64) []float64 {
	width := w.X.Width
	for at, mean := range means {
		means[at] = 0
		if w.System.ComponentShift[at/width] > 0 {
			means[at] = mean * w.sizes[at%width] / (w.System.ComponentShift[at/width] / gain)
		}
	}
	return means
}

// store sets the solution to x times the columns' sizes and gain, plus the components' constants.
func (w *blockSolve) store(gain float64, constants []float64) error {
	var scale lanes.Values
	for lane, size := range w.sizes {
		scale[lane] = gain * size
	}
	for _, mean := range pcg.Affine(w.System, w.X.Width, w.X.View(), columns(w.found, 0, w.found.Cols), &scale,
		constants) {
		if mean-mean != 0 {
			return fault.Invalidf("the solution overflows; scale b down, or the weights or shift up")
		}
	}
	return nil
}
