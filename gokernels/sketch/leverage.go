package sketch

import (
	"math"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/panel"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/variates"
	"specsketch/gokernels/job"
)

// leverage returns approximate leverage scores; with two sides, the sum of each row's shares.
func (in *input) leverage(j *job.Job) (total []float64, err error) {
	for k, s := range in.sides {
		side := &input{sides: []*source{s}, rows: in.rows, weights: in.weights}
		scores, err := side.leverageOfOne(j, random.New(j.Seed(), "leverage").Sub(k))
		if err != nil {
			return nil, err
		}
		if k == 0 {
			total = scores
		} else {
			addShares(total, scores)
		}
	}
	return total, nil
}

// leverageOfOne returns the squared row lengths of AWΩ, where W whitens an SRHT
// sketch of A, and Ω is a narrow Gaussian matrix (Drineas, Magdon-Ismail, Mahoney
// and Woodruff 2012). Errors in the scores cost variance, never bias.
func (in *input) leverageOfOne(j *job.Job, key random.Key) ([]float64, error) {
	const probes = 48
	s := in.sides[0]
	scores := job.Make[float64](in.rows)
	pilot, err := plan{input: in, method: SRHT}.draw(j, max(4*s.Cols, min(4*in.rows, 1024)), key.Sub(0))
	if err != nil {
		return nil, err
	}
	basis, err := whiten(j, pilot[0], 0, rankRule{aliasTol: roundingShare})
	if err != nil || basis.rank == 0 {
		return scores, err
	}
	w := basis.whitener
	if basis.rank > probes {
		omega := dense.New(basis.rank, probes)
		variates.Normals(omega.Data, key.Sub(1), 0)
		w = dense.Mul(j, blas.NoTrans, blas.NoTrans, w, omega)
	}
	s.times(j, "scoring rows", w, func(r0 int, product dense.Matrix) {
		for i := range product.Rows {
			scores[r0+i] = math.Sqrt(panel.SumSquares(dense.Row(product, i)))
		}
	})
	in.weigh(scores, 0)
	for i, length := range scores {
		scores[i] = length * length
	}
	return scores, in.checkFinite(j, column(scores))
}
