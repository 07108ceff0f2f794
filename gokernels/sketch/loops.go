package sketch

import (
	"math/bits"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/panel"
	"specsketch/gokernels/job"
)

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func roundUp(a, multiple int) int { return ceilDiv(a, multiple) * multiple }

func fill(x []float64, value float64) {
	for i := range x {
		x[i] = value
	}
}

// column returns x as a matrix with one column.
func column(x []float64) dense.Matrix {
	return dense.Matrix{Rows: len(x), Cols: 1, Stride: 1, Data: x}
}

// allFinite reports whether compact matrices are free of NaN and infinity.
func allFinite(j *job.Job, matrices ...dense.Matrix) bool {
	var failed atomic.Bool
	for _, m := range matrices {
		j.For(len(m.Data), 1<<17, func(_, lo, hi int) {
			if sum := floats.Sum(m.Data[lo:hi]); sum-sum == 0 {
				return
			}
			for _, value := range m.Data[lo:hi] {
				if value-value != 0 {
					failed.Store(true)
					return
				}
			}
		})
	}
	return !failed.Load()
}

// meter reports the progress of work that several workers share, and checks for cancellation.
type meter struct {
	job   *job.Job
	stage string
	total float64
	done  atomic.Int64
}

func newMeter(j *job.Job, stage string, total int) *meter {
	j.Report(stage, 0)
	return &meter{job: j, stage: stage, total: float64(max(total, 1))}
}

func (m *meter) add(work int) { m.job.Report(m.stage, float64(m.done.Add(int64(work)))/m.total) }

// summation adds up terms that come from blocks of an input's rows. The blocks
// are dealt to lanes, each with its own sum; as the lanes depend on the sizes
// alone, the thread count does not change the order of additions.
type summation struct {
	stage                string
	inputRows, blockRows int
	rows, cols           int // of the sum
	parts                int // regions of the sum that are computed separately
}

// run calls add for each part and block of rows, and returns the sum.
func (s summation) run(j *job.Job, add func(worker int, sum dense.Matrix, part, r0, r1 int)) dense.Matrix {
	blocks := ceilDiv(s.inputRows, s.blockRows)
	lanes := 1 << (bits.Len(uint(max(min(blocks/2, 16/s.parts, 1<<21/s.rows/s.cols, max(s.inputRows/s.rows/32, 2)), 1))) - 1)
	sums := make([]dense.Matrix, lanes)
	for lane := range sums {
		sums[lane] = dense.New(s.rows, s.cols)
	}
	progress := newMeter(j, s.stage, blocks*s.parts)
	j.For(lanes*s.parts, 1, func(worker, task, _ int) {
		lane := task / s.parts
		for b := lane * blocks / lanes; b < (lane+1)*blocks/lanes; b++ {
			add(worker, sums[lane], task%s.parts, b*s.blockRows, min((b+1)*s.blockRows, s.inputRows))
			progress.add(1)
		}
	})
	for _, sum := range sums[1:] {
		floats.Add(sums[0].Data, sum.Data)
	}
	return sums[0]
}

// copyTransposed sets dst to scale times the transpose of src.
func copyTransposed(j *job.Job, dst, src dense.Matrix, scale float64) {
	j.For(dst.Rows, 256, func(_, lo, hi int) {
		scales := make([]float64, hi-lo)
		fill(scales, scale)
		panel.Transpose(dst.Data[lo*dst.Stride:], dst.Stride, src.Data[lo:], src.Stride, dst.Cols, scales)
	})
}
