package lanczos

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
)

// Pencil is the eigenproblem Scale·A x = θ B x, for a symmetric A and a semidefinite B.
type Pencil struct {
	// Solve returns z = B⁺r and r·z, or false if it fails. It may first project r onto B's range.
	// If it is nil, B is the identity.
	Solve func(r []float64) (z []float64, energy float64, ok bool)
	// Multiply sets y to A z, and returns z·y.
	Multiply func(z, y []float64) float64
	Scale    float64
}

// Process is a Lanczos recurrence. Calls of Normalize and Step alternate, Normalize first.
// The recurrence is kept for r = Bv, so that the error of one solve does not add to the next.
type Process struct {
	Tridiagonal
	pencil                   Pencil
	current, previous, image []float64
	solved                   []float64 // B⁺ current
	norm                     float64   // of solved, in B
}

// New starts from the vector B⁺start, and overwrites start.
func New(pencil Pencil, start []float64) *Process {
	n := len(start)
	return &Process{pencil: pencil, current: start, previous: job.Make[float64](n), image: job.Make[float64](n)}
}

// Normalize returns the norm of the next vector, which after a Step is the next entry off
// the diagonal. A norm of 0 means that the Krylov space is invariant.
func (p *Process) Normalize() (norm float64, ok bool) {
	var energy float64
	if p.pencil.Solve == nil {
		p.solved, energy, ok = p.current, floats.Dot(p.current, p.current), true
	} else {
		p.solved, energy, ok = p.pencil.Solve(p.current)
	}
	p.norm = math.Sqrt(energy)
	if ok && p.Steps() > 0 {
		p.OffDiagonal = append(p.OffDiagonal, p.norm)
	}
	return p.norm, ok
}

// Step adds an entry to the diagonal, and forms the next vector.
func (p *Process) Step() {
	scale, norm := p.pencil.Scale, p.norm
	alpha := p.pencil.Multiply(p.solved, p.image) * scale / (norm * norm)
	p.Diagonal = append(p.Diagonal, alpha)
	floats.Scale(1/norm, p.current)
	for u, product := range p.image {
		p.previous[u] = product*(scale/norm) - alpha*p.current[u] - norm*p.previous[u]
	}
	p.current, p.previous = p.previous, p.current
}
