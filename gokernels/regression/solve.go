package regression

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
)

// sketched is the solution of a sketched system.
type sketched struct {
	x dense.Matrix
	bootstrap.Bands
	correction dense.Matrix // about the full system's solution less x; the zero Matrix if unchecked
	dimension  float64      // the sum of the sketch's leverages
}

// solveSketch solves the system with a sketch (a, b) in place of its rows. b, like the system's
// own right-hand sides, has its columns multiplied by units; the result does not.
// It works in the coordinates Z, X = WZ, in which the sketched matrix is the identity.
func (n *normalSystem) solveSketch(j *job.Job, a, b dense.Matrix, units []float64, misfit dense.Matrix,
	how bootstrap.Options, rule whiten.RankRule) (_ *sketched, err error) {
	if n.basis, err = whiten.ByQR(j, a, n.ridge, rule); err != nil {
		return nil, err
	}
	u := dense.Mul(j, blas.NoTrans, blas.NoTrans, a, n.basis.Whitener)
	found := &sketched{}
	leverages := make([]float64, u.Rows)
	for i := range leverages {
		leverages[i] = panel.SumSquares(dense.Row(u, i))
	}
	found.dimension = floats.Sum(leverages)
	if 2*found.dimension > float64(u.Rows)+0.5 {
		return nil, errTooSmall(u.Rows, a.Cols)
	}
	if err := whiten.CheckRank(j, n.Input, n.basis); err != nil {
		return nil, err
	}

	// The second round corrects for the rounding in W, which grows with the condition number.
	found.x = dense.New(a.Cols, b.Cols)
	residuals := dense.Clone(b)
	for range 2 {
		right := dense.Mul(j, blas.Trans, blas.NoTrans, a, residuals)
		floats.AddScaled(right.Data, -n.ridge, found.x.Data)
		if n.g.Data != nil {
			floats.Add(right.Data, n.g.Data)
		}
		floats.Add(found.x.Data, n.basis.Unwhitened(j, n.basis.Whitened(j, right)).Data)
		copy(residuals.Data, b.Data)
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, -1, a, found.x, 1, residuals)
	}
	_, floors := n.rounding(found.x, array.ColumnLengths(residuals))
	move := n.linearMove(j, u, residuals, leverages)
	if how.Paper {
		move = n.refitMove(j, u, residuals)
	}
	found.Bands, err = bootstrap.Refit(j, a.Rows, how, bootstrap.Checked,
		func(worker int, counts bootstrap.Resample) (dense.Matrix, error) {
			z, err := move(worker, counts)
			change := n.basis.Unwhitened(j, z)
			array.UndoUnits(j, units, change)
			return change, err
		})
	if err == nil && !how.Paper && n.basis.Rank > 0 {
		array.UndoUnits(j, units, floors)
		err = n.check(j, found, floors, units, misfit, floats.Max(leverages))
	} else if misfit.Data != nil {
		copy(misfit.Data, n.b.Data)
	}
	if err == nil && !array.UndoUnits(j, units, found.x) {
		err = array.ErrOverflow
	}
	return found, err
}

func errTooSmall(size, columns int) error {
	return fault.Invalidf("size is %d, too small to bootstrap a solve with %d columns; "+
		"it must be at least twice the rank, and %d or more is advisable", size, columns, 10*columns)
}

// linearMove returns how counts C move Z, to first order: by Uᵀ(C − I)R. The fit has shrunk
// a residual of leverage h by √(1 − h), which is undone.
func (n *normalSystem) linearMove(j *job.Job, u, residuals dense.Matrix, leverages []float64) func(int,
	bootstrap.Resample) (dense.Matrix, error) {
	const leastFreedom = 1e-4 // a row that a direction rests on has no residual to restore
	return func(_ int, counts bootstrap.Resample) (dense.Matrix, error) {
		weighted := dense.Clone(residuals)
		for i, count := range counts {
			floats.Scale((count-1)/math.Sqrt(max(1-leverages[i], leastFreedom)), dense.Row(weighted, i))
		}
		return dense.Mul(j, blas.Trans, blas.NoTrans, u, weighted), nil
	}
}

// refitMove returns the whole move, as published: (UᵀCU + penalty)⁻¹ Uᵀ(C − I)R.
func (n *normalSystem) refitMove(j *job.Job, u, residuals dense.Matrix) func(int, bootstrap.Resample) (dense.Matrix,
	error) {
	const shift = 1e-10 // a resample may lose a direction
	root := dense.Clone(n.basis.Whitener)
	floats.Scale(math.Sqrt(n.ridge), root.Data)
	penalty := dense.Gram(j, blas.Trans, root)
	score := dense.Mul(j, blas.Trans, blas.NoTrans, u, residuals)
	spaces := make([][2][]float64, j.Threads())
	return func(worker int, counts bootstrap.Resample) (dense.Matrix, error) {
		move, rank, ok := dense.Clone(score), u.Cols, true
		if rank == 0 {
			return move, nil
		}
		drawn := counts.Condensed(u, &spaces[worker][0])
		dense.Gemm(j, blas.Trans, blas.NoTrans, 1, drawn, counts.Condensed(residuals, &spaces[worker][1]), -1, move)
		h := dense.Gram(j, blas.Trans, drawn)
		floats.Add(h.Data, penalty.Data)
		for i := range rank {
			dense.Row(h, i)[i] += shift
		}
		dense.Factorize(j, math.Pow(float64(rank), 3), func() {
			ok = lapacke.Dposv('U', rank, move.Cols, h.Data, rank, move.Data, move.Stride)
		})
		if !ok {
			return move, fault.New(fault.NotConverged, "the sketched system is singular; raise size or ridge")
		}
		return move, nil
	}
}

// check measures the solution's error on all rows, and widens the bands wherever that may
// exceed them. The sketch preconditions the measurement, so a few passes suffice.
func (n *normalSystem) check(j *job.Job, found *sketched, floors dense.Matrix, units []float64, misfit dense.Matrix,
	topLeverage float64) error {
	// What is left of the correction is at most understated times its estimate, which is exact
	// where the sketch is. A sampled row of great leverage may be overweighted by n/size.
	understated := 3.0
	if topLeverage > 0.5 {
		understated *= float64(n.NRows)/float64(found.Size) + 1
	}
	const smallShare = 0.1 // of the bands, for a remainder that is not worth another pass
	if err := found.Widen(j, floors); err != nil {
		return err
	}
	r := n.residual(j, found.x, misfit)
	if err := n.CheckFinite(j, r); err != nil {
		return err
	}
	share := 0.0
	inUnits := func(x dense.Matrix) dense.Matrix {
		x = dense.Clone(x)
		array.UndoUnits(j, units, x)
		return x
	}
	correction, converged := n.solveFor(j, r, func(x, left dense.Matrix) bool {
		x = inUnits(x)
		rest := inUnits(n.basis.Unwhitened(j, left))
		used := 0.0
		share = 0
		for at, band := range found.Errors.Data {
			share = max(share, understated*array.Ratio(math.Abs(rest.Data[at]), max(band, math.Abs(x.Data[at]))))
			used = max(used, array.Ratio(math.Abs(x.Data[at]), band))
		}
		return share <= smallShare || used+share <= 1
	})
	if !converged {
		j.Warnf("the sketch distorts %s too much for its error to be checked, so the bound is unreliable; %s",
			n.Sides[0].Name, whiten.RaiseSize)
		share = 1
	}
	found.correction = inUnits(correction)
	return found.Cover(j, found.correction, share)
}
