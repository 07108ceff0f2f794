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

// blockSolve solves for one block of columns.
type blockSolve struct {
	*pcg.Iteration[float64]
	b      lanes.Block[float64] // the columns over their sizes
	sizes  lanes.Values
	given  dense.Matrix // the block's columns of the right-hand side,
	found  dense.Matrix // and of the solution
	report func(done float64)
}

// solveBlocks has solve find each block of columns.
func solveBlocks(j *job.Job, s *pcg.System, b dense.Matrix, tol float64, solve func(w *blockSolve) error) (dense.Matrix,
	error) {
	if err := fault.CheckFraction("tol", tol); err != nil {
		return dense.Matrix{}, err
	}
	if b.Rows != s.NumNodes() {
		return dense.Matrix{}, fault.Invalidf("b has %d rows for %d nodes; give one row for each node", b.Rows,
			s.NumNodes())
	}
	x := dense.New(b.Rows, b.Cols)
	width := pcg.WidthFor(b.Cols)
	blocks := (b.Cols + width - 1) / width
	if err := job.Fits(40*float64(b.Rows)*float64(width*min(blocks, j.Threads())), "the solve"); err != nil ||
		b.Rows == 0 {
		return x, err
	}
	solver := s.Conditioned(j)
	workers := make([]*blockSolve, j.Threads())
	err := j.Try(b.Cols, width, func(worker, lo, hi int) error {
		if own := pcg.BlockWidth(hi - lo); workers[worker] == nil || workers[worker].b.Width != own {
			workers[worker] = &blockSolve{Iteration: pcg.NewIteration[float64](solver, own),
				b: lanes.New[float64](b.Rows, own)}
		} else {
			clear(workers[worker].X.Data)
			clear(workers[worker].b.Data)
		}
		w := workers[worker]
		w.given = dense.Slice(b, 0, b.Rows, lo, hi)
		w.found = dense.Slice(x, 0, b.Rows, lo, hi)
		w.report = func(done float64) { j.Report("solving", (float64(lo/width)+done)/float64(blocks)) }
		if err := w.measure(lo); err != nil {
			return err
		}
		return solve(w)
	})
	return x, err
}

func columns(a dense.Matrix, lo, hi int) lanes.View[float64] {
	return lanes.View[float64]{Data: a.Data[lo:], Stride: a.Stride, Lanes: hi - lo}
}

// measure sets the sizes of the columns, the first of which has the given number.
func (w *blockSolve) measure(first int) error {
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
				return fault.Invalidf("b[%d, %d] is %v; it must be finite", fault.Index(u), fault.Index(first+lane), value)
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
