package laplacian

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// blockSolve solves for one block of columns.
type blockSolve struct {
	*iteration[float64]
	b      lanes.Block[float64] // the columns over their sizes, centred
	sizes  lanes.Values
	means  []float64
	report func(done float64)
}

// solveBlocks has converge solve for each block of columns.
func (s *Solver) solveBlocks(j *job.Job, b dense.Matrix, tol float64, converge func(w *blockSolve) error) (dense.Matrix, error) {
	if err := CheckTolerance(tol); err != nil {
		return dense.Matrix{}, err
	}
	if b.Rows != s.NumNodes() {
		return dense.Matrix{}, fault.Invalidf("b has %d rows for %d nodes; give one row for each node", b.Rows, s.NumNodes())
	}
	x, width := dense.New(b.Rows, b.Cols), widthFor(b.Cols)
	blocks := (b.Cols + width - 1) / width
	if err := job.Fits(40*float64(b.Rows)*float64(width*min(blocks, j.Threads())), "the solve"); err != nil || b.Rows == 0 {
		return x, err
	}
	workers := make([]*blockSolve, j.Threads())
	err := j.Try(b.Cols, width, func(worker, lo, hi int) error {
		if own := blockWidth(hi - lo); workers[worker] == nil || workers[worker].b.Width != own {
			workers[worker] = &blockSolve{iteration: newIteration[float64](s, own), b: lanes.New[float64](b.Rows, own)}
		} else {
			clear(workers[worker].x.Data)
			clear(workers[worker].b.Data)
		}
		w := workers[worker]
		w.report = func(done float64) { j.Report("solving", (float64(lo/width)+done)/float64(blocks)) }
		if err := w.load(b, lo, hi); err != nil {
			return err
		}
		if err := converge(w); err != nil {
			return err
		}
		return w.store(x, lo, hi)
	})
	return x, err
}

// widthFor returns the width of the blocks in which to take the given columns.
func widthFor(columns int) int {
	if columns <= 2 {
		return 1
	}
	return lanes.Full[float64]()
}

// blockWidth returns the width of a block that holds the given columns.
func blockWidth(columns int) int {
	if columns == 1 {
		return 1
	}
	return lanes.Full[float64]()
}

func columns(a dense.Matrix, lo, hi int) lanes.View[float64] {
	return lanes.View[float64]{Data: a.Data[lo:], Stride: a.Stride, Lanes: hi - lo}
}

func (w *blockSolve) load(b dense.Matrix, lo, hi int) error {
	// Sizes order as their bits do, with infinity and NaN on top.
	var largest [8]uint64
	for u := range b.Rows {
		for lane, value := range b.Data[u*b.Stride:][lo:hi] {
			largest[lane&7] = max(largest[lane&7], math.Float64bits(value)<<1)
		}
	}
	var inverse lanes.Values
	for lane, bits := range largest {
		w.sizes[lane] = max(math.Float64frombits(bits>>1), 0x1p-1000)
		inverse[lane] = 1 / w.sizes[lane]
		for u := 0; !(w.sizes[lane] <= math.MaxFloat64); u++ {
			if value := dense.Row(b, u)[lo+lane]; value-value != 0 {
				return fault.Invalidf("b[%d, %d] is %v; it must be finite", fault.Index(u), fault.Index(lo+lane), value)
			}
		}
	}
	w.means = transform(w.solver, w.b.Width, columns(b, lo, hi), w.b.View(), &inverse, nil)
	left := subtract(w.solver, w.b, w.means)
	if slices.ContainsFunc(w.means, func(mean float64) bool { return math.Abs(mean) > 0.25 }) {
		subtract(w.solver, w.b, left) // b may be nearly constant, and then this would never converge
	}
	return nil
}

// store adds the constant that a component's mean calls for, and undoes the scalings.
func (w *blockSolve) store(x dense.Matrix, lo, hi int) error {
	s, width := w.solver, w.x.Width
	var scale lanes.Values
	for lane, size := range w.sizes {
		scale[lane] = s.scale * size
	}
	for at, mean := range w.means {
		if w.means[at] = 0; s.level[at/width] > 0 {
			w.means[at] = mean * w.sizes[at%width] / s.level[at/width]
		}
	}
	for _, mean := range transform(s, width, w.x.View(), columns(x, lo, hi), &scale, w.means) {
		if mean-mean != 0 {
			return fault.Invalidf("the solution overflows; scale b down, or the weights or shift up")
		}
	}
	return nil
}
