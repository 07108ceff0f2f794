package trace

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/graphs/signed"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// A step with the factor costs about as much as so many without.
	factoredStepCost = 4
	// Factoring, and the first two blocks with the factor, cost at least so many plain steps of a block.
	patienceSteps = 128
	// The factor's norm is below this many times the greatest degree or shift.
	factorNorm = 6
	// The preconditioned matrix, as its error would call it.
	preconditionedChange = "preconditioned by a dominant matrix next to it, "
)

// factored is a system A with its approximate Cholesky factorisation M. In a component without a shift,
// both leave out one node.
type factored struct {
	job     *job.Job
	system  *pcg.System
	factor  *cholesky.Factor
	deficit []float64
}

func factorSystem(j *job.Job, s signed.System) *factored {
	system := pcg.New(j, s.Graph, s.Shift).Conditioned(j)
	return &factored{j, system, system.Preconditioner(j).Factor, s.Deficit}
}

// problem returns the pencil of A and M, both times the system's scale.
func (f *factored) problem() *slq.Problem {
	j, s, n := f.job, f.system, f.system.NumNodes()
	operator := s.Operator
	if f.deficit != nil && s.Basis == nil {
		operator.Shift = floats.SubTo(job.Make[float64](n), s.Shift, f.deficit)
	}
	product := func(x, y lanczos.Block) lanes.Values { return pcg.Multiply(j, operator, x, y) }
	pencil := func() lanczos.BlockPencil {
		var copies pcg.Copies[float64]
		return lanczos.BlockPencil{
			Multiply: func(x, y lanczos.Block) lanes.Values { return copies.Through(j, s, x, y, product) },
			Solve:    func(r lanczos.Block) lanes.Values { return cholesky.Apply(j, f.factor, r) },
		}
	}
	cost := factoredStepCost * (sparseEntryCost*float64(len(s.Graph.Neighbors)) + rowCost*float64(n) + stepOverhead)
	return &slq.Problem{Size: n, Order: n, Pencil: pencil, Spectrum: positive, StepCost: cost}
}

// logDetProblem returns the problem whose trace of logarithms is log det A = log det M + log det M⁻¹A.
// Start vectors with the covariance M weigh the pencil's eigenvalues equally.
func (f *factored) logDetProblem() *slq.Problem {
	p := f.problem()
	logDet, rank := f.factor.LogDet()
	p.Offset, p.Weight = logDet-float64(rank)*math.Log(f.system.Scale), 1
	p.Moments = &slq.Moments{Scale: 1, Traces: []float64{float64(rank)}}
	p.Lift = func(z, r lanczos.Block) {
		copy(r.Data, z.Data)
		f.factor.MultiplyRoot(f.job, r)
	}
	return p
}

// inverseTrace returns gain times the trace of the pseudoinverse of the matrix that r reduces.
func (f *factored) inverseTrace(r *signed.Reduction, gain float64, o slq.Options) (*answer, error) {
	p, s := f.problem(), f.system
	p.Size, p.Weight = r.Size, max(1/(factorNorm*s.Scale*s.Heaviest()), leastWeight)
	p.Lift = func(z, flows lanczos.Block) {
		r.Lift(linop.AsMatrix(z), linop.AsMatrix(flows))
		s.FromNodes(flows)
	}
	p.Lower = func(x, z lanczos.Block) {
		s.ToNodes(x)
		r.Lower(linop.AsMatrix(x), linop.AsMatrix(z))
	}
	return withFactor(sampleTimes(f.job, gain*s.Scale, p, ofDefinite(true, preconditionedChange), o))
}

func sampleLogDet(j *job.Job, p *slq.Problem, o slq.Options) (*answer, error) {
	return withFactor(sample(j, p, ofDefinite(false, preconditionedChange), o))
}

func withFactor(found *answer, err error) (*answer, error) {
	if err == nil {
		found.method = "preconditioned"
	}
	return found, err
}

// sampleDominant samples a dominant matrix's log-determinant, or the trace of its inverse. A matrix with
// few small eigenvalues needs no factor, so the plain recurrence goes first while it promises to be quicker.
func (s *symmetric) sampleDominant(inverse bool, o slq.Options) (*answer, error) {
	r, err := signed.Reduce(s.job, s.entries, s.diagonal, s.radii)
	if err != nil {
		return nil, err
	}
	if u := r.Singular(s.job); u >= 0 {
		return nil, fault.Invalidf("m is not positive definite (it is singular): in row %d and every row joined to it, "+
			"the other entries cancel the diagonal, as in a Laplacian; add a multiple of the identity, or pass a Graph "+
			"to logdet or kirchhoff_index", fault.Index(u))
	}
	plain := o
	plain.Budget = min(o.Budget, patienceSteps*s.problem().StepCost)
	found, err := s.sampleUnfactored(inverse, plain)
	// An eigenvalue within rounding of 0 is left to the factor too, which can resolve it.
	if !errors.Is(err, slq.ErrCostly) && fault.KindOf(err) != fault.Invalid {
		return found, err
	}
	f := factorSystem(s.job, r.System)
	switch {
	case inverse:
		return f.inverseTrace(r, 1, o)
	case r.Unsigned == nil:
		return sampleLogDet(s.job, f.logDetProblem(), o)
	}
	return logDetOfCover(s.job, f.logDetProblem(), factorSystem(s.job, *r.Unsigned).logDetProblem(), o)
}

// logDetOfCover divides the determinant of a double cover by that of the unsigned matrix.
func logDetOfCover(j *job.Job, cover, unsigned *slq.Problem, o slq.Options) (*answer, error) {
	// A singular component leaves out one node, which divides its determinant by its number of nodes.
	// That is twice as large in the cover.
	singular := float64(unsigned.Size) - unsigned.Moments.Traces[0]
	offset := cover.Offset - unsigned.Offset + singular*math.Ln2
	// Each part takes its tolerance from the whole.
	cover.Offset, unsigned.Offset = offset, offset
	o.Rtol, o.Atol, o.Budget = o.Rtol/2, o.Atol/2, o.Budget/2
	divisor, err := sampleLogDet(j, unsigned, o)
	if err != nil {
		return nil, err
	}
	d := divisor.Traces[0]
	cover.Offset -= d.Value - offset
	found, err := sampleLogDet(j, cover, o)
	if err != nil {
		return nil, err
	}
	found.Traces[0].Lower -= d.Upper - d.Value
	found.Traces[0].Upper += d.Value - d.Lower
	found.Probes, found.Steps = found.Probes+divisor.Probes, max(found.Steps, divisor.Steps)
	found.Limit = max(found.Limit, divisor.Limit)
	return found, nil
}
