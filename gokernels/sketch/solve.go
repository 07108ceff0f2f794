package sketch

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/panel"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// SolveOptions is for least squares and Newton steps.
type SolveOptions struct {
	Options
	Ridge float64 // added to the diagonal of AᵀA
}

// DefaultSolveOptions returns the defaults. The SRHT mixes all rows, so it keeps
// the rare directions that a solve depends on.
func DefaultSolveOptions() SolveOptions { return SolveOptions{Options: Options{Method: SRHT}} }

func (o SolveOptions) checkRidge() error {
	if err := fault.CheckNotNegative("ridge", o.Ridge); err != nil {
		return err
	}
	return nil
}

// Solution estimates the W of least norm that minimises |AW - B|² + ridge |W|².
type Solution struct {
	Solution dense.Matrix
	Rank     int
	Bound
	Origin
}

// LeastSquares solves the sketched problem, and bounds the distance to the full one's solution.
func LeastSquares(j *job.Job, a, b *matrix.Matrix, o SolveOptions, bootstrap BootstrapOptions) (*Solution, error) {
	if err := o.checkRidge(); err != nil {
		return nil, err
	}
	size, bootstrap, in, err := prepareRefit(j, o.Options, bootstrap, "a", a, b)
	if err != nil {
		return nil, err
	}
	in.joint = true
	sides, err := in.sketch(j, o.Method, size)
	if err != nil {
		return nil, err
	}
	return in.solve(j, sides[0], sides[1], dense.New(a.Cols, b.Cols), o, bootstrap)
}

// solve returns the least X with (AᵀA + ridge I) X = AᵀB + G, for a sketch A, B of
// the input. It works in the coordinates Z, X = WZ, in which the matrix is near the identity.
func (in *input) solve(j *job.Job, a, b, g dense.Matrix, o SolveOptions, bootstrap BootstrapOptions) (*Solution, error) {
	basis, err := whiten(j, a, o.Ridge)
	if err != nil {
		return nil, err
	}
	w := basis.whitener
	u := dense.Mul(j, blas.NoTrans, blas.NoTrans, a, w)
	if err := in.checkSeen(j, u, basis); err != nil {
		return nil, err
	}
	result := &Solution{Solution: dense.New(g.Rows, g.Cols), Rank: basis.rank, Origin: in.origin(j, o.Method)}
	if basis.rank == 0 {
		result.Bound, err = bootstrap.bound(j, make([]float64, *bootstrap.Draws), a.Rows, a.Rows)
		return result, err
	}
	root := dense.Clone(w)
	floats.Scale(math.Sqrt(o.Ridge), root.Data)
	penalty := dense.Gram(j, blas.Trans, root)

	z := dense.Mul(j, blas.Trans, blas.NoTrans, w, g)
	dense.Gemm(j, blas.Trans, blas.NoTrans, 1, u, b, 1, z)
	if err := solveNormal(j, u, penalty, 0, z); err != nil {
		return nil, err
	}
	dense.Gemm(j, blas.NoTrans, blas.NoTrans, 1, w, z, 0, result.Solution)
	if !allFinite(j, result.Solution) {
		return nil, errOverflow
	}

	// With counts C and residuals R, a resample moves Z by (UᵀCU + penalty)⁻¹ Uᵀ(C - I)R.
	residuals := dense.Clone(b)
	dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, u, z, 1, residuals)
	score := dense.Mul(j, blas.Trans, blas.NoTrans, u, residuals)
	spaces := make([][2][]float64, j.Threads())
	result.Bound, err = refit(j, a.Rows, bootstrap, false, func(worker int, counts resample) (dense.Matrix, error) {
		const shift = 1e-10 // a resample may lose a direction
		drawn, move := counts.condensed(u, &spaces[worker][0]), dense.Clone(score)
		dense.Gemm(j, blas.Trans, blas.NoTrans, 1, drawn, counts.condensed(residuals, &spaces[worker][1]), -1, move)
		err := solveNormal(j, drawn, penalty, shift, move)
		return dense.Mul(j, blas.NoTrans, blas.NoTrans, w, move), err
	})
	return result, err
}

// solveNormal overwrites x with (uᵀu + penalty + shift I)⁻¹ x.
func solveNormal(j *job.Job, u, penalty dense.Matrix, shift float64, x dense.Matrix) error {
	h, n, ok := dense.Gram(j, blas.Trans, u), u.Cols, false
	floats.Add(h.Data, penalty.Data)
	for i := range n {
		dense.Row(h, i)[i] += shift
	}
	dense.Factorize(j, float64(n)*float64(n)*float64(n/3+2*x.Cols), func() { ok = lapacke.Dposv('U', n, x.Cols, h.Data, n, x.Data, x.Stride) })
	if !ok {
		return fault.New(fault.NotConverged, "the sketched system is singular; raise size or ridge")
	}
	return nil
}

// checkSeen checks that a sketch, whose whitened rows are u, shows enough of the input for a bound.
func (in *input) checkSeen(j *job.Job, u dense.Matrix, b basis) error {
	const remedy = "raise size, or use method \"srht\""
	var dimension, highest float64
	for i := range u.Rows {
		leverage := panel.SumSquares(dense.Row(u, i))
		dimension, highest = dimension+leverage, max(highest, leverage)
	}
	s := in.sides[0]
	if 2*dimension > float64(u.Rows)+0.5 {
		return fault.Invalidf("size is %d, too small to bootstrap a solve with %d columns; it must be at least twice the rank, and %d or more is advisable", u.Rows, s.Cols, 10*s.Cols)
	}
	if len(b.null) > 0 {
		probe, normals := make([]float64, s.Cols), random.New(j.Seed(), "null space").Stream(0)
		for _, direction := range b.null {
			floats.AddScaled(probe, normals.NormFloat64(), direction)
		}
		image := s.timesVector(j, "checking the rank", probe)
		in.weigh(image, 0)
		if floats.Norm(image, 2) > 100*b.negligible*floats.Norm(probe, 2) {
			return fault.Invalidf("the sketch has rank %d, less than %s has: it missed the few rows that some direction rests on; %s", b.rank, s.name, remedy)
		}
	}
	if highest > 0.999 {
		j.Warnf("a direction of %s rests on one row of the sketch, so the bound is unreliable; %s", s.name, remedy)
	}
	return nil
}
