package lanczos

import (
	"math"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Pencil is the eigenproblem Scale·A x = θ B x, for a symmetric A and a semidefinite B.
type Pencil[T lanes.Float] struct {
	// Solve returns z = B⁺r and r·z, or false if it fails. It may first project r onto B's range.
	Solve func(r lanes.Block[T]) (z lanes.Block[T], energy lanes.Values, ok bool)
	// Multiply sets y to A z, and returns z·y.
	Multiply func(z, y lanes.Block[T]) lanes.Values
	Scale    float64
}

// Process is a Lanczos recurrence in each lane. Calls of Normalize and Step alternate, Normalize first.
// The recurrence is kept for r = Bv, so that the error of one solve does not add to the next.
type Process[T lanes.Float] struct {
	Lanes                    []Tridiagonal
	job                      *job.Job
	pencil                   Pencil[T]
	current, previous, image lanes.Block[T]
	solved                   lanes.Block[T] // B⁺ current
	norms                    lanes.Values   // of solved, in B
}

// New starts from the vectors B⁺start, and overwrites start.
func New[T lanes.Float](j *job.Job, pencil Pencil[T], start lanes.Block[T]) *Process[T] {
	block := func() lanes.Block[T] { return lanes.New[T](len(start.Data)/start.Width, start.Width) }
	return &Process[T]{Lanes: make([]Tridiagonal, start.Width), job: j, pencil: pencil, current: start, previous: block(),
		image: block()}
}

// Normalize returns the norms of the next vectors, which after a Step are the next entries off
// the diagonals. A norm of 0 means that the Krylov space is invariant.
func (p *Process[T]) Normalize() (norms []float64, ok bool) {
	p.solved, p.norms, ok = p.pencil.Solve(p.current)
	for lane := range p.Lanes {
		p.norms[lane] = math.Sqrt(p.norms[lane])
		if t := &p.Lanes[lane]; ok && t.Steps() > 0 {
			t.OffDiagonal = append(t.OffDiagonal, p.norms[lane])
		}
	}
	return p.norms[:len(p.Lanes)], ok
}

// Step adds an entry to each diagonal, and forms the next vectors.
func (p *Process[T]) Step() {
	products := p.pencil.Multiply(p.solved, p.image)
	var inverse, ofImage, ofCurrent, ofPrevious [16]T
	for lane, norm := range p.norms[:len(p.Lanes)] {
		alpha := products[lane] * p.pencil.Scale / (norm * norm)
		p.Lanes[lane].Diagonal = append(p.Lanes[lane].Diagonal, alpha)
		inverse[lane], ofImage[lane], ofCurrent[lane], ofPrevious[lane] = T(1/norm), T(p.pencil.Scale/norm), T(alpha), T(norm)
	}
	mask := (p.current.Width - 1) & 15
	p.job.For(len(p.image.Data), 1<<15, func(_, lo, hi int) {
		current, previous := p.current.Data[lo:hi], p.previous.Data[lo:hi]
		for at, product := range p.image.Data[lo:hi] {
			lane := at & mask
			current[at] *= inverse[lane]
			previous[at] = product*ofImage[lane] - ofCurrent[lane]*current[at] - ofPrevious[lane]*previous[at]
		}
	})
	p.current, p.previous = p.previous, p.current
}
