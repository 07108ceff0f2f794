package kmeans

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
)

const (
	maxRounds = 300
	leastGain = 1e-5 // of the cost, for another round to be worth while
)

type fit struct {
	centres dense.Matrix
	labels  []int32
	cost    float64
}

// lloyd moves each centre to the mean of its points until the cost settles. A
// centre with no point moves to the point that is served worst.
func (p points) lloyd(j *job.Job, centres dense.Matrix) fit {
	f := fit{centres, job.Make[int32](p.Rows), math.Inf(1)}
	distances := job.Make[float64](p.Rows)
	for range maxRounds {
		sums := p.assign(j, centres, f.labels, distances)
		previous := f.cost
		f.cost = floats.Dot(distances, p.weights)
		settled := f.cost >= (1-leastGain)*previous
		for c := range centres.Rows {
			if sum := dense.Row(sums, c); sum[p.Cols] > 0 {
				floats.ScaleTo(dense.Row(centres, c), 1/sum[p.Cols], sum[:p.Cols])
			} else if worst := floats.MaxIdx(distances); distances[worst] > 0 {
				copy(dense.Row(centres, c), dense.Row(p.Matrix, worst))
				distances[worst], settled = 0, false
			}
		}
		if settled {
			break
		}
	}
	return f
}

// assign finds each point's nearest centre and the squared distance to it. It
// returns a row for each centre: the weighted sum of its points, then their weight.
func (p points) assign(j *job.Job, centres dense.Matrix, labels []int32, distances []float64) dense.Matrix {
	offered := newPoints(centres, nil)
	buffers := make([]tall.Buffer, j.Threads())
	return tall.Sweep(j, p.Rows, centres.Rows, p.Cols+1, func(worker, lo, hi int, sums dense.Matrix) {
		offsets := buffers[worker].Matrix(hi-lo, centres.Rows)
		p.offsets(j, lo, hi, offered, offsets)
		for i := lo; i < hi; i++ {
			nearest, least := 0, math.Inf(1)
			for c, offset := range dense.Row(offsets, i-lo) {
				if offset < least {
					nearest, least = c, offset
				}
			}
			labels[i], distances[i] = int32(nearest), max(0, least+p.squares[i])
			sum := dense.Row(sums, nearest)
			floats.AddScaled(sum[:p.Cols], p.weights[i], dense.Row(p.Matrix, i))
			sum[p.Cols] += p.weights[i]
		}
	})
}
