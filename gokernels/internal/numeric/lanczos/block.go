package lanczos

import (
	"math"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/internal/simd/recurrence"
	"specsketch/gokernels/job"
)

const (
	// Width is the number of recurrences in a BlockProcess.
	Width = recurrence.Width
	// An update of this many rows is one task: a few hundred microseconds.
	updateRows = 1 << 13
	// A new vector this much shorter than the matrix's norm is rounding, and ends its recurrence.
	invariant = 8 * epsilon
)

// Block holds Width vectors.
type Block = lanes.Block[float64]

// BlockPencil is the eigenproblem A x = θ B x, for a symmetric A and a semidefinite B.
type BlockPencil struct {
	// Multiply sets y to A x, and returns x·y.
	Multiply func(x, y Block) lanes.Values
	// Solve overwrites r with z = B⁺r, and returns r·z. If it is nil, B is the identity.
	Solve func(r Block) lanes.Values
}

// BlockProcess is Width independent recurrences, which share each pass over the matrix.
// Its vectors are kept unnormalised, which saves a pass over them.
type BlockProcess struct {
	Lanes [Width]Tridiagonal // a lane stops growing when its Krylov space is invariant
	Mass  [Width]float64     // r·B⁺r, for each start vector r

	job                              *job.Job
	pencil                           BlockPencil
	current, previous, image, solved Block
	norms, previousNorms, largest    [Width]float64 // a norm of 0 marks a lane that has stopped
}

// NewBlock returns a process for vectors of length n, which can be started any number of times.
func NewBlock(j *job.Job, pencil BlockPencil, n int) *BlockProcess {
	block := func() Block { return lanes.New[float64](n, Width) }
	p := &BlockProcess{job: j, pencil: pencil, current: block(), previous: block(), image: block()}
	if pencil.Solve != nil {
		p.solved = block()
	}
	return p
}

// Start begins anew from the vectors B⁺r, where fill sets r.
func (p *BlockProcess) Start(fill func(r Block)) {
	fill(p.previous)
	p.Lanes, p.previousNorms, p.largest = [Width]Tridiagonal{}, [Width]float64{}, [Width]float64{}
	p.Mass = p.advance(&[3]recurrence.Lanes{2: {1, 1, 1, 1, 1, 1, 1, 1}})
	for lane, mass := range p.Mass {
		p.norms[lane] = math.Sqrt(mass)
	}
}

// Step adds a row to the matrix of each lane that has not stopped.
func (p *BlockProcess) Step() {
	products := p.pencil.Multiply(p.vectors(), p.image)
	var alphas [Width]float64
	var c [3]recurrence.Lanes
	for lane, norm := range p.norms {
		if norm == 0 {
			continue
		}
		alphas[lane] = products[lane] / norm / norm
		c[0][lane], c[1][lane] = 1/norm, -alphas[lane]/norm
		if p.previousNorms[lane] != 0 {
			c[2][lane] = -norm / p.previousNorms[lane]
		}
	}
	p.previousNorms = p.norms
	for lane, square := range p.advance(&c) {
		if p.norms[lane] == 0 {
			continue
		}
		beta := math.Sqrt(square)
		p.largest[lane] = max(p.largest[lane], math.Abs(alphas[lane]), beta)
		if beta <= invariant*p.largest[lane] && !math.IsInf(beta, 1) {
			beta = 0
		}
		t := &p.Lanes[lane]
		t.Diagonal, t.OffDiagonal, p.norms[lane] = append(t.Diagonal, alphas[lane]), append(t.OffDiagonal, beta), beta
	}
}

// Stopped reports whether every lane's Krylov space is invariant.
func (p *BlockProcess) Stopped() bool { return p.norms == [Width]float64{} }

// AddVectors adds each lane's current Lanczos vector, times its factor, to sum.
func (p *BlockProcess) AddVectors(factors [Width]float64, sum Block) {
	var c [3]recurrence.Lanes
	for lane, norm := range p.norms {
		c[2][lane] = 1
		if norm != 0 {
			c[0][lane] = factors[lane] / norm
		}
	}
	p.combine(&c, p.vectors(), p.vectors(), sum, false)
}

// vectors returns the current Lanczos vectors, times their norms.
func (p *BlockProcess) vectors() Block {
	if p.pencil.Solve == nil {
		return p.current
	}
	return p.solved
}

// advance makes a combination of image, current and previous the current vectors, and returns
// their squared norms.
func (p *BlockProcess) advance(c *[3]recurrence.Lanes) [Width]float64 {
	squares := p.combine(c, p.image, p.current, p.previous, p.pencil.Solve != nil)
	p.current, p.previous = p.previous, p.current
	if p.pencil.Solve == nil {
		return squares
	}
	p.solved, p.image = p.image, p.solved
	energies := p.pencil.Solve(p.solved)
	return [Width]float64(energies[:])
}

func (p *BlockProcess) combine(c *[3]recurrence.Lanes, x, y, z Block, mirror bool) (squares [Width]float64) {
	const grain = updateRows * Width
	shares := make([]recurrence.Lanes, len(z.Data)/grain+1)
	p.job.For(len(z.Data), grain, func(_, lo, hi int) {
		shares[lo/grain] = recurrence.Combine(c, x.Data[lo:], y.Data[lo:], z.Data[lo:hi], mirror)
	})
	for _, share := range shares {
		for lane, value := range share {
			squares[lane] += value
		}
	}
	return squares
}
