package regression

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// NewtonStep is a step for logistic regression, whose loss is
// Σ log(1 + exp(-yᵢ xᵢᵀw)) + ridge |w|²/2 with yᵢ = ±1.
type NewtonStep struct {
	Step         []float64 // estimates H⁻¹∇
	Coefficients []float64 // w - Step
	Gradient     []float64 // ∇ at w, exactly
	Loss         float64   // at w, exactly
	bootstrap.Bound
	sketching.Origin
	Errors  []float64 // a bound for each element of Step; all hold together at the level
	Dropped []int     `ssk:"index"` // the columns of X that depend on earlier ones
}

// Newton takes a step from w (absent: zero) with the exact gradient and a sketched
// Hessian, Xᵀ diag(s(1 - s)) X + ridge I for the fitted probabilities s.
func Newton(j *job.Job, x *matrix.Matrix, y, w matrix.Vector, o SolveOptions, how bootstrap.Options) (*NewtonStep,
	error) {
	if err := fault.CheckNotNegative("ridge", o.Ridge); err != nil {
		return nil, err
	}
	if o.Tol != nil {
		return nil, fault.Invalidf("tol does not apply to one Newton step; for the whole fit, use sketch_logistic")
	}
	size, how, in, err := bootstrap.Prepare(j, o.Options, how, "x", x)
	if err != nil {
		return nil, err
	}
	if w.Absent() {
		w.F64 = job.Make[float64](x.Cols)
	}
	start, err := w.Finite("w")
	if err != nil {
		return nil, err
	}
	if len(start) != x.Cols {
		return nil, fault.Invalidf("w has %d elements but x has %d columns; give one coefficient for each column",
			len(start), x.Cols)
	}
	data, err := readLabels(y, x.Rows)
	if err != nil {
		return nil, err
	}

	system := &normalSystem{Input: in, ridge: o.Ridge}
	slopes := job.Make[float64](x.Rows)
	in.Weights = job.Make[float64](x.Rows)
	loss := data.evaluate(j, in.Sides[0].TimesVector(j, "fitting", start), slopes, in.Weights) + system.penalty(start)
	system.g = system.gradient(j, slopes, start)
	if err := in.CheckFinite(j, system.g, array.Column([]float64{loss})); err != nil {
		return nil, err
	}
	sides, err := sketching.Draw(j, in, o.Method, size)
	if err != nil {
		return nil, err
	}
	found, err := system.solveSketch(j, sides[0], dense.New(size, 1), []float64{1}, dense.Matrix{}, how,
		whiten.RankRule{})
	if err != nil {
		return nil, err
	}
	if system.basis.Rank == 0 && floats.Norm(system.g.Data, 1) > 0 {
		return nil, fault.Invalidf("the Hessian vanishes at w, where every fitted probability is 0 or 1; " +
			"start nearer zero, or set ridge")
	}
	system.basis.WarnOfDropped(j, "x")
	warnOfDivergence(j, found, system.g.Data)
	return &NewtonStep{
		Step: found.x.Data, Coefficients: floats.SubTo(make([]float64, x.Cols), start, found.x.Data),
		Gradient: system.g.Data, Loss: loss,
		Bound: found.Bound, Origin: sketching.OriginOf(j, in, o.Method), Errors: found.Errors.Data,
		Dropped: append([]int{}, system.basis.Dropped...),
	}, nil
}

// warnOfDivergence speaks up if full steps from such sketches would not approach the optimum.
//
// A Gaussian sketch of t rows in d dimensions multiplies the squared distance by
// 1/q³ − 2/q + 1 on average, with q = 1 − (d + 1)/t, from the moments of an inverse Wishart matrix.
// That reaches 1 at 3.4 rows a dimension. A sample may do worse, which the check shows.
func warnOfDivergence(j *job.Job, found *sketched, gradient []float64) {
	const slowest, overshoot = 0.75, 4
	q := 1 - (found.dimension+1)/float64(found.Size)
	if 1/(q*q*q)-2/q+1 > slowest {
		j.Warnf("size is %d, too small for repeated steps to converge; use at least %.0f, "+
			"or sketch_logistic for the whole fit", found.Size, 10*math.Ceil(found.dimension))
		return
	}
	if found.correction.Data == nil {
		return
	}
	promised := floats.Dot(gradient, found.x.Data)
	if promised > overshoot*(promised+floats.Dot(gradient, found.correction.Data)) {
		j.Warnf("the sketch missed so much of the Hessian that the step overshoots; %s", whiten.RaiseSize)
	}
}
