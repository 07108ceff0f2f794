// Package laplacian solves systems in a graph's Laplacian, and derives from them
// effective resistances and the spectral distance between two graphs.
package laplacian

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/multiscale"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Solver is the matrix L + diag(shift), with a preconditioner that it builds when
// one is first needed. It is safe for concurrent use.
type Solver struct {
	graph *graph.Graph
	shift []float64 // nil for none
	// The kernels work on the matrix times scale, which keeps its entries in range.
	scale float64
	rows  operator // the scaled matrix: of the nodes, or of the basis's copies
	// Reciprocals in the scaled matrix, 0 for an empty row: of the coordinates' diagonal
	// entries, and of the nodes'.
	inverseDiagonal, inverseDegree []float64

	components *graph.Components
	level      []float64 // per component: its nodes' common shift, or -1
	coarse     coarse
	runs       []int32 // see runsOf

	// If spread, the nodes' potentials cannot carry a solution, and the work falls to a
	// twin that has a basis; see conditioned.
	spread bool
	basis  *multiscale.Basis // nil: the coordinates are the nodes' potentials
	twin   *Solver

	building sync.Mutex
	built    atomic.Pointer[preconditioner]
}

type preconditioner struct {
	*cholesky.Factor
	stretch float64 // the most by which it overweights an edge
}

// NewSolver returns the solver for L + diag(shift), and keeps shift, which is nil
// or holds one finite number, not negative, for each node.
func NewSolver(j *job.Job, g *graph.Graph, shift []float64) *Solver {
	s := &Solver{graph: g, components: g.Components(j)}
	if slices.ContainsFunc(shift, func(value float64) bool { return value != 0 }) {
		s.shift = shift
	}
	s.runs = runsOf(s.components.Label)
	s.level = job.Make[float64](s.components.Count())
	seen := int32(0)
	for u, component := range s.components.Label {
		if component == seen {
			s.level[component] = s.shiftAt(u)
			seen++
		} else if s.level[component] != s.shiftAt(u) {
			s.level[component] = -1
		}
	}
	s.scale = 1 / max(s.heaviest(), 0x1p-1000)
	s.spread = s.isSpread(j)
	s.rows, s.coarse = operator{g, s.visibleShift(), s.scale}, newCoarse(s)
	s.inverseDegree = invert(s.rows.diagonal())
	s.inverseDiagonal = s.inverseDegree
	return s
}

// heaviest returns the greatest degree or shift.
func (s *Solver) heaviest() (largest float64) {
	for u, degree := range s.graph.Degrees {
		largest = max(largest, degree, s.shiftAt(u))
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
func (s *Solver) visibleShift() []float64 {
	negligible := func(u int) bool { return s.shift[u] > 0 && s.shift[u] < 1e-22*s.graph.Degrees[u] }
	counts := map[int32]int{}
	for u := range s.shift {
		if negligible(u) {
			counts[s.components.Label[u]]++
		}
	}
	if len(counts) == 0 {
		return s.shift
	}
	shift := append(job.Grow([]float64{}, len(s.shift)), s.shift...)
	for u, c := range s.components.Label {
		if s.level[c] > 0 && counts[c] == s.components.Size[c] {
			shift[u] = 0
		}
	}
	return shift
}

// Shifts checks a user's shift (none, one number, or one for each of n nodes),
// and returns a copy for NewSolver.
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
			return constant(value, n), nil
		}
		if fault.CheckNotNegative("", value) != nil {
			return nil, fault.Invalidf("shift[%d] is %v; it must be finite and not negative", fault.Index(u), value)
		}
	}
	if len(values) != n {
		return nil, fault.Invalidf("shift has %d entries for %d nodes; give one number, or one for each node", len(values), n)
	}
	return slices.Clone(values), nil
}

// constant returns one shift for n nodes.
func constant(shift float64, n int) []float64 {
	if shift == 0 {
		return nil
	}
	shifts := job.Make[float64](n)
	for u := range shifts {
		shifts[u] = shift
	}
	return shifts
}

// NumNodes returns the order of the matrix.
func (s *Solver) NumNodes() int { return s.graph.NumNodes() }

func (s *Solver) shiftAt(u int) float64 {
	if s.shift == nil {
		return 0
	}
	return s.shift[u]
}

// preconditioner returns the approximate Cholesky factor, which it builds once.
func (s *Solver) preconditioner(j *job.Job) *preconditioner {
	s.building.Lock()
	defer s.building.Unlock()
	if s.built.Load() != nil {
		return s.built.Load()
	}
	built, g, scale := &preconditioner{stretch: 1}, s.graph, s.scale
	if needsPilot(s.graph) {
		g, built.stretch = s.pilot(j)
		scale = s.rows.scale
	}
	if s.basis == nil {
		built.Factor = cholesky.New(j, g, scaled(s.rows.shift, s.scale), scale)
	} else {
		built.Factor = cholesky.NewInBasis(j, g, scaled(s.shift, s.scale), scale, s.basis)
	}
	s.built.Store(built)
	return built
}

func scaled(values []float64, scale float64) []float64 {
	if values == nil {
		return nil
	}
	return floats.ScaleTo(job.Make[float64](len(values)), scale, values)
}
