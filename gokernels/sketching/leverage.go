package sketching

import (
	"math"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
)

// leverageScores returns approximate leverage scores; with two sides, the sum of each row's shares.
func leverageScores(j *job.Job, in *rowwise.Input) (total []float64, err error) {
	for k, s := range in.Sides {
		side := &rowwise.Input{Sides: []*rowwise.Source{s}, NRows: in.NRows, Weights: in.Weights}
		scores, err := leverageOfOne(j, side, random.New(j.Seed(), "leverage").Sub(k))
		if err != nil {
			return nil, err
		}
		if k == 0 {
			total = scores
		} else {
			rowwise.AddShares(total, scores)
		}
	}
	return total, nil
}

// leverageOfOne returns the squared row lengths of AWΩ, where W whitens an SRHT
// sketch of A, and Ω is a narrow Gaussian matrix (Drineas, Magdon-Ismail, Mahoney
// and Woodruff 2012). Errors in the scores cost variance, never bias.
func leverageOfOne(j *job.Job, in *rowwise.Input, key random.Key) ([]float64, error) {
	const probes = 48
	s := in.Sides[0]
	scores := job.Make[float64](in.NRows)
	mixed, err := Plan{Input: in, Method: SRHT}.Draw(j, max(4*s.Cols, min(4*in.NRows, 1024)), key.Sub(0))
	if err != nil {
		return nil, err
	}
	basis, err := whiten.ByQR(j, mixed[0], 0, whiten.RankRule{AliasTol: whiten.RoundingShare})
	if err != nil || basis.Rank == 0 {
		return scores, err
	}
	w := basis.Whitener
	if basis.Rank > probes {
		omega := dense.New(basis.Rank, probes)
		variates.Normals(omega.Data, key.Sub(1), 0)
		w = dense.Mul(j, blas.NoTrans, blas.NoTrans, w, omega)
	}
	s.Times(j, "scoring rows", w, func(r0 int, product dense.Matrix) {
		for i := range product.Rows {
			scores[r0+i] = math.Sqrt(panel.SumSquares(dense.Row(product, i)))
		}
	})
	in.Weigh(scores, 0)
	for i, length := range scores {
		scores[i] = length * length
	}
	return scores, in.CheckFinite(j, array.Column(scores))
}
