package regression

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/sketching"
)

// Gram is the method that a fit reports when it factorised AᵀA, and made no sketch.
const Gram = "gram"

// route is how a solve on all rows is preconditioned: by a sketch, or if size is 0, exactly.
type route struct {
	method string
	size   int
}

// chooseRoute takes the caller's sketch if there is one, and otherwise the cheaper way
// to gain the given number of digits for so many right-hand sides.
func chooseRoute(in *rowwise.Input, o sketching.Options, digits float64, columns int) (route, error) {
	if o.Size != nil {
		size, err := o.CheckedSize(bootstrap.MinSize)
		return route{o.Method, size}, err
	}
	// LAPACK's QR runs on one core, at about a third of the rate of a product on it.
	const qrCost = 12
	one := &rowwise.Input{Sides: in.Sides[:1], NRows: in.NRows}
	d, best := float64(in.Sides[0].Cols), route{method: Gram}
	least, _ := in.GramCost()
	for size := 4 * d; size <= 32*d && 2*size < float64(in.NRows); size *= 2 {
		passes := 2 + digits/math.Log10(math.Sqrt(size/d))
		cost := sketching.DrawCost(one, o.Method, size, true) + qrCost*size*d*d +
			passes*one.PassCost()*(2+float64(columns)/5)
		if cost < least {
			least, best = cost, route{o.Method, int(size)}
		}
	}
	return best, fault.CheckChoice("method", o.Method, sketching.Methods...)
}

// precondition sets the system's basis.
func (n *normalSystem) precondition(j *job.Job, way route, rule whiten.RankRule) (err error) {
	n.exact = way.size == 0
	if n.exact {
		n.basis, err = whiten.Exact(j, n.Input, n.ridge, rule)
		return err
	}
	one := &rowwise.Input{Sides: n.Sides[:1], NRows: n.NRows, Weights: n.Weights}
	sides, err := sketching.Draw(j, one, way.method, way.size)
	if err != nil {
		return err
	}
	if n.basis, err = whiten.ByQR(j, sides[0], n.ridge, rule); err != nil {
		return err
	}
	if 2*n.basis.Rank > way.size && n.ridge == 0 {
		return errTooSmall(way.size, n.Sides[0].Cols)
	}
	return whiten.CheckRank(j, n.Input, n.basis)
}

// refined is a least-squares solution on all rows.
type refined struct {
	x, errors dense.Matrix
	misfit    dense.Matrix // B − AX, not weighted
	fitError  float64      // the largest |A(X − X*)| / |AX|
}

// refine solves a system without G by iterative refinement, until the relative error in the fit is
// within tol or rounding stops it. With the residual taken row by row, that is as accurate
// as QR (Epperly, Meier and Nakatsukasa 2024).
func (n *normalSystem) refine(j *job.Job, tol float64) (*refined, error) {
	// A correction is solved for to at most so many digits, as the next residual is fresh anyway.
	const innerShare, mostCorrections = 1e-7, 30
	s, width := n.Sides[0], n.b.Cols
	f := &refined{x: dense.New(s.Cols, width), misfit: dense.New(s.Rows, width)}
	residual := n.residual
	if float64(s.Stored())*float64(width) <= compensatedProducts || n.basis.Condition() > compensatedCondition {
		residual, tol = n.compensatedResidual, 0
	}
	var fits, moves []float64
	for round, previous := 0, math.Inf(1); ; round++ {
		r := residual(j, f.x, f.misfit)
		if err := n.CheckFinite(j, r); err != nil {
			return nil, err
		}
		// An exact basis gives the error of the fit, and a sketch's gives it within its distortion.
		moves = array.ColumnLengths(n.basis.Whitened(j, r))
		if round == 0 {
			fits = slices.Clone(moves)
		}
		if !n.exact {
			floats.Scale(2, moves)
		}
		f.fitError = 0
		for c, move := range moves {
			f.fitError = max(f.fitError, array.Ratio(move, fits[c]))
		}
		// The first solution is the normal equations', whose coefficients need one correction.
		if round > 1 && f.fitError <= tol || f.fitError == 0 || round > 2 && !(f.fitError < previous/2) ||
			round == mostCorrections {
			break
		}
		step, _ := n.solveFor(j, r, reducedBy(min(max(tol/f.fitError/4, innerShare), 0.5)))
		floats.Add(f.x.Data, step.Data)
		previous = f.fitError
	}
	weighted := dense.Clone(f.misfit)
	n.WeighRows(weighted, 0)
	floors, errors := n.rounding(f.x, array.ColumnLengths(weighted))
	reach := n.basis.RowLengths()
	array.EachEntry(errors, func(at, c int) { errors.Data[at] += moves[c] * reach[at/width] })
	for c, move := range moves {
		if !(move <= max(tol*fits[c], 8*floors[c], 0x1p-48*fits[c])) {
			return nil, fault.New(fault.NotConverged, "the refinement stopped at a relative error of %.1e in the fit; %s, "+
				"or leave size out", f.fitError, whiten.RaiseSize)
		}
	}
	f.errors = errors
	return f, nil
}

// responses returns a dense copy of b with its columns brought near 1, and the units that did so.
func responses(j *job.Job, b *rowwise.Source) (dense.Matrix, []float64, error) {
	values, err := b.ToDense(j, b.Name)
	if err != nil {
		return values, nil, err
	}
	units := make([]float64, b.Cols)
	array.EachEntry(values, func(at, c int) { units[c] = max(units[c], math.Abs(values.Data[at])) })
	for c, size := range units {
		units[c] = array.UnitOf(size)
	}
	array.EachEntry(values, func(at, c int) { values.Data[at] *= units[c] })
	return values, units, nil
}
