package solver

import (
	"slices"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Solver solves systems in L + diag(shift). It builds its preconditioner when one is
// first needed, and is safe for concurrent use.
type Solver struct{ system *pcg.System }

// New returns the solver for L + diag(shift), and keeps shift, which is nil or holds one
// finite number, not negative, for each node.
func New(j *job.Job, g *graph.Graph, shift []float64) *Solver { return &Solver{pcg.New(j, g, shift)} }

// NumNodes returns the order of the matrix.
func (s *Solver) NumNodes() int { return s.system.NumNodes() }

// Multiply sets y to (L + diag(shift)) x.
func (s *Solver) Multiply(j *job.Job, x, y dense.Matrix) {
	Multiply(j, s.system.Graph, s.system.Shift, x, y)
}

// Factor returns the approximate Cholesky factor of a constant times the matrix.
func (s *Solver) Factor(j *job.Job) *cholesky.Factor { return s.system.Preconditioner(j).Factor }

// Shifts checks a user's shift (none, one number, or one for each of n nodes),
// and returns a copy for New.
func Shifts(shift matrix.Vector, n int) ([]float64, error) {
	if shift.Absent() {
		return nil, nil
	}
	values := shift.Floats(0, shift.Len(), new([]float64))
	for u, value := range values {
		if len(values) == 1 {
			if err := fault.CheckNotNegative("shift", value); err != nil {
				return nil, err
			}
			return array.Constant(value, n), nil
		}
		if fault.CheckNotNegative("", value) != nil {
			return nil, fault.Invalidf("shift[%d] is %v; it must be finite and not negative", fault.Index(u), value)
		}
	}
	if len(values) != n {
		return nil, fault.Invalidf("shift has %d entries for %d nodes; give one number, or one for each node", len(values),
			n)
	}
	return slices.Clone(values), nil
}

// Spread reports whether the weights are so spread that solves take place in coordinates
// of their own, in which they need a copy of the graph.
func (s *Solver) Spread() bool { return s.system.IsSpread }
