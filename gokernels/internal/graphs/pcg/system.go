package pcg

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

const (
	// A shift of this share of a degree is a millionth of that degree's rounding.
	invisibleShift = 1e-22
)

// System is the matrix L + diag(shift), with a preconditioner that it builds when
// one is first needed. It is safe for concurrent use.
type System struct {
	Graph *graph.Graph
	Shift []float64 // nil for none
	// The kernels work on the matrix times scale, which keeps its entries in range.
	Scale    float64
	Operator Operator // the scaled matrix: of the nodes, or of the basis's copies
	// Reciprocals in the scaled matrix, 0 for an empty row: of the coordinates' diagonal
	// entries, and of the nodes'.
	InverseDiagonal, InverseDegree []float64

	Components     *graph.Components
	ComponentShift []float64 // per component: its nodes' common shift, or -1
	coarse         coarse
	runs           []int32 // see runsOf

	// If spread, the nodes' potentials cannot carry a solution, and the work falls to a
	// twin that has a basis; see conditioned.
	IsSpread bool
	Basis    *multiscale.Basis // nil: the coordinates are the nodes' potentials
	twin     *System

	building sync.Mutex
	Built    atomic.Pointer[Preconditioner]
}

// New returns the solver for L + diag(shift), and keeps shift, which is nil
// or holds one finite number, not negative, for each node.
func New(j *job.Job, g *graph.Graph, shift []float64) *System {
	s := &System{Graph: g, Components: g.Components(j)}
	if slices.ContainsFunc(shift, func(value float64) bool { return value != 0 }) {
		s.Shift = shift
	}
	s.runs = runsOf(s.Components.Label)
	s.ComponentShift = job.Make[float64](s.Components.Count())
	seen := int32(0)
	for u, component := range s.Components.Label {
		if component == seen {
			s.ComponentShift[component] = s.ShiftAt(u)
			seen++
		} else if s.ComponentShift[component] != s.ShiftAt(u) {
			s.ComponentShift[component] = -1
		}
	}
	s.Scale = 1 / max(s.Heaviest(), 0x1p-1000)
	s.IsSpread = s.hasLightCut(j)
	s.setScale(s.Scale)
	return s
}

// setScale fills in what depends on the scale.
func (s *System) setScale(scale float64) {
	s.Scale = scale
	s.Operator, s.coarse = Operator{s.Graph, s.visibleShift(), s.Scale}, newCoarse(s)
	s.InverseDegree = invert(s.Operator.diagonal())
	s.InverseDiagonal = s.InverseDegree
}

// Heaviest returns the greatest degree or shift.
func (s *System) Heaviest() (largest float64) {
	for _, values := range [][]float64{s.Graph.Degrees, s.Shift} {
		if len(values) > 0 {
			largest = max(largest, floats.Max(values))
		}
	}
	return largest
}

// invert replaces each value by its reciprocal, or by 0 where that overflows.
func invert(values []float64) []float64 {
	for at, value := range values {
		values[at] = 1 / value
		if math.IsInf(values[at], 1) {
			values[at] = 0
		}
	}
	return values
}

// visibleShift leaves out a component's constant shift where it is far below rounding,
// as its pivot would amplify rounding. The constant vector still sees it, through level.
func (s *System) visibleShift() []float64 {
	negligible := func(u int) bool { return s.Shift[u] > 0 && s.Shift[u] < invisibleShift*s.Graph.Degrees[u] }
	counts := map[int32]int{}
	for u := range s.Shift {
		if negligible(u) {
			counts[s.Components.Label[u]]++
		}
	}
	if len(counts) == 0 {
		return s.Shift
	}
	shift := append(job.Grow([]float64{}, len(s.Shift)), s.Shift...)
	for u, c := range s.Components.Label {
		if s.ComponentShift[c] > 0 && counts[c] == s.Components.Size[c] {
			shift[u] = 0
		}
	}
	return shift
}

// NumNodes returns the order of the matrix.
func (s *System) NumNodes() int { return s.Graph.NumNodes() }

// ShiftAt returns a node's shift.
func (s *System) ShiftAt(u int) float64 {
	if s.Shift == nil {
		return 0
	}
	return s.Shift[u]
}

// WithRidge returns the system L + ridge I.
func WithRidge(j *job.Job, g *graph.Graph, ridge float64) *System {
	return New(j, g, array.Constant(ridge, g.NumNodes()))
}
