package pcg

import (
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Iteration is preconditioned conjugate gradients on the scaled matrix, for each lane.
type Iteration[T lanes.Float] struct {
	System     *System
	Factor     *Preconditioner // nil: the diagonal
	X, R, P, Q lanes.Block[T]  // q also holds z, the preconditioned residual
	Copies     Copies[T]

	// A lane stops when r·r, or in energy mode r·z, falls to its goal.
	InEnergy bool
	Goal     lanes.Values
	RR, RZ   lanes.Values
	// Energy is Σ alpha r·z: the energy of x, summed without cancellation.
	Energy    lanes.Values
	BrokeDown bool // rounding has made the matrix look indefinite
}

// NewIteration returns an iteration on blocks of the given width, all zero.
func NewIteration[T lanes.Float](s *System, width int) *Iteration[T] {
	block := func() lanes.Block[T] { return lanes.New[T](s.NumNodes(), width) }
	return &Iteration[T]{System: s, X: block(), R: block(), P: block(), Q: block()}
}

// NodeGrain returns the number of nodes in a chunk of a vector operation.
func NodeGrain(width int) int { return 1 << 15 / min(width, 8) }

// Start begins anew from the current x, whose residual must be in r.
func (it *Iteration[T]) Start(j *job.Job) {
	var zero lanes.Values
	it.Energy, it.BrokeDown = zero, false
	it.UpdateResidual(j, &zero)
	it.precondition(j)
	copy(it.P.Data, it.Q.Data)
}

func (it *Iteration[T]) active(lane int) bool {
	if it.InEnergy {
		return !(it.RZ[lane] <= it.Goal[lane])
	}
	return !(it.RR[lane] <= it.Goal[lane])
}

// Converged reports whether every lane has reached its goal.
func (it *Iteration[T]) Converged() bool {
	for lane := range it.X.Width {
		if it.active(lane) {
			return false
		}
	}
	return true
}

// Step takes one step in each lane that has not.
func (it *Iteration[T]) Step(j *job.Job) {
	var alpha, beta lanes.Values
	curvature := it.Copies.Multiply(j, it.System, it.P, it.Q)
	previous := it.RZ
	for lane := range it.X.Width {
		if !it.active(lane) {
			continue
		}
		alpha[lane] = previous[lane] / curvature[lane]
		if !(alpha[lane] > 0 && alpha[lane] < 1e30) {
			it.BrokeDown = true
			return
		}
		it.Energy[lane] += alpha[lane] * previous[lane]
	}
	it.UpdateResidual(j, &alpha)
	if it.InEnergy || !it.Converged() {
		it.precondition(j)
	}
	for lane := range it.X.Width {
		if it.active(lane) {
			beta[lane] = it.RZ[lane] / previous[lane]
		}
	}
	j.For(it.System.NumNodes(), NodeGrain(it.X.Width), func(_, lo, hi int) {
		lanes.UpdateDirection(lo, hi, it.X, it.P, it.Q, &alpha, &beta)
	})
}

// UpdateResidual takes alpha Q from R, and applies the diagonal preconditioner if there is no factor.
func (it *Iteration[T]) UpdateResidual(j *job.Job, alpha *lanes.Values) {
	var scaling []float64
	if it.Factor == nil {
		scaling = it.System.InverseDiagonal
	}
	n := it.System.NumNodes()
	grain := NodeGrain(it.X.Width)
	rr, rz := make([]lanes.Values, n/grain+1), make([]lanes.Values, n/grain+1)
	j.For(n, grain, func(_, lo, hi int) {
		rr[lo/grain], rz[lo/grain] = lanes.UpdateResidual(lo, hi, it.R, it.Q, alpha, scaling)
	})
	it.RR, it.RZ = Total(rr), Total(rz)
}

func (it *Iteration[T]) precondition(j *job.Job) {
	if it.Factor != nil {
		it.RZ = cholesky.Apply(j, it.Factor.Factor, it.Q)
	} else {
		it.addCoarse(j)
	}
}

// WidthFor returns the width of the blocks in which to take the given columns.
func WidthFor(columns int) int {
	if columns <= 2 {
		return 1
	}
	return lanes.Full[float64]()
}

// BlockWidth returns the width of a block that holds the given columns.
func BlockWidth(columns int) int {
	if columns == 1 {
		return 1
	}
	return lanes.Full[float64]()
}

// ErrStalled is the error for a quantity whose solves did not converge.
func ErrStalled(what string) error {
	return fault.New(fault.NotConverged, "%s did not converge; a ridge may help, and please report this graph", what)
}

// MostSteps ends a solve that has stalled. With the factor, one takes well under a hundred.
const MostSteps = 5000
