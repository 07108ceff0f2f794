package trace

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/signed"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
)

const (
	// A dominant matrix is never factored if its discs hold its condition number below this. Then the
	// plain recurrence is done in fewer steps than the factorisation would cost.
	leastFactoredCondition = 50
	// A diagonal whose entries differ by more than this ratio is scaled to 1. That costs a copy of the
	// values, and the inverse its control variates.
	evenDiagonal = 8
	// So is one whose squares come near the ends of float64.
	farthestDiagonal = 1e50
)

// definite returns the log-determinant, or the trace of the inverse, of a definite matrix.
func (s *symmetric) definite(inverse bool, o Options) (*answer, error) {
	if err := checkDiagonal(s.diagonal); err != nil {
		return nil, err
	}
	w := ways{exactCost: s.exactCost(choleskyCost)}
	if inverse {
		w.exactCost = s.exactCost(2 * choleskyCost)
	}
	w.exact = func() (*answer, error) {
		f, err := s.cholesky()
		switch {
		case err != nil:
			return nil, err
		case inverse:
			return exactly(f.inverseTrace(s.job)), nil
		}
		return exactly(f.logDet()), nil
	}
	w.sampled = func(o slq.Options) (*answer, error) {
		if s.entries != nil && s.mayNeedFactor() {
			return s.sampleDominant(inverse, o)
		}
		return s.sampleUnfactored(inverse, o)
	}
	return w.choose(o)
}

// sampleUnfactored samples without the approximate Cholesky factor.
func (s *symmetric) sampleUnfactored(inverse bool, o slq.Options) (*answer, error) {
	if s.entries != nil && s.uneven() {
		return s.equilibrated(inverse, o)
	}
	return s.sampleDefinite(s.controlledProblem(), inverse, 1, "", o)
}

func checkDiagonal(diagonal []float64) error {
	for u, entry := range diagonal {
		if !(entry > 0) {
			return fault.Invalidf("m is not positive definite: m[%d, %d] is %v; %s", fault.Index(u), fault.Index(u), entry,
				definiteAdvice)
		}
	}
	return nil
}

// relativeRadius returns the largest ratio of a disc's radius to its centre. With a unit diagonal, the
// eigenvalues are within that of 1.
func (s *symmetric) relativeRadius() (ratio float64) {
	for u, radius := range s.radii {
		ratio = max(ratio, radius/s.diagonal[u])
	}
	return ratio
}

func (s *symmetric) mayNeedFactor() bool {
	ratio := s.relativeRadius()
	return 1+ratio > leastFactoredCondition*(1-ratio) && signed.Check("", s.diagonal, s.radii) == nil
}

func (s *symmetric) uneven() bool {
	least, most := floats.Min(s.diagonal), floats.Max(s.diagonal)
	return most > evenDiagonal*least || most > farthestDiagonal || least < 1/farthestDiagonal
}

// equilibrated samples B = S A S, which has a unit diagonal. Then log det A = log det B − 2 log det S,
// and zᵀA⁻¹z = (Sz)ᵀB⁻¹(Sz).
func (s *symmetric) equilibrated(inverse bool, o slq.Options) (*answer, error) {
	scales := inverseRoots(append(job.Make[float64](s.n)[:0], s.diagonal...))
	b := fromEntries(s.job, s.entries.Equilibrated(s.job, scales))
	b.narrow(1-s.relativeRadius(), 1+s.relativeRadius())
	const change = "scaled to a unit diagonal, "
	if !inverse {
		p := b.controlledProblem()
		for _, entry := range s.diagonal {
			p.Offset += math.Log(entry)
		}
		return b.sampleDefinite(p, false, 1, change, o)
	}
	largest := floats.Max(scales)
	floats.Scale(1/largest, scales)
	p := b.problem()
	p.Moments, p.Weight = nil, max(math.Pow(floats.Min(scales), 2), leastWeight)
	p.Lift = func(z, r lanczos.Block) {
		for at, value := range z.Data {
			r.Data[at] = scales[at/lanczos.Width] * value
		}
	}
	p.Lower = p.Lift
	return b.sampleDefinite(p, true, largest*largest, change, o)
}

// Lighter weights than this are beyond the Christoffel function's range.
const leastWeight = 1e-80

// sampleTimes returns gain times a problem's trace.
func sampleTimes(j *job.Job, gain float64, p *slq.Problem, f *slq.Integrand, o slq.Options) (*answer, error) {
	o.Atol /= gain
	found, err := sample(j, p, f, o)
	if err == nil {
		found.transform(func(x float64) float64 { return gain * x })
	}
	return found, err
}

// inverseRoots replaces each value by the reciprocal of its square root.
func inverseRoots(values []float64) []float64 {
	for i, value := range values {
		values[i] = 1 / math.Sqrt(value)
	}
	return values
}
