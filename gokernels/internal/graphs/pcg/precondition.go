package pcg

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// Preconditioner is an approximate Cholesky factor of the scaled matrix, or of a subgraph's.
type Preconditioner struct {
	*cholesky.Factor
	Stretch float64 // the most by which it overweights an edge
}

// DampedFactor returns the approximate Cholesky factor of scale L + diag(damping), for the
// nodes' potentials. The damping must keep those from outgrowing their differences.
func DampedFactor(j *job.Job, g *graph.Graph, scale float64, damping []float64) *cholesky.Factor {
	if sampling.NeedsSubgraph(g) {
		g, _ = sampling.Subgraph(j, g, g, nil, 1)
	}
	return cholesky.New(j, g, damping, scale)
}

// Preconditioner returns the approximate Cholesky factor, which it builds once.
func (s *System) Preconditioner(j *job.Job) *Preconditioner {
	s.building.Lock()
	defer s.building.Unlock()
	if s.Built.Load() != nil {
		return s.Built.Load()
	}
	built, g, scale := &Preconditioner{Stretch: 1}, s.Graph, s.Scale
	if sampling.NeedsSubgraph(s.Graph) {
		g, built.Stretch = sampling.Subgraph(j, s.Graph, s.Operator.Graph, s.Basis, s.Scale)
		scale = s.Operator.Scale
	}
	if s.Basis == nil {
		built.Factor = cholesky.New(j, g, array.Scaled(s.Operator.Shift, s.Scale), scale)
	} else {
		built.Factor = cholesky.NewInBasis(j, g, array.Scaled(s.Shift, s.Scale), scale, s.Basis)
	}
	built.Exact = built.Exact && g == s.Graph
	s.Built.Store(built)
	return built
}

// Borrow has a new system use the factor of a similar one, if both have the same components, and
// work in the nodes' potentials. It takes the other's scale.
func (s *System) Borrow(j *job.Job, other *System) {
	if s.IsSpread || other.IsSpread || s.Basis != nil || s.Components.Count() != other.Components.Count() {
		return
	}
	s.setScale(other.Scale)
	s.Built.Store(other.Preconditioner(j))
}
