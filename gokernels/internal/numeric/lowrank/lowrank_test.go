package lowrank

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

func gaussian(rows, cols int, rng *rand.Rand) dense.Matrix {
	x := dense.New(rows, cols)
	for at := range x.Data {
		x.Data[at] = rng.NormFloat64()
	}
	return x
}

// The leave-one-out error must be that on the entries that were really left out.
func TestResidualsPredictTheErrorOnUnseenEntries(t *testing.T) {
	for _, noise := range []float64{0, 0.3, 3} {
		j := job.New(2, 0)
		rng := rand.New(rand.NewPCG(1, 1))
		whole := dense.Mul(j, blas.NoTrans, blas.Trans, gaussian(150, 5, rng), gaussian(200, 5, rng))
		var rows, cols []int32
		var values []float64
		var unseen []int
		for at := range whole.Data {
			whole.Data[at] += noise * rng.NormFloat64()
			if rng.Float64() < 0.3 {
				rows = append(rows, int32(at/200))
				cols = append(cols, int32(at%200))
				values = append(values, whole.Data[at])
			} else {
				unseen = append(unseen, at)
			}
		}
		pattern := NewPattern(rows, cols, 150, 200)
		fit, err := Predict(j, pattern, values)
		if err != nil {
			t.Fatal(err)
		}
		predicted := dense.Mul(j, blas.NoTrans, blas.Trans, fit.Factors[0], fit.Factors[1])
		actual := 0.0
		for _, at := range unseen {
			actual += math.Pow(predicted.Data[at]-whole.Data[at], 2) / float64(len(unseen))
		}
		// 9,000 squares have a relative deviation of 1.5%, and choosing the rank by them flatters them a little.
		if claimed := meanSquare(fit.Residuals); math.Abs(claimed-actual) > 0.1*actual+1e-12 ||
			actual > 1.4*noise*noise+1e-12 {
			t.Errorf("noise %v: the mean square error is %.3g, claimed to be %.3g", noise, actual, claimed)
		}
		if again, _ := Predict(job.New(1, 0), pattern, values); !slices.Equal(again.Residuals, fit.Residuals) {
			t.Errorf("noise %v: the thread count changes the fit", noise)
		}
	}
}
