package lobpcg

import (
	"math"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// search holds the orthonormal basis [X P W]: Ritz vectors, their last steps and
// their preconditioned residuals. An image is the operator times a part of it.
type search struct {
	Problem
	j            *job.Job
	size         int          // of X
	rough        bool         // products may be inexact
	basis, image dense.Matrix // [X P]
	projected    dense.Matrix // the operator on [X P]
	next         dense.Matrix // the residuals of X, which become W
	nextImage    tall.Buffer
	values       []float64
	residuals    []float64 // their norms
	buffers      []tall.Buffer
}

func newSearch(j *job.Job, problem Problem, size int, rough bool) (*search, error) {
	n := problem.Known.Rows
	if err := job.Fits(8*float64(n)*float64(9*size), "the eigensolver"); err != nil {
		return nil, err
	}
	s := &search{Problem: problem, j: j, size: size, rough: rough, buffers: make([]tall.Buffer, j.Threads())}
	s.basis = dense.New(n, 2*size)
	s.image = dense.New(n, 2*size)
	s.next = dense.New(n, size)
	key := random.New(j.Seed(), "eigenvectors")
	tall.Each(j, n, func(_, lo, hi int) {
		for at := lo * size; at < hi*size; at++ {
			s.next.Data[at] = key.Uniform(uint64(at)) - 0.5
		}
	})
	s.basis.Cols, s.image.Cols = 0, 0
	return s, s.extend(s.next, nil)
}

// restart forgets the steps, and computes the image of X afresh.
func (s *search) restart() error {
	tall.Copy(s.next, tall.Columns(s.basis, 0, s.size))
	s.basis.Cols, s.image.Cols, s.projected = 0, 0, dense.Matrix{}
	return s.extend(s.next, nil)
}

// step adds the preconditioned residuals of the active vectors to the basis.
func (s *search) step(active []int) error {
	w := tall.Columns(s.next, 0, len(active))
	if len(active) < s.size {
		tall.Each(s.j, w.Rows, func(_, lo, hi int) {
			for u := lo; u < hi; u++ {
				row := dense.Row(s.next, u)
				for i, c := range active {
					row[i] = row[c]
				}
			}
		})
	}
	if s.Precondition != nil {
		s.Precondition(w, s.values[s.size-1], tall.Columns(s.basis, s.size-1, s.size))
	}
	return s.extend(w, active)
}

// extend takes in w, and moves X to the lowest Ritz vectors of the whole basis.
func (s *search) extend(w dense.Matrix, active []int) error {
	w, err := tall.Orthonormalize(s.j, w, s.basis, s.Known)
	if err != nil {
		return err
	}
	width := s.basis.Cols + w.Cols
	if width < s.size {
		return fault.New(fault.NotConverged, "the eigenvectors did not converge, as rounding made them dependent; "+
			"narrow the range of the weights")
	}
	projected := dense.New(width, width)
	image := s.nextImage.Matrix(w.Rows, w.Cols)
	tall.Copy(projected, s.projected)
	if w.Cols > 0 {
		s.Apply(w, image, s.rough)
		tall.Copy(tall.Columns(projected, s.basis.Cols, width), tall.Inner(s.j, image, s.basis, w))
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
	s.projected = dense.Mul(s.j, blas.Trans, blas.NoTrans, rotation,
		dense.Mul(s.j, blas.NoTrans, blas.NoTrans, projected, rotation))
	s.rotate(rotation, w, image)
	return nil
}

// withSteps returns the coefficients of the new [X P]. P spans what the active
// vectors gained from outside the old X.
func (s *search) withSteps(ritz dense.Matrix, active []int) (dense.Matrix, error) {
	x := tall.Columns(ritz, 0, s.size)
	steps := dense.New(ritz.Rows, len(active))
	for r := s.size; r < ritz.Rows; r++ {
		for i, c := range active {
			dense.Row(steps, r)[i] = dense.Row(ritz, r)[c]
		}
	}
	steps, err := tall.Orthonormalize(s.j, steps, x)
	rotation := dense.New(ritz.Rows, s.size+steps.Cols)
	for r := range ritz.Rows {
		copy(dense.Row(rotation, r), dense.Row(x, r))
		copy(dense.Row(rotation, r)[s.size:], dense.Row(steps, r))
	}
	return rotation, err
}

// rotate multiplies [X P W] and its image by rotation, and forms the residuals.
func (s *search) rotate(rotation, w, image dense.Matrix) {
	s.residuals = tall.Sweep(s.j, w.Rows, 1, s.size, func(worker, lo, hi int, sum dense.Matrix) {
		s.buffers[worker].Combine(s.j, lo, hi, s.basis, rotation, s.basis, w)
		s.buffers[worker].Combine(s.j, lo, hi, s.image, rotation, s.image, image)
		values := s.values
		size := len(values)
		for u, squares := lo, sum.Data[:size]; u < hi; u++ {
			x := s.basis.Data[2*size*u:][:size]
			ax := s.image.Data[2*size*u:][:size]
			residuals := s.next.Data[size*u:][:size]
			for c, value := range values {
				residual := ax[c] - value*x[c]
				residuals[c] = residual
				squares[c] += residual * residual
			}
		}
	}).Data
	s.basis.Cols, s.image.Cols = rotation.Cols, rotation.Cols
	for c, square := range s.residuals {
		s.residuals[c] = math.Sqrt(square)
	}
}
