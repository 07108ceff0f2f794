package trace

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// Singular values cost this for each product of the longer side and the square of the shorter.
	singularValuesCost = 1.0 / 6
	// A matrix whose entries are further from 1 than this is rescaled, which copies its values.
	farthestEntry = 0x1p20
	// Up to this p, the powers of such a matrix's singular values can be squared.
	mostUnscaledPower = 6
	// The largest singular value is first found to this relative error over p, which keeps the powers in range.
	pilotTolerance = 32
)

// general is any matrix, times a power of two that brings its entries near 1.
type general struct {
	job         *job.Job
	short, long int
	unit        float64       // that power of two
	entries     *linop.Matrix // or
	operator    *Operator
}

// SchattenNorm returns (Σ σᵖ)^(1/p) over the singular values σ of any matrix, for p > 0. For an infinite
// p it returns the largest.
func SchattenNorm(j *job.Job, in Input, p float64, o Options) (*Estimate, error) {
	if !(p > 0) {
		return nil, fault.Invalidf("p is %v; it must be positive", p)
	}
	if err := o.validate(); err != nil {
		return nil, err
	}
	g, err := readGeneral(j, in)
	if err != nil {
		return nil, err
	}
	scaled := o
	scaled.Atol *= g.unit
	found, err := g.norm(p, scaled)
	if err == nil {
		found.transform(func(x float64) float64 { return x / g.unit })
	}
	return estimate(j, o, found, err)
}

func readGeneral(j *job.Job, in Input) (*general, error) {
	if o := in.Operator; o != nil {
		if err := o.validate(); err != nil {
			return nil, err
		}
		transposed, complaint := o.MultiplyTransposed, "the operator's two products are not transposes"
		if transposed == nil {
			transposed, complaint = o.Multiply, "the operator is not symmetric, so it needs its transpose's product too"
			if o.Rows != o.Cols {
				return nil, fault.Invalidf("%s: it is %d x %d", complaint, o.Rows, o.Cols)
			}
		}
		size, err := o.checkAdjoint(j, transposed, complaint)
		both := &Operator{Rows: o.Rows, Cols: o.Cols, Multiply: o.Multiply, MultiplyTransposed: transposed}
		if o.Cols > o.Rows {
			both = &Operator{Rows: o.Cols, Cols: o.Rows, Multiply: transposed, MultiplyTransposed: o.Multiply}
		}
		return &general{job: j, short: both.Cols, long: both.Rows, unit: unitFor(size), operator: both}, err
	}
	m, err := linop.Read(j, in.Matrix, "m")
	if err != nil {
		return nil, err
	}
	g := &general{job: j, short: min(m.Rows, m.Cols), long: max(m.Rows, m.Cols), entries: m}
	g.unit = unitFor(floats.Norm(m.RowSizes(j), math.Inf(1)))
	if g.unit != 1 {
		g.entries = m.Scaled(j, g.unit)
	}
	return g, nil
}

func (g *general) norm(p float64, o Options) (*answer, error) {
	if g.entries != nil {
		frobenius := math.Sqrt(g.entries.SumSquares(g.job))
		if p == 2 || frobenius == 0 {
			return exactly(within(frobenius, backwardError(g.entries.Stored())*frobenius)), nil
		}
	}
	short, long := float64(g.short), float64(g.long)
	cost := singularValuesCost*short*short*long + copyEntryCost*short*long
	if g.operator != nil {
		cost += short / lanczos.Width * g.operator.stepCost()
	}
	s := g.asSymmetric()
	if s != nil {
		cost = s.exactCost(eigenvaluesCost)
	}
	return ways{
		exactCost: denseCost(short*long, cost),
		exact:     func() (*answer, error) { return g.exactNorm(s, p) },
		sampled: func(o slq.Options) (*answer, error) {
			if s != nil && s.maybeSemidefinite(p) {
				found, err := sampleNorm(g.job, s.controlledProblem(), 1, p, o)
				if !errors.Is(err, errIndefinite) {
					return found, err
				}
			}
			return sampleNorm(g.job, g.gram(), 2, p, o)
		},
	}.choose(o)
}

// asSymmetric returns the matrix if it is symmetric, and otherwise nil.
func (g *general) asSymmetric() *symmetric {
	if g.entries != nil && g.entries.IsSymmetric(g.job) {
		return fromEntries(g.job, g.entries)
	}
	if g.operator == nil || g.short != g.long || g.unit != 1 {
		return nil
	}
	if _, err := g.operator.checkAdjoint(g.job, g.operator.Multiply, ""); err != nil {
		return nil
	}
	return &symmetric{job: g.job, n: g.short, operator: g.operator, spectrum: slq.Everywhere}
}

var errIndefinite = errors.New("the matrix has a negative eigenvalue")

// maybeSemidefinite reports whether to try the eigenvalues as singular values. That spares squaring the
// condition number, which matters below p = 2, where the power of the square is not smooth at 0.
func (s *symmetric) maybeSemidefinite(p float64) bool {
	if s.entries != nil && s.spectrum.Low >= -backwardError(s.n)*s.spectrum.High {
		return true
	}
	return p < 2 && !slices.ContainsFunc(s.diagonal, func(entry float64) bool { return entry <= 0 })
}

// unitFor returns 1, or the power of two that brings a size near it from afar.
func unitFor(size float64) float64 {
	if size > farthestEntry || size < 1/farthestEntry {
		return array.UnitOf(size)
	}
	return 1
}

// singularValues returns them in ascending order. s is the matrix, if it is symmetric.
func (g *general) singularValues(s *symmetric) ([]float64, error) {
	var a dense.Matrix
	switch {
	case s != nil:
		values, err := s.eigenvalues()
		values = mapped(values, math.Abs)
		slices.Sort(values)
		return values, err
	case g.entries != nil:
		a = g.entries.ToDense(g.job)
	default:
		a = g.operator.entries(g.job, g.operator.Multiply, g.long, g.short)
		floats.Scale(g.unit, a.Data)
	}
	return singularValues(g.job, a)
}

func (g *general) exactNorm(s *symmetric, p float64) (*answer, error) {
	values, err := g.singularValues(s)
	if err != nil || floats.Sum(values) == 0 {
		return exactly(slq.Trace{}), err
	}
	largest := values[len(values)-1]
	if p*backwardError(g.long) > 1 {
		return exactly(within(largest, (backwardError(g.long)+math.Log(float64(g.short))/p)*largest)), nil
	}
	found, err := sumOver(values, power(p, largest))
	if err == nil {
		found.transform(root(p, largest))
	}
	return found, err
}

// root returns the function from Σ (σ/unit)ᵖ to the norm.
func root(p, unit float64) func(float64) float64 {
	return func(sum float64) float64 { return unit * math.Pow(max(sum, 0), 1/p) }
}

// gram returns the problem of the smaller of AᵀA and AAᵀ.
func (g *general) gram() *slq.Problem {
	var first, second linop.Product
	var cost float64
	if o := g.operator; o != nil {
		first, second, cost = g.scaled(o.Multiply), g.scaled(o.MultiplyTransposed), o.stepCost()
	} else {
		first, second, cost = g.entries.Multiplier(g.job), g.entries.Transposer(g.job), entriesCost(g.entries)
		if g.entries.Cols > g.entries.Rows {
			first, second = second, first
		}
	}
	p := plainProblem(g.short, 2*cost+rowCost*float64(g.long), func() func(x, y lanczos.Block) lanes.Values {
		between := lanes.New[float64](g.long, lanczos.Width)
		return func(x, y lanczos.Block) lanes.Values {
			squares := first(x, between, between)
			second(between, y, y)
			return squares
		}
	})
	p.Spectrum = positive
	if g.entries != nil {
		traces := g.entries.GramTraces(g.job)
		p.Moments.Scale = traces[0] / float64(g.short)
		for k, trace := range traces {
			p.Moments.Traces = append(p.Moments.Traces, trace/math.Pow(p.Moments.Scale, float64(k+1)))
		}
	}
	return p
}

// scaled returns one of the operator's products, times the unit.
func (g *general) scaled(product Product) linop.Product {
	return func(x, y, against lanczos.Block) lanes.Values {
		g.operator.apply(g.job, product, linop.AsMatrix(x), linop.AsMatrix(y))
		floats.Scale(g.unit, y.Data)
		return linop.Dot(against, y)
	}
}

// sampleNorm estimates the norm from a problem whose eigenvalues are the singular values to a power.
func sampleNorm(j *job.Job, problem *slq.Problem, exponent, p float64, o slq.Options) (*answer, error) {
	unit := 1.0
	if p > mostUnscaledPower || o.Atol > 0 {
		// The norm is from the largest singular value to n^(1/p) times it. For a large p that settles it.
		pilot := slq.Options{Rtol: min(pilotTolerance/p, 1), Budget: o.Budget}
		excess := math.Expm1(math.Log(float64(problem.Size)) / p)
		settled := excess <= o.Rtol/2
		if settled {
			pilot.Rtol, pilot.Atol = exponent*o.Rtol/2, math.Pow(o.Atol, exponent)
		}
		top, steps, err := slq.Greatest(j, problem, pilot)
		if err != nil {
			return nil, err
		}
		low, high := math.Pow(max(top.Low, 0), 1/exponent), math.Pow(top.High, 1/exponent)
		if settled || low == 0 {
			found := slq.Trace{Value: low, Lower: low, Upper: high * (1 + excess)}
			return &answer{slq.Result{Traces: []slq.Trace{found}, Probes: lanczos.Width, Steps: steps}, "lanczos"}, nil
		}
		unit, o.Rtol = low, max(o.Rtol, o.Atol/(high*(1+excess)))
	}
	// The sum may move by the share that moves its root by the tolerance, up or down.
	share := min(o.Rtol, 1)
	o.Rtol, o.Atol = min(math.Expm1(p*math.Log1p(share)), -math.Expm1(p*math.Log1p(-share))), 0
	f := power(p/exponent, math.Pow(unit, exponent))
	if exponent == 1 && p < 2 {
		f.Even, f.Slack = true, backwardError(problem.Size)
		f.Outside = func(float64) error { return errIndefinite }
	}
	found, err := sample(j, problem, f, o)
	if err == nil {
		found.transform(root(p, unit))
	}
	return found, err
}
