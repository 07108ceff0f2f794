package trace

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// What a step of a block costs: for each entry of a sparse or dense matrix, for each row, and in all.
const sparseEntryCost, denseEntryCost, rowCost, stepOverhead = 1.2, 0.6, 12, 2000

// symmetric is a symmetric matrix, of which either the entries or the operator is set.
type symmetric struct {
	job      *job.Job
	n        int
	operator *Operator

	entries         *linop.Matrix
	diagonal, radii []float64
	spectrum        slq.Interval // holds the eigenvalues
}

// readSymmetric checks that the input is symmetric, or if similar is set that scaling its rows makes it so.
func readSymmetric(j *job.Job, in Input, similar bool, advice string) (*symmetric, error) {
	if o := in.Operator; o != nil {
		if err := o.validate(); err != nil {
			return nil, err
		}
		if o.Rows != o.Cols {
			return nil, fault.Invalidf("the operator is %d x %d; it must be square", o.Rows, o.Cols)
		}
		_, err := o.checkAdjoint(j, o.Multiply, "the operator is not symmetric")
		return &symmetric{job: j, n: o.Rows, operator: o, spectrum: slq.Everywhere}, err
	}
	given, err := linop.Read(j, in.Matrix, "m")
	if err != nil {
		return nil, err
	}
	symmetrize := given.Symmetric
	if similar {
		symmetrize = given.Similar
	}
	m, err := symmetrize(j, advice)
	if err != nil {
		return nil, err
	}
	s := fromEntries(j, m)
	if similar && m != given {
		// The given weights have the same eigenvalues, and tighter discs along their standardised side.
		diagonal, radii := given.Discs(j)
		s.narrow(linop.Gershgorin(diagonal, radii))
		_, radii = given.Transpose(j).Discs(j)
		s.narrow(linop.Gershgorin(diagonal, radii))
	}
	return s, nil
}

func fromEntries(j *job.Job, m *linop.Matrix) *symmetric {
	s := &symmetric{job: j, n: m.Rows, entries: m, spectrum: slq.Everywhere}
	s.diagonal, s.radii = m.Discs(j)
	s.narrow(linop.Gershgorin(s.diagonal, s.radii))
	return s
}

// narrow takes note that the eigenvalues lie from low to high.
func (s *symmetric) narrow(low, high float64) {
	s.spectrum = slq.Interval{Low: max(s.spectrum.Low, low), High: min(s.spectrum.High, high)}
}

func entriesCost(m *linop.Matrix) float64 {
	if m.Dense() {
		return denseEntryCost * float64(m.Stored())
	}
	return sparseEntryCost * float64(m.Stored())
}

// plainProblem returns the problem of the symmetric matrix of order n that multiply applies.
func plainProblem(n int, productCost float64, multiply func() func(x, y lanczos.Block) lanes.Values) *slq.Problem {
	return &slq.Problem{
		Size: n, Order: n, Weight: 1, Spectrum: slq.Everywhere, StepCost: productCost + rowCost*float64(n) + stepOverhead,
		Pencil:  func() lanczos.BlockPencil { return lanczos.BlockPencil{Multiply: multiply()} },
		Moments: &slq.Moments{Scale: 1, Traces: []float64{float64(n)}},
	}
}

// problem returns the matrix as a problem, without control variates.
func (s *symmetric) problem() *slq.Problem {
	var product linop.Product
	var cost float64
	if s.operator != nil {
		product, cost = s.operator.multiplier(s.job, s.operator.Multiply), s.operator.stepCost()
	} else {
		product, cost = s.entries.Multiplier(s.job), entriesCost(s.entries)
	}
	p := plainProblem(s.n, cost, func() func(x, y lanczos.Block) lanes.Values {
		return func(x, y lanczos.Block) lanes.Values { return product(x, y, x) }
	})
	p.Spectrum = s.spectrum
	return p
}

// controlledProblem is problem with the control variates that the entries give.
func (s *symmetric) controlledProblem() *slq.Problem {
	p := s.problem()
	if s.entries == nil {
		return p
	}
	centre := floats.Sum(s.diagonal) / float64(s.n)
	traces := s.entries.PowerTraces(s.job, centre)
	scale := math.Sqrt(traces[2] / float64(s.n))
	// Rounding would drown the powers of a matrix that is this near to a multiple of the identity.
	const leastSpread, farthestScale = 1e-8, 1e50
	if scale > leastSpread*math.Abs(centre) && scale > 1/farthestScale && scale < farthestScale {
		for k := range traces {
			traces[k] /= math.Pow(scale, float64(k))
		}
		p.Moments = &slq.Moments{Centre: centre, Scale: scale, Traces: traces}
	}
	return p
}

// toDense returns a dense copy.
func (s *symmetric) toDense() dense.Matrix {
	if s.entries != nil {
		return s.entries.ToDense(s.job)
	}
	return s.operator.entries(s.job, s.operator.Multiply, s.n, s.n)
}

// exactCost returns the cost of a dense copy, and of a factorisation that costs so much for each n³.
func (s *symmetric) exactCost(perCube float64) float64 {
	n := float64(s.n)
	cost := perCube*n*n*n + copyEntryCost*n*n
	if s.operator != nil {
		cost += n / lanczos.Width * s.operator.stepCost()
	}
	return denseCost(n*n, cost)
}

// sample estimates the traces of a problem.
func sample(j *job.Job, p *slq.Problem, f *slq.Integrand, o slq.Options) (*answer, error) {
	found, err := slq.Estimate(j, p, f, o)
	if err != nil {
		return nil, err
	}
	return &answer{*found, "lanczos"}, nil
}
