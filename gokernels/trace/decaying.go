package trace

import (
	"math"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/nystrom"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/internal/simd/lanes"
)

const (
	// The Nyström basis has at most this many columns, and this many entries (256 MB; several copies
	// exist while it is built).
	mostNystromColumns, mostNystromEntries = 2048, 1 << 25
	// Building it costs this for each row and squared column, and two products for each column. Wide
	// products are this many times quicker than those with one block.
	nystromCost, wideGain = 1.0, 3
)

// deflateDecay preconditions a definite problem by its leading eigenvectors if its spectrum decays, and
// returns their number. A sparse matrix with an even diagonal has too many large eigenvalues for that.
func (s *symmetric) deflateDecay(p *slq.Problem, inverse bool, budget float64) (int, error) {
	if s.entries != nil && !s.entries.Dense() {
		return 0, nil
	}
	j, n := s.job, float64(s.n)
	affordable := min(math.Sqrt(budget/(nystromCost*n)), budget*wideGain*lanczos.Width/(2*p.StepCost))
	m, err := nystrom.New(j, s.n, int(min(mostNystromColumns, mostNystromEntries/n, n/2, affordable)), s.times)
	if m == nil {
		return 0, err
	}
	plain := p.Pencil
	p.Pencil = func() lanczos.BlockPencil {
		pencil := plain()
		pencil.Solve = func(r lanczos.Block) lanes.Values { return m.Power(j, -1, r) }
		return pencil
	}
	p.Spectrum = slq.Interval{Low: min(p.Spectrum.Low, p.Spectrum.Low/m.Norm()), High: p.Spectrum.High}
	p.StepCost += 2 * denseEntryCost * n * float64(m.Rank())
	if inverse {
		p.Moments, p.Weight = nil, p.Weight/m.Norm()
		return m.Rank(), nil
	}
	p.Offset += m.LogDet()
	p.Moments = &slq.Moments{Scale: 1, Traces: []float64{n}}
	p.Lift = func(z, r lanczos.Block) {
		copy(r.Data, z.Data)
		m.Power(j, 0.5, r)
	}
	return m.Rank(), nil
}

// times returns the product of a dense matrix or an operator with x.
func (s *symmetric) times(x dense.Matrix) dense.Matrix {
	if s.entries != nil {
		return s.entries.Times(s.job, x)
	}
	y := dense.New(x.Rows, x.Cols)
	s.operator.apply(s.job, s.operator.Multiply, x, y)
	return y
}

// sampleDefinite returns gain times the trace of the logarithm or the inverse of the matrix's problem.
// change says how the matrix differs from the caller's.
func (s *symmetric) sampleDefinite(p *slq.Problem, inverse bool, gain float64, change string, o slq.Options) (*answer,
	error) {
	rank, err := s.deflateDecay(p, inverse, o.Budget)
	if err != nil {
		return nil, err
	}
	if rank > 0 {
		change += "with its leading eigenvalues deflated, "
	}
	found, err := sampleTimes(s.job, gain, p, ofDefinite(inverse, change), o)
	if err == nil {
		found.Deflated += rank
	}
	return found, err
}
