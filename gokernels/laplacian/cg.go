package laplacian

import (
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// iteration is preconditioned conjugate gradients on the scaled matrix, for each lane.
type iteration[T lanes.Float] struct {
	solver     *Solver
	factor     *preconditioner // nil: the diagonal
	x, r, p, q lanes.Block[T]  // q also holds z, the preconditioned residual
	copies     copies[T]

	// A lane stops when r·r, or in energy mode r·z, falls to its goal.
	energy bool
	goal   lanes.Values
	rr, rz lanes.Values
	// gained is Σ alpha r·z: the energy of x, summed without cancellation.
	gained lanes.Values
	broken bool // rounding has made the matrix look indefinite
}

func newIteration[T lanes.Float](s *Solver, width int) *iteration[T] {
	block := func() lanes.Block[T] { return lanes.New[T](s.NumNodes(), width) }
	return &iteration[T]{solver: s, x: block(), r: block(), p: block(), q: block()}
}

// nodeGrain returns the number of nodes in a chunk of a vector operation.
func nodeGrain(width int) int { return 1 << 15 / min(width, 8) }

// start begins anew from the current x, whose residual must be in r.
func (it *iteration[T]) start(j *job.Job) {
	var zero lanes.Values
	it.gained, it.broken = zero, false
	it.descend(j, &zero)
	it.precondition(j)
	copy(it.p.Data, it.q.Data)
}

func (it *iteration[T]) active(lane int) bool {
	if it.energy {
		return !(it.rz[lane] <= it.goal[lane])
	}
	return !(it.rr[lane] <= it.goal[lane])
}

func (it *iteration[T]) converged() bool {
	for lane := range it.x.Width {
		if it.active(lane) {
			return false
		}
	}
	return true
}

func (it *iteration[T]) step(j *job.Job) {
	var alpha, beta lanes.Values
	curvature, previous := it.copies.multiply(j, it.solver, it.p, it.q), it.rz
	for lane := range it.x.Width {
		if !it.active(lane) {
			continue
		}
		if alpha[lane] = previous[lane] / curvature[lane]; !(alpha[lane] > 0 && alpha[lane] < 1e30) {
			it.broken = true
			return
		}
		it.gained[lane] += alpha[lane] * previous[lane]
	}
	if it.descend(j, &alpha); it.energy || !it.converged() {
		it.precondition(j)
	}
	for lane := range it.x.Width {
		if it.active(lane) {
			beta[lane] = it.rz[lane] / previous[lane]
		}
	}
	j.For(it.solver.NumNodes(), nodeGrain(it.x.Width), func(_, lo, hi int) { lanes.Turn(lo, hi, it.x, it.p, it.q, &alpha, &beta) })
}

func (it *iteration[T]) descend(j *job.Job, alpha *lanes.Values) {
	var scaling []float64
	if it.factor == nil {
		scaling = it.solver.inverseDiagonal
	}
	n, grain := it.solver.NumNodes(), nodeGrain(it.x.Width)
	rr, rz := make([]lanes.Values, n/grain+1), make([]lanes.Values, n/grain+1)
	j.For(n, grain, func(_, lo, hi int) { rr[lo/grain], rz[lo/grain] = lanes.Descend(lo, hi, it.r, it.q, alpha, scaling) })
	it.rr, it.rz = total(rr), total(rz)
}

func (it *iteration[T]) precondition(j *job.Job) {
	if it.factor != nil {
		it.rz = cholesky.Apply(j, it.factor.Factor, it.q)
	} else {
		it.addCoarse(j)
	}
}
