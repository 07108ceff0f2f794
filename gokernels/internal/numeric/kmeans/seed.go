package kmeans

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
)

func greedyTrials(k int) int { return 2 + int(math.Log(float64(k))) }

// seed picks k centres by k-means++ (Arthur and Vassilvitskii 2007): each is the
// best of a few points drawn by their squared distance from the earlier ones.
func (p points) seed(j *job.Job, k, trials int, rng *rand.Rand) dense.Matrix {
	centres := dense.New(k, p.Cols)
	candidates := dense.New(trials, p.Cols)
	costs := dense.New(p.Rows, trials)
	current := job.Make[float64](p.Rows)
	totals := floats.CumSum(job.Make[float64](p.Rows), p.weights)
	floats.AddConst(math.Inf(1), current)
	for centre := range k {
		for trial := range trials {
			copy(dense.Row(candidates, trial), dense.Row(p.Matrix, draw(totals, rng)))
		}
		offered := newPoints(candidates, nil)
		best := floats.MinIdx(tall.Sweep(j, p.Rows, 1, trials, func(_, lo, hi int, sum dense.Matrix) {
			p.offsets(j, lo, hi, offered, tall.Rows(costs, lo, hi))
			for i := lo; i < hi; i++ {
				row := dense.Row(costs, i)
				for trial, offset := range row {
					row[trial] = min(current[i], p.weights[i]*max(0, offset+p.squares[i]))
					sum.Data[trial] += row[trial]
				}
			}
		}).Data)
		copy(dense.Row(centres, centre), dense.Row(candidates, best))
		for i := range current {
			current[i] = costs.Data[i*trials+best]
		}
		floats.CumSum(totals, current)
	}
	return centres
}
