package direct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/lowrank"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// Debiased is an unbiased estimate Y of a whole matrix M / unit, with independent noise of known size.
//
// Y is a low-rank prediction where no entry was observed, and M + (1/p - 1) r elsewhere, for the
// entry's leave-one-out residual r: the difference estimator of survey sampling. With no prediction
// it is the rescaled sample; the better the prediction and the nearer p is to 1, the less its noise.
type Debiased struct {
	*lowrank.Pattern // both triangles and the whole diagonal, if symmetric
	symmetric        bool
	Whole            bool // whether every entry was observed
	unit             float64
	factors          [2]dense.Matrix // Y is factors[0] factors[1]ᵀ plus the offsets on the pattern
	offsets          []float64
	variances        []float64 // of the entries of Y; those that were observed stand for the others
	// dependence scales the variance of a sum over Y. An error in the factors is made by one
	// entry and felt by another, and so counts once for each.
	dependence float64

	trace, traceVariance float64
	// squares estimates the sum of the squares of M, and unexplained that of M less the prediction.
	squares, unexplained, unexplainedVariance float64
}

// Debias returns nil where the entries say nothing about most rows, or are not a scatter.
func Debias(j *job.Job, e *schatten.Entries) (*Debiased, error) {
	const bytesPerEntry = 300 // of the pattern and the arrays over it, with both triangles
	if err := job.Fits(bytesPerEntry*float64(len(e.Values)), "fitting the entries"); err != nil {
		return nil, err
	}
	d := &Debiased{symmetric: e.Symmetric, unit: max(floats.Norm(e.Values, math.Inf(1)), 0x1p-450)}
	var rows, cols []int32
	var values, chances []float64
	var diagonal []int
	entryChances := e.Chances()
	for i, row := range e.Rows {
		value, col := e.Values[i]/d.unit, e.Cols[i]
		switch {
		case !e.Symmetric:
			rows, cols = append(rows, row), append(cols, col)
			values, chances = append(values, value), append(chances, entryChances[i])
		case row == col:
			diagonal = append(diagonal, i)
		default: // each entry is followed by its mirror image
			rows, cols = append(rows, row, col), append(cols, col, row)
			values = append(values, value, value)
			chances = append(chances, entryChances[i], entryChances[i])
		}
	}
	whole := float64(len(values)+len(diagonal)) == float64(e.NRows)*float64(e.NCols)
	d.Whole = whole
	if !whole && len(values) < e.NRows+e.NCols {
		return nil, nil
	}
	d.Pattern = lowrank.NewPattern(rows, cols, e.NRows, e.NCols)
	if e.P == nil && !whole {
		if scatter, err := d.isScatter(j, chances[0]); !scatter {
			return nil, err
		}
	}
	fit := &lowrank.Fit{Factors: [2]dense.Matrix{dense.New(e.NRows, 0), dense.New(e.NCols, 0)}, Residuals: values}
	if !whole {
		var err error
		if fit, err = lowrank.Predict(j, d.Pattern, values); err != nil {
			return nil, err
		}
	}
	d.factors, d.dependence = fit.Factors, 1+fit.OwnError()
	residuals := slices.Clone(fit.Residuals)
	if e.Symmetric {
		d.symmetrize(residuals)
	}
	for i := range chances {
		if whole { // whatever the chances were, nothing is left to estimate
			chances[i] = 1
		}
	}
	d.squares = floats.Dot(dense.Gram(j, blas.Trans, d.factors[0]).Data, dense.Gram(j, blas.Trans, d.factors[1]).Data)
	for i, predicted := range d.Sample(j, d.factors[0], d.factors[1]) {
		d.add(values[i], residuals[i], chances[i], predicted)
	}
	if e.Symmetric {
		d.unexplainedVariance *= 2 // mirror images vary together
		d.addDiagonal(e, diagonal, entryChances)
	}
	return d, nil
}

// add appends an entry of Y, where the factors give predicted.
func (d *Debiased) add(value, residual, chance, predicted float64) {
	estimate, square := value+(1/chance-1)*residual, residual*residual/chance
	variance := square * (1/chance - 1)
	d.offsets, d.variances = append(d.offsets, estimate-predicted), append(d.variances, variance)
	d.squares += estimate*estimate - variance - predicted*predicted
	d.unexplained += square
	d.unexplainedVariance += square * square * (1 - chance)
}

// symmetrize averages the prediction and the residuals with their transposes.
func (d *Debiased) symmetrize(residuals []float64) {
	d.factors = [2]dense.Matrix{dense.Augment(d.factors[0], d.factors[1]), dense.Augment(d.factors[1], d.factors[0])}
	floats.Scale(0.5, d.factors[0].Data)
	for i := 0; i < len(residuals); i += 2 {
		mean := (residuals[i] + residuals[i+1]) / 2
		residuals[i], residuals[i+1] = mean, mean
	}
}

// addDiagonal appends the whole diagonal, of which the given entries were observed. A kernel's
// is constant, and a covariance's follows the factors, so it is predicted by the better of the two.
func (d *Debiased) addDiagonal(e *schatten.Entries, observed []int, chances []float64) {
	size, count := e.NRows, float64(len(observed))
	predicted := job.Make[float64](size)
	for row := range predicted {
		predicted[row] = floats.Dot(dense.Row(d.factors[0], row), dense.Row(d.factors[1], row))
	}
	slope, intercept, least := 1.0, 0.0, math.Inf(1)
	for _, candidate := range []float64{1, 0} {
		var mean, squares float64
		for n, i := range observed {
			gap := e.Values[i]/d.unit - candidate*predicted[e.Rows[i]] - mean
			mean += gap / float64(n+1)
			squares += gap * gap * float64(n) / float64(n+1)
		}
		if squares < least {
			slope, intercept, least = candidate, mean, squares
		}
	}
	rows, cols := d.Index[0], d.Index[1]
	for row, factored := range predicted {
		value, residual, chance := slope*factored+intercept, 0.0, 1.0
		if len(observed) > 0 && int(e.Rows[observed[0]]) == row {
			i := observed[0]
			residual = (e.Values[i]/d.unit - value) * count / max(count-1, 1) // as if left out of the intercept
			value, observed = e.Values[i]/d.unit, observed[1:]
			if !d.Whole {
				chance = chances[i]
			}
		}
		d.add(value, residual, chance, factored)
		d.trace += factored + d.offsets[len(d.offsets)-1]
		d.traceVariance += d.variances[len(d.variances)-1]
		rows, cols = append(rows, int32(row)), append(cols, int32(row))
	}
	d.Pattern = lowrank.NewPattern(rows, cols, size, size)
}

// isScatter reports whether the pattern, less its mean, has about the norm of independent draws.
// That of a block, a band or rows of uneven popularity is far greater.
func (d *Debiased) isScatter(j *job.Job, chance float64) (bool, error) {
	const steps, slack = 8, 1.25
	ones := slices.Repeat([]float64{1}, len(d.Index[0]))
	centred := func(side int, x dense.Matrix) dense.Matrix {
		product := d.Multiply(j, side, ones, x)
		floats.AddConst(-chance*floats.Sum(x.Data), product.Data)
		return product
	}
	norm, _, err := lowrank.Iterate(j, centred, lowrank.Start(d.Size[1], 1), steps)
	if err != nil {
		return false, err
	}
	expected := math.Sqrt(chance*(1-chance)) * (math.Sqrt(float64(d.Size[0])) + math.Sqrt(float64(d.Size[1])))
	return norm[0] <= slack*expected+1, nil
}

// times returns Y x on side 0, and Yᵀ x on side 1.
func (d *Debiased) times(j *job.Job, side int, x dense.Matrix) dense.Matrix {
	product := d.Multiply(j, side, d.offsets, x)
	inner := dense.Mul(j, blas.Trans, blas.NoTrans, d.factors[1-side], x)
	dense.Gemm(j, blas.NoTrans, blas.NoTrans, 1, d.factors[side], inner, 1, product)
	return product
}
