package regression

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// The families of a model.
const (
	GaussianFamily = "gaussian"
	BinomialFamily = "binomial"
)

// ModelOptions configures FitModel.
type ModelOptions struct {
	sketching.Options // without Size, the fit is to all rows
	Family            string
	Weights           matrix.Vector // of the squares; for the binomial family, the trials
	Offset            matrix.Vector // added to the linear predictor
	// A column is aliased if the earlier ones leave less than this share of it; nil: as in R's lm or glm.
	AliasTol      *float64
	MaxIterations int
}

// DefaultModelOptions returns the defaults.
func DefaultModelOptions() ModelOptions {
	logistic := DefaultLogisticOptions()
	return ModelOptions{Options: logistic.Options, Family: GaussianFamily, MaxIterations: logistic.MaxIterations}
}

// Model is a linear or logistic model, with what its standard errors need.
type Model struct {
	Coefficients []float64 // 0 for an aliased column
	Errors       []float64 // bounds on the distance to the fit of all rows, which hold together
	Level        float64
	Root         dense.Matrix // times its transpose, the inverse of the weighted XᵀX
	RootError    float64      // the relative deviation of a standard error from it, if it is from a sketch
	Predictor    []float64    // the linear one, with the offset
	// Excess is what the sketch has added to the weighted sum of squared residuals.
	Excess               float64
	Rank                 int
	Dropped              []int `ssk:"index"`
	Converged, Separated bool
	Iterations           int
	sketching.Origin
}

// The relative error in the fit at which a linear model is as good as QR's.
const modelTol = 1e-14

// FitModel fits y on the columns of x. With Size, a linear model's coefficients come from a
// sketch; a logistic one still reaches the optimum, and takes only its Hessian from sketches.
func FitModel(j *job.Job, x *matrix.Matrix, y matrix.Vector, o ModelOptions, how bootstrap.Options) (*Model, error) {
	fit, aliasTol := ModelOptions.fitLinear, 1e-7
	if o.Family == BinomialFamily {
		fit, aliasTol = ModelOptions.fitLogistic, 1e-11
	}
	o.AliasTol = cmp.Or(o.AliasTol, &aliasTol)
	if err := cmp.Or(fault.CheckChoice("family", o.Family, GaussianFamily, BinomialFamily),
		fault.CheckFraction("tol", *o.AliasTol)); err != nil {
		return nil, err
	}
	data, err := o.read(y, x.Rows)
	if err != nil {
		return nil, err
	}
	m, system, err := fit(o, j, x, data, how)
	if err != nil {
		return nil, err
	}
	m.Level, m.Root = how.Level, system.basis.Whitener
	if !system.exact && o.Size != nil {
		// The inverse of a sketched matrix is too large by size / (size − rank − 1).
		freedom := float64(*o.Size - m.Rank - 1)
		floats.Scale(math.Sqrt(freedom/float64(*o.Size)), m.Root.Data)
		m.RootError = math.Sqrt(0.5 / freedom)
	} else if !system.exact {
		err = system.precondition(j, route{}, whiten.RankRule{AliasTol: whiten.RoundingShare, Excluded: m.Dropped})
		m.Root = system.basis.Whitener
	}
	return m, err
}

// read checks the response, weights and offset.
func (o ModelOptions) read(y matrix.Vector, rows int) (data outcomes, err error) {
	read := func(v matrix.Vector, name string, least, most float64) []float64 {
		if v.Absent() && name != "y" || err != nil {
			return nil
		}
		var values []float64
		values, err = v.Finite(name)
		if err == nil && len(values) != rows {
			err = fault.Invalidf("x has %d rows but %s has %d elements; give one for each row", rows, name, len(values))
		}
		for i, value := range values {
			if err == nil && (value < least || value > most) {
				err = fault.Invalidf("%s[%d] is %v; it must be from %v to %v", name, fault.Index(i), value, least, most)
			}
		}
		return values
	}
	least, most := math.Inf(-1), math.Inf(1)
	data.offsets, data.weights = read(o.Offset, "offset", least, most), read(o.Weights, "weights", 0, most)
	if o.Family == BinomialFamily {
		least, most = 0, 1
	}
	data.y = read(y, "y", least, most)
	return data, err
}

func (o ModelOptions) fitLinear(j *job.Job, x *matrix.Matrix, data outcomes, how bootstrap.Options) (*Model,
	*normalSystem, error) {
	response := append(job.Grow([]float64{}, x.Rows), data.y...)
	if data.offsets != nil {
		floats.Sub(response, data.offsets)
	}
	in, err := rowwise.NewInput(j, "x", x, "y", matrix.FromRows(x.Rows, 1, response))
	if err != nil {
		return nil, nil, err
	}
	if data.weights != nil {
		in.Weights = job.Make[float64](x.Rows)
		for i, weight := range data.weights {
			in.Weights[i] = math.Sqrt(weight)
		}
	}
	system, rule := &normalSystem{Input: in}, whiten.RankRule{AliasTol: *o.AliasTol}
	var solved *Solution
	var misfit dense.Matrix
	how.Paper = false
	if o.Size == nil { // the standard errors need the exact basis, so a sketch would save nothing
		solved, misfit, err = system.fitAllRows(j, route{method: Gram}, modelTol, rule)
	} else {
		if how, err = how.WithDefaults(false); err != nil {
			return nil, nil, err
		}
		solved, misfit, err = system.fitSketch(j, o.Options, how, rule)
	}
	if err != nil {
		return nil, nil, err
	}
	m := &Model{
		Coefficients: solved.Solution.Data, Errors: solved.Errors.Data,
		Predictor: floats.SubTo(response, data.y, misfit.Data),
		Rank:      solved.Rank, Dropped: solved.Dropped, Converged: true, Iterations: 1, Origin: solved.Origin,
	}
	if o.Size != nil && m.Rank > 0 {
		// The sum of squares exceeds the least one by gᵀH⁻¹g, for the gradient g.
		system.WeighRows(misfit, 0)
		system.WeighRows(misfit, 0)
		g := system.gradient(j, misfit.Data, m.Coefficients)
		correction, _ := system.solveFor(j, g, reducedBy(0.01))
		m.Excess = dense.Mul(j, blas.Trans, blas.NoTrans, g, correction).Data[0]
	}
	return m, system, nil
}

func (o ModelOptions) fitLogistic(j *job.Job, x *matrix.Matrix, data outcomes, _ bootstrap.Options) (*Model,
	*normalSystem, error) {
	in, err := rowwise.NewInput(j, "x", x, "", nil)
	if err != nil {
		return nil, nil, err
	}
	system := &normalSystem{Input: in}
	how := DefaultLogisticOptions()
	how.Options, how.MaxIterations = o.Options, o.MaxIterations
	fit, logOdds, err := system.minimise(j, data, how, whiten.RankRule{AliasTol: *o.AliasTol})
	if err != nil {
		return nil, nil, err
	}
	return &Model{
		Coefficients: fit.Coefficients, Errors: fit.Errors, Predictor: logOdds, Rank: fit.Rank, Dropped: fit.Dropped,
		Converged: fit.Converged, Separated: fit.Separated, Iterations: fit.Iterations, Origin: fit.Origin,
	}, system, nil
}
