package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

// SmoothOptions configures Smooth and SmoothingBound.
type SmoothOptions struct {
	Tol float64 // the relative residual
}

// DefaultSmoothOptions returns the defaults of Smooth.
func DefaultSmoothOptions() SmoothOptions { return SmoothOptions{Tol: solver.DefaultTolerance} }

// Smooth returns (I + λL)⁻¹ y for each strength λ, one below another.
func Smooth(j *job.Job, g *graph.Graph, y *matrix.Matrix, strengths []float64, options SmoothOptions) (dense.Matrix,
	error) {
	n := g.NumNodes()
	if y.Rows != n {
		return dense.Matrix{}, fault.Invalidf("y has %d rows for %d nodes; give one row for each node, "+
			"and a column for each signal", y.Rows, n)
	}
	if err := fault.CheckFraction("tol", options.Tol); err != nil {
		return dense.Matrix{}, err
	}
	for _, strength := range strengths {
		if err := fault.CheckNotNegative("strength", strength); err != nil {
			return dense.Matrix{}, err
		}
	}
	signals, err := y.ToDense(j, "y")
	if err != nil {
		return dense.Matrix{}, err
	}
	smoothed := dense.New(len(strengths)*n, y.Cols)
	if len(smoothed.Data) == 0 {
		return smoothed, nil
	}
	heaviest := floats.Max(g.Degrees)
	return smoothed, j.Try(len(strengths), 1, func(_, i, _ int) error {
		out := tall.Rows(smoothed, i*n, (i+1)*n)
		shift := 1 / strengths[i]
		if shift > rigid*heaviest || math.IsInf(shift, 1) {
			tall.Copy(out, signals)
			return nil
		}
		x, err := solver.New(j, g, slices.Repeat([]float64{shift}, n)).Interpolate(j, signals, options.Tol)
		if err == nil {
			tall.Copy(out, x)
		}
		return err
	})
}

// SmoothingBound bounds the squared distance between Smooth on h and on any graph
// of which h is an (epsilon, ridge) sparsifier. It has a row for each strength and
// a column for each signal, and is infinite if epsilon is 1 or more.
//
// The bound is Theorem 3 of Calandriello, Koutis, Lazaric and Valko (2018),
// ε²/(1−ε) (1/4 + λγ) λ fᵀ(L + γI)f, with f and L those of the sparsifier. The proof
// carries over when the resolvent identity is taken the other way round.
func SmoothingBound(j *job.Job, h *graph.Graph, y *matrix.Matrix, strengths []float64, epsilon, ridge float64,
	options SmoothOptions) (dense.Matrix, error) {
	if !(epsilon >= 0) {
		return dense.Matrix{}, fault.Invalidf("epsilon is %v; it must not be negative", epsilon)
	}
	if err := fault.CheckNotNegative("ridge", ridge); err != nil {
		return dense.Matrix{}, err
	}
	smoothed, err := Smooth(j, h, y, strengths, options)
	if err != nil || len(smoothed.Data) == 0 {
		return dense.New(len(strengths), y.Cols), err
	}
	n := h.NumNodes()
	bounds := dense.New(len(strengths), y.Cols)
	for i, strength := range strengths {
		f := tall.Rows(smoothed, i*n, (i+1)*n)
		bound := dense.Row(bounds, i)
		copy(bound, h.Energies(j, f))
		for u := range n {
			for c, value := range dense.Row(f, u) {
				bound[c] += ridge * value * value
			}
		}
		if epsilon < 1 {
			floats.Scale(epsilon*epsilon/(1-epsilon)*(0.25+strength*ridge)*strength, bound)
		} else {
			floats.AddConst(math.Inf(1), bound)
		}
	}
	return bounds, nil
}
