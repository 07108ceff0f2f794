// Package laplacian solves systems in a graph's Laplacian, and derives from them
// effective resistances and the spectral distance between two graphs.
package laplacian

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Solver is the matrix L + diag(shift), with a preconditioner that it builds when
// one is first needed. It is safe for concurrent use.
type Solver struct {
	graph *graph.Graph
	shift []float64 // nil for none
	// The kernels work on the matrix times scale, whose largest entry is 1.
	scale           float64
	inverseDiagonal []float64 // of the scaled matrix; 0 for an empty row
	components      *graph.Components
	level           []float64 // per component: its nodes' common shift, or -1
	coarse          coarse
	runs            []int32 // see runsOf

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
	s := &Solver{graph: g, components: g.Components(j), inverseDiagonal: job.Make[float64](g.NumNodes())}
	if slices.ContainsFunc(shift, func(value float64) bool { return value != 0 }) {
		s.shift = shift
	}
	s.runs = runsOf(s.components.Label)
	s.level = job.Make[float64](s.components.Count())
	largest, seen := 0x1p-1000, int32(0)
	for u, component := range s.components.Label {
		largest = max(largest, g.Degrees[u], s.shiftAt(u))
		if component == seen {
			s.level[component] = s.shiftAt(u)
			seen++
		} else if s.level[component] != s.shiftAt(u) {
			s.level[component] = -1
		}
	}
	s.scale = 1 / largest
	s.dropNegligibleShifts(j)
	s.coarse = newCoarse(s)
	for u, degree := range g.Degrees {
		if inverse := 1 / (degree*s.scale + s.shiftAt(u)*s.scale); !math.IsInf(inverse, 1) {
			s.inverseDiagonal[u] = inverse
		}
	}
	return s
}

// dropNegligibleShifts zeroes a component's constant shift where it is far below rounding,
// as its pivot would amplify rounding. The constant vector still sees it, through level.
func (s *Solver) dropNegligibleShifts(j *job.Job) {
	negligible := func(u int) bool { return s.shift[u] > 0 && s.shift[u] < 1e-22*s.graph.Degrees[u] }
	counts := map[int32]int{}
	for u := range s.shift {
		if negligible(u) {
			counts[s.components.Label[u]]++
		}
	}
	if len(counts) == 0 {
		return
	}
	s.shift = append(job.Grow([]float64{}, len(s.shift)), s.shift...)
	for u, c := range s.components.Label {
		if s.level[c] > 0 && counts[c] == s.components.Size[c] {
			s.shift[u] = 0
		}
	}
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
	if s.built.Load() == nil {
		sample, stretch := pilot(j, s.graph)
		s.built.Store(&preconditioner{cholesky.New(j, sample, s.shift, s.scale), stretch})
	}
	return s.built.Load()
}

// forRows calls body in parallel on chunks of the scaled matrix, and sums what it returns.
func (s *Solver) forRows(j *job.Job, body func(rows *lanes.Rows) lanes.Values) lanes.Values {
	g, shares := s.graph, make([]lanes.Values, s.graph.NumChunks())
	g.ForRows(j, func(rows *graph.Rows) {
		shares[rows.Chunk] = body(&lanes.Rows{
			Lo: rows.Lo, Hi: rows.Hi, Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: rows.Weights(), Shift: s.shift, Scale: s.scale,
		})
	})
	return total(shares)
}

func total(shares []lanes.Values) (sum lanes.Values) {
	for _, share := range shares {
		sum.Add(share)
	}
	return sum
}

// multiply sets y to the scaled matrix times x, and returns x·y.
func multiply[T lanes.Float](j *job.Job, s *Solver, x, y lanes.Block[T]) lanes.Values {
	return s.forRows(j, func(rows *lanes.Rows) lanes.Values { return lanes.Multiply(rows, x, y) })
}
