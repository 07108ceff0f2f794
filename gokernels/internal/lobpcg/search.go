package lobpcg

import (
	"math"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/tall"
	"specsketch/gokernels/job"
)

// search holds the orthonormal basis [X P W]: Ritz vectors, their last steps and
// their preconditioned residuals.
type search struct {
	Problem
	j            *job.Job
	size         int          // of X
	all          dense.Matrix // the known vectors, then the basis
	basis, image dense.Matrix // image is the operator times basis
	projected    dense.Matrix // the operator on [X P]
	values       []float64
	residuals    []float64
	buffers      []tall.Buffer
}

func newSearch(j *job.Job, problem Problem, size int) (*search, error) {
	n, known := problem.Known.Rows, problem.Known.Cols
	if err := job.Fits(8*float64(n)*float64(known+9*size), "the eigensolver"); err != nil {
		return nil, err
	}
	s := &search{Problem: problem, j: j, size: size, all: dense.New(n, known+3*size), image: dense.New(n, 3*size)}
	s.basis, s.buffers = tall.Columns(s.all, known, s.all.Cols), make([]tall.Buffer, j.Threads())
	key := random.New(j.Seed(), "eigenvectors")
	tall.Each(j, n, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			copy(dense.Row(s.all, u), dense.Row(problem.Known, u))
			for c, row := 0, dense.Row(s.basis, u); c < size; c++ {
				row[c] = key.Uniform(uint64(u*size+c)) - 0.5
			}
		}
	})
	return s, s.restart()
}

// block returns the columns of a that belong to X.
func (s *search) block(a dense.Matrix) dense.Matrix { return tall.Columns(a, 0, s.size) }

// restart forgets the steps, and computes the products of X afresh.
func (s *search) restart() error {
	s.projected = dense.New(0, 0)
	return s.extend(s.size, nil)
}

// step adds the preconditioned residuals of the active vectors to the basis.
func (s *search) step(active []int) error {
	w := tall.Columns(s.basis, s.projected.Rows, s.projected.Rows+len(active))
	tall.Each(s.j, w.Rows, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			x, ax, residual := dense.Row(s.basis, u), dense.Row(s.image, u), dense.Row(w, u)
			for i, c := range active {
				residual[i] = ax[c] - s.values[c]*x[c]
			}
		}
	})
	if s.Precondition != nil {
		s.Precondition(w, s.values[s.size-1], tall.Columns(s.basis, s.size-1, s.size))
	}
	return s.extend(len(active), active)
}

// extend takes in the count columns that follow [X P], and moves X to the lowest
// Ritz vectors of the whole basis.
func (s *search) extend(count int, active []int) error {
	old, known := s.projected.Rows, s.Known.Cols
	count, err := tall.Orthonormalize(s.j, tall.Columns(s.all, 0, known+old+count), known+old)
	if err != nil {
		return err
	}
	width := old + count
	if width < s.size {
		return fault.New(fault.NotConverged, "the eigenvectors did not converge, as rounding made them dependent; narrow the range of the weights")
	}
	projected := dense.New(width, width)
	tall.Copy(projected, s.projected)
	if count > 0 {
		product := tall.Columns(s.image, old, width)
		s.Apply(tall.Columns(s.basis, old, width), product)
		tall.Copy(tall.Columns(projected, old, width), tall.Inner(s.j, tall.Columns(s.basis, 0, width), product))
	}
	dense.MirrorUpper(s.j, projected)
	values, ritz, err := dense.SymmetricEigen(s.j, projected, true)
	if err != nil {
		return err
	}
	rotation, err := s.withSteps(ritz, active)
	if err != nil {
		return err
	}
	s.values = values[:s.size]
	s.projected = dense.Mul(s.j, blas.Trans, blas.NoTrans, rotation, dense.Mul(s.j, blas.NoTrans, blas.NoTrans, projected, rotation))
	s.rotate(rotation)
	return nil
}

// withSteps returns the coefficients of the new [X P]. P spans what the active
// vectors gained from outside the old X.
func (s *search) withSteps(ritz dense.Matrix, active []int) (dense.Matrix, error) {
	rotation := dense.New(ritz.Rows, s.size+len(active))
	tall.Copy(rotation, s.block(ritz))
	for r := s.size; r < ritz.Rows; r++ {
		for i, c := range active {
			dense.Row(rotation, r)[s.size+i] = dense.Row(ritz, r)[c]
		}
	}
	steps, err := tall.Orthonormalize(s.j, rotation, s.size)
	return tall.Columns(rotation, 0, s.size+steps), err
}

// rotate multiplies the basis and its image by rotation, and measures the residuals.
func (s *search) rotate(rotation dense.Matrix) {
	s.residuals = tall.Sweep(s.j, s.basis.Rows, 1, s.size, func(worker, lo, hi int, sum dense.Matrix) {
		for _, a := range []dense.Matrix{s.basis, s.image} {
			s.buffers[worker].Combine(s.j, dense.Slice(a, lo, hi, 0, rotation.Cols), dense.Slice(a, lo, hi, 0, rotation.Rows), rotation)
		}
		for u := lo; u < hi; u++ {
			x, ax, squares := dense.Row(s.basis, u), dense.Row(s.image, u), sum.Data
			for c, value := range s.values {
				residual := ax[c] - value*x[c]
				squares[c] += residual * residual
			}
		}
	}).Data
	for c, square := range s.residuals {
		s.residuals[c] = math.Sqrt(square)
	}
}
