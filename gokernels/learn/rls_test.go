package learn

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func gaussians(x, centers dense.Matrix, gamma float64) *mat.Dense {
	k := mat.NewDense(x.Rows, centers.Rows, nil)
	k.Apply(func(i, c int, _ float64) float64 {
		return math.Exp(-gamma * math.Pow(floats.Distance(dense.Row(x, i), dense.Row(centers, c), 2), 2))
	}, k)
	return k
}

// For the basis B at the points and K at the centres, the coefficients solve
// (Bᵀ(J/l + strength L)B + ridge K) a = BᵀJy/l, where the diagonal J marks the l labelled points.
func TestLaplacianRLSSolvesItsNormalEquations(t *testing.T) {
	const n, dimensions = 50, 5
	for _, c := range []struct {
		labels, centers int
		strength        float64
	}{{2, n, 0.1}, {12, n, 0}, {n, n, 0.01}, {19, 20, 0.01}, {20, 20, 0.01}, {21, 20, 0.01}, {n, 1, 0.01}} {
		rng, j := rand.New(rand.NewPCG(1, 2)), job.New(2, 0)
		x, y, labeled := dense.New(n, dimensions), make([]float64, c.labels), make([]int32, c.labels)
		for i := range x.Data {
			x.Data[i] = rng.NormFloat64()
		}
		for i, u := range rng.Perm(n)[:c.labels] {
			labeled[i], y[i] = int32(u), 3+rng.NormFloat64()
		}
		g, given, gamma, ridge := randomGraph(rng, n, 60, 1), matrix.FromRows(n, dimensions, x.Data), 0.3, 0.02
		fit := must(LaplacianRLS(j, given, g, labeled, matrix.FromRows(c.labels, 1, y),
			RLSOptions{&gamma, &ridge, &c.strength, &c.centers}))

		weights, pull, mean := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil), stat.Mean(y, nil)
		weights.Apply(func(u, v int, _ float64) float64 {
			if u == v {
				return c.strength * g.Degrees[u]
			}
			return -c.strength * g.Weight(int32(u), int32(v))
		}, weights)
		for i, u := range labeled {
			weights.Set(int(u), int(u), weights.At(int(u), int(u))+1/float64(c.labels))
			pull.SetVec(int(u), (y[i]-mean)/float64(c.labels))
		}
		basis, inner := gaussians(x, fit.Centers, gamma), gaussians(fit.Centers, fit.Centers, gamma)
		var normal mat.Dense
		var right, coefficients, want mat.VecDense
		dense.Call(func() {
			normal.Product(basis.T(), weights, basis)
			inner.Scale(ridge, inner)
			normal.Add(&normal, inner)
			right.MulVec(basis.T(), pull)
			must(0, coefficients.SolveVec(&normal, &right))
			want.MulVec(basis, &coefficients)
		})
		floats.AddConst(mean, want.RawVector().Data)
		if fit.Centers.Rows != c.centers {
			t.Errorf("%+v: there are %d centres", c, fit.Centers.Rows)
		}
		for _, got := range []dense.Matrix{fit.Values, must(fit.Predict(j, given))} {
			if gap := floats.Distance(got.Data, want.RawVector().Data, 2); !(gap < 1e-8) {
				t.Errorf("%+v: the values are off by %g", c, gap)
			}
		}
	}
}
