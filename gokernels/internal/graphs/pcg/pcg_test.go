package pcg

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// A dipole's energy is its resistance, with the factor of the graph (reach 2) or of a subgraph (reach 40).
func TestEnergiesAreResistances(t *testing.T) {
	const n = 500
	for _, reach := range []int{2, 40} {
		for _, ridge := range []float64{0, 0.3} {
			j := job.New(2, 0)
			s := WithRidge(j, fixtures.Ring(t, n, reach, 1), ridge)
			it := NewIteration[float64](s, 8)
			for lane := range 8 {
				s.AddDipole(it.R, lane, 0, int32(1+30*lane))
			}
			converged := it.SolveInEnergy(j, 1e-6, 100)
			for lane := range 8 {
				want := fixtures.RingResistance(n, reach, 1+30*lane, ridge)
				if got := it.Energy[lane] * s.Scale; !converged || math.Abs(got/want-1) > 1e-9 {
					t.Errorf("reach %d, ridge %v, lane %d: got %v, want %v", reach, ridge, lane, got, want)
				}
			}
		}
	}
}

// An entry of the mean of N outer products has a deviation under √(2/N) times the largest
// degree. Five of them are passed once in 10⁴ runs, over all the entries.
func TestRandomFlowsHaveTheMatrixAsTheirCovariance(t *testing.T) {
	const n, draws = 7, 4000
	g := fixtures.WeightedClique(t, n)
	s := WithRidge(job.New(1, 0), g, 2)
	want := g.DenseLaplacian()
	for u := range n {
		dense.Row(want, u)[u] += 2
	}
	floats.Scale(s.Scale, want.Data)
	for name, flow := range map[string]func(j *job.Job) []float64{
		"continuous": s.ContinuousFlow,
		"signs": func(j *job.Job) []float64 {
			return SignFlows(j, s, random.New(j.Seed(), "test"), lanes.New[float64](n, 1)).Data
		},
	} {
		flows := dense.New(draws, n)
		for seed := range draws {
			copy(dense.Row(flows, seed), flow(job.New(1, int64(seed))))
		}
		got := dense.Gram(job.New(1, 0), blas.Trans, flows)
		floats.Scale(1.0/draws, got.Data)
		if miss := floats.Distance(got.Data, want.Data, math.Inf(1)); miss > 5*math.Sqrt(2.0/draws)*floats.Max(want.Data) {
			t.Errorf("%s: the covariance is off by %v", name, miss)
		}
	}
}
