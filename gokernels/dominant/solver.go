package dominant

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/signed"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

// Each correction for the deficit gains the ratio of the least eigenvalue to it. So many reach the
// default tolerance if that ratio is 2.
const mostCorrections = 30

// Linear is what a Solver has in common with a graph's [solver.Solver].
type Linear interface {
	Solve(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error)
	Precondition(j *job.Job, b dense.Matrix) (dense.Matrix, error)
}

// Solver solves systems in one matrix. It is safe for concurrent use.
type Solver struct {
	reduction *signed.Reduction
	inner     *solver.Solver
}

// New returns the solver of a validated matrix, which it copies.
func New(j *job.Job, a *matrix.Matrix) (*Solver, error) {
	m, err := linop.Read(j, a, "m")
	if err != nil {
		return nil, err
	}
	m, err = m.Symmetric(j, "if it holds one triangle, add the other")
	if err != nil {
		return nil, err
	}
	diagonal, radii := m.Discs(j)
	if err := signed.Check(m.Name, diagonal, radii); err != nil {
		return nil, err
	}
	r, err := signed.Reduce(j, m, diagonal, radii)
	if err != nil {
		return nil, err
	}
	return &Solver{r, solver.New(j, r.Graph, r.Shift)}, nil
}

// NumNodes returns the order of the matrix.
func (s *Solver) NumNodes() int { return s.reduction.Size }

// Solve returns x with ‖b − Mx‖ ≤ tol ‖b‖ in each column. For a singular matrix it is the least-squares
// solution of least norm.
func (s *Solver) Solve(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error) {
	if err := fault.CheckFraction("tol", tol); err != nil {
		return dense.Matrix{}, err
	}
	return s.through(b, func(b dense.Matrix) (dense.Matrix, error) {
		if s.reduction.Deficit == nil {
			return s.inner.Solve(j, b, tol)
		}
		return s.solveWithDeficit(j, b, tol)
	})
}

// Precondition is [solver.Solver.Precondition] for the matrix.
func (s *Solver) Precondition(j *job.Job, b dense.Matrix) (dense.Matrix, error) {
	return s.through(b, func(b dense.Matrix) (dense.Matrix, error) { return s.inner.Precondition(j, b) })
}

// through applies an operator of the reduced system to the matrix's vectors.
func (s *Solver) through(b dense.Matrix, apply func(dense.Matrix) (dense.Matrix, error)) (dense.Matrix, error) {
	r := s.reduction
	if b.Rows != r.Size {
		return dense.Matrix{}, fault.Invalidf("b has %d rows, and the matrix has %d", b.Rows, r.Size)
	}
	if r.Identical() {
		return apply(b)
	}
	lifted, x := dense.New(r.Graph.NumNodes(), b.Cols), dense.New(b.Rows, b.Cols)
	r.Lift(b, lifted)
	y, err := apply(lifted)
	if err == nil {
		r.Lower(y, x)
	}
	return x, err
}

// solveWithDeficit solves (M − diag(deficit)) x = b by the series Σ (M⁻¹ deficit)ᵏ M⁻¹ b. The residual
// of a partial sum is the deficit times its last term.
func (s *Solver) solveWithDeficit(j *job.Job, b dense.Matrix, tol float64) (dense.Matrix, error) {
	x, residual := dense.New(b.Rows, b.Cols), b
	lengths := array.ColumnLengths(b)
	for last, corrections := math.Inf(1), 0; corrections < mostCorrections; corrections++ {
		term, err := s.inner.Solve(j, residual, tol/4)
		if err != nil {
			return x, err
		}
		floats.Add(x.Data, term.Data)
		residual = term
		for u, deficit := range s.reduction.Deficit {
			floats.Scale(deficit, dense.Row(residual, u))
		}
		worst := 0.0
		for c, length := range array.ColumnLengths(residual) {
			worst = max(worst, array.Ratio(length, lengths[c]))
		}
		if worst <= tol/4 {
			return x, nil
		}
		if !(worst < last) {
			break
		}
		last = worst
	}
	u := floats.MaxIdx(s.reduction.Deficit)
	return x, fault.New(fault.NotConverged, "the solve did not converge: row %d misses dominance by %.3g, which is not "+
		"small beside the least eigenvalue; add that much to the diagonal", fault.Index(u%s.NumNodes()),
		s.reduction.Deficit[u])
}
