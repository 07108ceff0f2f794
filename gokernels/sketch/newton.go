package sketch

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// NewtonStep is a step for logistic regression, whose loss is
// Σ log(1 + exp(-yᵢ xᵢᵀw)) + ridge |w|²/2 with yᵢ = ±1.
type NewtonStep struct {
	Step         []float64 // estimates H⁻¹∇
	Coefficients []float64 // w - Step
	Gradient     []float64 // ∇ at w, exactly
	Loss         float64   // at w, exactly
	Bound
	Origin
}

// Newton takes a step from w (absent: zero) with the exact gradient and a sketched
// Hessian, Xᵀ diag(s(1 - s)) X + ridge I for the fitted probabilities s.
func Newton(j *job.Job, x *matrix.Matrix, y, w matrix.Vector, o SolveOptions, bootstrap BootstrapOptions) (*NewtonStep, error) {
	if err := o.checkRidge(); err != nil {
		return nil, err
	}
	size, bootstrap, in, err := prepareRefit(j, o.Options, bootstrap, "x", x, nil)
	if err != nil {
		return nil, err
	}
	if w.Absent() {
		w.F64 = job.Make[float64](x.Cols)
	}
	start, err := w.Finite("w")
	switch {
	case err != nil:
		return nil, err
	case len(start) != x.Cols:
		return nil, fault.Invalidf("w has %d elements but x has %d columns; give one coefficient for each column", len(start), x.Cols)
	case y.Len() != x.Rows:
		return nil, fault.Invalidf("x has %d rows but y has %d labels; give one label for each row", x.Rows, y.Len())
	}
	if err := checkLabels(y); err != nil {
		return nil, err
	}

	result := &NewtonStep{}
	result.Loss, result.Gradient, in.weights = logistic(j, in.sides[0], y, start)
	result.Loss += o.Ridge / 2 * floats.Dot(start, start)
	floats.AddScaled(result.Gradient, o.Ridge, start)
	if err := in.checkFinite(j, column(result.Gradient), column([]float64{result.Loss})); err != nil {
		return nil, err
	}
	sides, err := in.sketch(j, o.Method, size)
	if err != nil {
		return nil, err
	}
	solved, err := in.solve(j, sides[0], dense.New(size, 1), column(result.Gradient), o, bootstrap)
	if err != nil {
		return nil, err
	}
	if solved.Rank == 0 && floats.Norm(result.Gradient, 1) > 0 {
		return nil, fault.Invalidf("the Hessian vanishes at w, where every fitted probability is 0 or 1; start nearer zero, or set ridge")
	}
	result.Step, result.Bound, result.Origin = solved.Solution.Data, solved.Bound, solved.Origin
	result.Coefficients = floats.SubTo(make([]float64, x.Cols), start, result.Step)
	return result, nil
}

func checkLabels(y matrix.Vector) error {
	negative := 1.0 // until one is seen
	for i := range y.Len() {
		switch label := y.At(i); {
		case label == 1 || label == negative:
		case negative == 1 && (label == 0 || label == -1):
			negative = label
		default:
			return fault.Invalidf("y[%d] is %v; the labels must all be 0 or 1, or all be -1 or 1", fault.Index(i), label)
		}
	}
	return nil
}

// logistic returns the loss and its gradient without the ridge, and √(s(1 - s)) for each row.
func logistic(j *job.Job, x *source, y matrix.Vector, w []float64) (loss float64, gradient, weights []float64) {
	const grain = 1 << 13
	weights = x.timesVector(j, "fitting", w) // the margins, at first
	slopes, losses := job.Make[float64](x.Rows), make([]float64, ceilDiv(x.Rows, grain))
	j.For(x.Rows, grain, func(_, lo, hi int) {
		sum := 0.0
		for i := lo; i < hi; i++ {
			sign := 2*max(y.At(i), 0) - 1
			margin := sign * weights[i]
			root := math.Exp(-math.Abs(margin) / 2)
			odds := root * root
			sum += math.Log1p(odds) + max(-margin, 0)
			weights[i], slopes[i] = root/(1+odds), -sign/(1+odds)
			if margin > 0 {
				slopes[i] *= odds
			}
		}
		losses[lo/grain] = sum
	})
	gradient = x.transposeTimes(j, "computing the gradient", 1, func(_, r0, r1 int) dense.Matrix { return column(slopes[r0:r1]) }).Data
	return floats.Sum(losses), gradient, weights
}
