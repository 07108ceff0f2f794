package covariance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func TestCovarianceBeatsTheSampleEigenvalues(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for _, c := range []struct {
		samples int
		truth   []float64
		ratio   float64
	}{{100, fixtures.Peaks(100, 3, 1), 0.3}, {400, fixtures.Peaks(100, 1), 0.3}, {2000,
		[]float64{50, 20, 9, 4, 1, 0.3, 0.1, 0.01}, 1.5}} {
		j := job.New(1, 0)
		x := dense.New(c.samples, len(c.truth))
		for at := range x.Data {
			x.Data[at] = rng.NormFloat64() * math.Sqrt(c.truth[at%x.Cols])
		}
		plain, _, _ := dense.SymmetricEigen(j, dense.Gram(j, blas.Trans, x), false)
		slices.Reverse(plain)
		floats.Scale(1/float64(c.samples), plain)
		floats.AddConst(1e6, x.Data)
		got := fixtures.Must(Estimate(j, matrix.FromRows(x.Rows, x.Cols, x.Data), DefaultCovarianceOptions()))
		for i, moment := range got.Moments { // five deviations: a failure rate near 1e-3 in all, given the skew
			if want := math.Pow(floats.Norm(c.truth, float64(i+1)),
				float64(i+1)); !(math.Abs(moment-want) < 5*got.StdErrors[i]) || got.StdErrors[0] > 0.05*want {
				t.Errorf("%d samples, order %d: %v ± %v, want %v", c.samples, i+1, moment, got.StdErrors[i], want)
			}
		}
		if ours, theirs := fixtures.MeanError(got.Values, c.truth), fixtures.MeanError(plain,
			c.truth); !(ours < c.ratio*theirs) {
			t.Errorf("%d samples: the mean error is %.3g, against %.3g", c.samples, ours, theirs)
		}
	}
}
