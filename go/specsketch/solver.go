package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/dominant"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/solver"
)

// Solver solves systems in L + diag(shift), for a graph's Laplacian L, or in a dominant matrix.
// It builds a preconditioner when one is first needed, and keeps it.
type Solver struct{ inner dominant.Linear }

// SolveOptions configures [Solver.Solve].
type SolveOptions struct {
	Call
	solver.Options
}

// NewSolver returns the solver for a graph. shift is nil, or one number for all nodes, or one for each.
func NewSolver(ctx context.Context, g *Graph, shift []float64, options ...func(*Call)) (*Solver, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*Solver, error) {
		inner := g.unwrap(j, "g")
		diagonal := must(solver.Shifts(floats(shift), inner.NumNodes()))
		return &Solver{solver.New(j, inner, diagonal)}, nil
	})
}

// NewMatrixSolver returns the solver for a symmetric, diagonally dominant matrix, whose other entries
// may have either sign. It copies the matrix.
func NewMatrixSolver(ctx context.Context, m mat.Matrix, options ...func(*Call)) (*Solver, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*Solver, error) {
		return &Solver{must(dominant.New(j, borrow(j, m, "m")))}, nil
	})
}

// Precondition applies the inverse of the approximate Cholesky factorisation to each column of b.
// That is a fixed symmetric semidefinite operator, for use in another iteration.
func (s *Solver) Precondition(ctx context.Context, b mat.Matrix, options ...func(*Call)) (*mat.Dense, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*mat.Dense, error) {
		x, err := s.unwrap().Precondition(j, must(borrow(j, b, "b").AsDense(j, "b")))
		return matrix.ToMat(x), err
	})
}

// Solve returns a solution for each column of b, with a relative residual of at most Tol.
// On a component without a shift it is the least-squares solution of least norm.
func (s *Solver) Solve(ctx context.Context, b mat.Matrix, options ...func(*SolveOptions)) (*mat.Dense, error) {
	o := configure(SolveOptions{Options: solver.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*mat.Dense, error) {
		columns := must(borrow(j, b, "b").AsDense(j, "b"))
		x, err := s.unwrap().Solve(j, columns, o.Tol)
		return matrix.ToMat(x), err
	})
}

func (s *Solver) unwrap() dominant.Linear {
	if s != nil && s.inner == nil {
		s = nil
	}
	return required(s, "the solver", "NewSolver").inner
}
