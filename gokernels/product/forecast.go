package product

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

const (
	// Each half of a pilot has one row in so many, within these limits. It then costs about a hundredth of the exact
	// product.
	pilotSpacing, leastPilot, mostPilot = 256, 16, 256
	// Steps of subspace iteration on the pilot. It is a round figure: rough directions only leave more to be
	// sampled, and the pass over all rows improves them.
	powerSteps = 2
)

// pilot is a few uniform rows of the input, from which the routes' costs are forecast before any pass.
// It decides only what is tried first: no bound rests on it.
type pilot struct {
	fitted, heldOut []dense.Matrix // for each side, times its unit: rows to find directions on, and to judge them on
	units           []float64      // powers of two that bring each side's largest entry to about 1
	weight          float64        // the input's rows for each row of a half
	how             bootstrap.Options
}

// newPilot returns nil if the rows are few, or show nothing within range.
func newPilot(j *job.Job, in *rowwise.Input, how bootstrap.Options) *pilot {
	if in.NRows <= firstSize {
		return nil
	}
	half := min(max(in.NRows/pilotSpacing, leastPilot), mostPilot)
	key, spacing := random.New(j.Seed(), "pilot rows"), in.NRows/(2*half)
	picks := make([]rowwise.Pick, 2*half)
	for k := range picks {
		row := k*in.NRows/len(picks) + int(key.Uniform(uint64(k))*float64(spacing))
		picks[k] = rowwise.Pick{Row: row, Slot: k/2 + k%2*half, Scale: 1}
	}
	p := &pilot{weight: float64(in.NRows) / float64(half), how: how}
	for _, s := range in.Sides {
		rows := dense.New(2*half, s.Cols)
		s.Gather(j, rows, picks)
		square := panel.SumSquares(rows.Data)
		if !rowwise.InRange(square) {
			return nil
		}
		unit := array.UnitOf(math.Sqrt(square))
		floats.Scale(unit, rows.Data)
		p.units = append(p.units, unit)
		p.fitted = append(p.fitted, tall.Rows(rows, 0, half))
		p.heldOut = append(p.heldOut, tall.Rows(rows, half, 2*half))
	}
	return p
}

// unscaled turns a sum over the held-out rows into one over the input's.
func (p *pilot) unscaled(sum float64) float64 {
	return sum * p.weight / p.units[0] / p.units[len(p.units)-1]
}

// directions returns about the leading right singular vectors of each side, as orthonormal columns.
func (p *pilot) directions(j *job.Job, count int) (directions []dense.Matrix, err error) {
	for side, rows := range p.fitted {
		q := dense.New(rows.Cols, count)
		variates.Normals(q.Data, random.New(j.Seed(), "directions").Sub(side), 0)
		for range powerSteps {
			images := dense.Mul(j, blas.NoTrans, blas.NoTrans, rows, q)
			if q, _, _, err = dense.SVD(j, dense.Mul(j, blas.Trans, blas.NoTrans, rows, images)); err != nil {
				return nil, err
			}
		}
		directions = append(directions, q)
	}
	return directions, nil
}

// residuals returns the held-out rows less their parts along the directions.
func (p *pilot) residuals(j *job.Job, directions []dense.Matrix) (sides []dense.Matrix) {
	for side, rows := range p.heldOut {
		rest, q := dense.Clone(rows), directions[side]
		dense.Gemm(j, blas.NoTrans, blas.Trans, -1, dense.Mul(j, blas.NoTrans, blas.NoTrans, rows, q), q, 1, rest)
		sides = append(sides, rest)
	}
	return sides
}

// unitBound forecasts the bound of a length sample of one row, from an input that the given rows stand for.
func (p *pilot) unitBound(j *job.Job, sides []dense.Matrix) float64 {
	a, b := sides[0], sides[len(sides)-1]
	lengths := make([]float64, a.Rows)
	for i := range lengths {
		lengths[i] = math.Sqrt(panel.SumSquares(dense.Row(a, i)) * panel.SumSquares(dense.Row(b, i)))
	}
	if p.how.Norm != bootstrap.Max {
		return p.unscaled(floats.Sum(lengths)) * p.flatShare()
	}
	deviation := largestDeviation(j, a, b, lengths)
	if len(sides) > 1 {
		deviation = max(deviation, largestDeviation(j, b, a, lengths))
	}
	// About one entry for each column competes for the maximum.
	z := math.Sqrt2 * math.Erfcinv((1-p.how.Level)/float64(a.Cols+b.Cols))
	return z * p.unscaled(deviation)
}

// largestDeviation forecasts that of an entry of the product, in one draw by the given lengths. It averages over
// a's longest columns, as the pilot measures each of them poorly.
func largestDeviation(j *job.Job, a, b dense.Matrix, lengths []float64) float64 {
	const mostColumns, leastShare = 16, 0.5
	squares := rowwise.ColumnSquares(a)[0]
	least := leastShare * floats.Max(squares)
	var columns []int
	for len(columns) < mostColumns && floats.Max(squares) >= least {
		columns = append(columns, floats.MaxIdx(squares))
		squares[floats.MaxIdx(squares)] = -1
	}
	// A draw of row i gives x y total/length, so its second moment is total Σ x² y²/length.
	factors, weights := dense.New(a.Rows, len(columns)), dense.New(a.Rows, len(columns))
	squared := dense.New(b.Rows, b.Cols)
	for i, length := range lengths {
		floats.MulTo(dense.Row(squared, i), dense.Row(b, i), dense.Row(b, i))
		for c, column := range columns {
			if x := dense.Row(a, i)[column]; length > 0 {
				dense.Row(factors, i)[c], dense.Row(weights, i)[c] = x, x*x/length
			}
		}
	}
	means := dense.Mul(j, blas.Trans, blas.NoTrans, factors, b)
	moments := dense.Mul(j, blas.Trans, blas.NoTrans, weights, squared)
	total, variances := floats.Sum(lengths), make([]float64, len(columns))
	for c := range variances {
		for k, mean := range dense.Row(means, c) {
			variances[c] = max(variances[c], total*dense.Row(moments, c)[k]-mean*mean)
		}
	}
	return math.Sqrt(stat.Mean(variances, nil))
}

// flatShare is the norm in use over the Frobenius norm, for a product whose singular values are equal.
func (p *pilot) flatShare() float64 {
	if p.how.Norm != bootstrap.Spectral {
		return 1
	}
	return 1 / math.Sqrt(float64(min(p.heldOut[0].Cols, p.heldOut[len(p.heldOut)-1].Cols)))
}

// productNorm forecasts the norm of the product, on the low side.
func (p *pilot) productNorm(j *job.Job) float64 {
	order, least := 2.0, 0.0
	if p.how.Norm == bootstrap.Max {
		order = math.Inf(1)
	}
	if len(p.heldOut) == 1 {
		least = floats.Norm(rowwise.ColumnSquares(p.heldOut...)[0], order)
		if p.how.Norm == bootstrap.Max {
			return p.unscaled(least)
		}
	}
	// The pilot's product may be all noise, which grows only as the root of the rows.
	seen := floats.Norm(rowwise.ProductOf(j, p.heldOut).Data, order)
	least = max(least, seen/math.Sqrt(p.weight))
	noise := p.unitBound(j, p.heldOut) / math.Sqrt(float64(p.heldOut[0].Rows))
	return max(p.unscaled(seen)*p.flatShare()-noise, p.unscaled(least)*p.flatShare())
}

// lengthsProduct forecasts the input's bootstrap.LengthsProduct.
func (p *pilot) lengthsProduct() float64 {
	return p.unscaled(bootstrap.LengthsProduct(rowwise.ColumnSquares(p.heldOut...), p.how.Norm))
}
