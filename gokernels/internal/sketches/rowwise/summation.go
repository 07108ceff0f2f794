package rowwise

import (
	"math/bits"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// Summation adds up terms that come from blocks of an input's rows. The blocks
// are dealt to lanes, each with its own sum; as the lanes depend on the sizes
// alone, the thread count does not change the order of additions.
type Summation struct {
	Stage                string
	InputRows, BlockRows int
	Rows, Cols           int // of the sum
	Parts                int // regions of the sum that are computed separately
}

// Run calls add for each part and block of rows, and returns the sum.
func (s Summation) Run(j *job.Job, add func(worker int, sum dense.Matrix, part, r0, r1 int)) dense.Matrix {
	blocks := array.CeilDiv(s.InputRows, s.BlockRows)
	affordable := 1 << 21 / s.Rows / s.Cols
	if s.Parts == 1 && s.Rows*s.Cols <= 1<<22 {
		affordable = max(affordable, 2) // two whole products are quicker than the tiles of one
	}
	lanes := 1 << (bits.Len(uint(max(min(blocks/2, 16/s.Parts, affordable, max(s.InputRows/s.Rows/32, 2)), 1))) - 1)
	sums := make([]dense.Matrix, lanes)
	for lane := range sums {
		sums[lane] = dense.New(s.Rows, s.Cols)
	}
	progress := job.NewMeter(j, s.Stage, blocks*s.Parts)
	j.For(lanes*s.Parts, 1, func(worker, task, _ int) {
		lane := task / s.Parts
		for b := lane * blocks / lanes; b < (lane+1)*blocks/lanes; b++ {
			add(worker, sums[lane], task%s.Parts, b*s.BlockRows, min((b+1)*s.BlockRows, s.InputRows))
			progress.Add(1)
		}
	})
	for _, sum := range sums[1:] {
		floats.Add(sums[0].Data, sum.Data)
	}
	return sums[0]
}
