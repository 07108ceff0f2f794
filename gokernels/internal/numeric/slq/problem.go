package slq

import (
	"math"

	"specsketch/gokernels/internal/numeric/lanczos"
)

// Interval is the numbers from Low to High.
type Interval struct{ Low, High float64 }

// Everywhere is the real line.
var Everywhere = Interval{math.Inf(-1), math.Inf(1)}

// Problem is an operator, and what is known of it.
type Problem struct {
	Size  int // of a probe
	Order int // of the pencil
	// Pencil returns a pencil for one worker's use.
	Pencil func() lanczos.BlockPencil
	// Lift sets the start vectors r from the probes z; nil copies them.
	Lift func(z, r lanczos.Block)
	// Lower is the transpose of Lift, and may overwrite x. Deflation needs both or neither.
	Lower func(x, z lanczos.Block)
	// Weight bounds from below the mean weight that a lifted probe gives to any eigenvalue.
	Weight float64
	// Moments is nil unless that mean weight is 1 for every eigenvalue.
	Moments  *Moments
	Spectrum Interval // holds every eigenvalue
	Offset   float64  // is added to the trace
	StepCost float64  // of one step of a block, in nanoseconds of one core
}

// Moments holds the traces of the first powers of (A − Centre I)/Scale, from power 0 to at most 4.
type Moments struct {
	Centre, Scale float64
	Traces        []float64
}

// degree returns the highest known power, or −1.
func (m *Moments) degree() int {
	if m == nil {
		return -1
	}
	return len(m.Traces) - 1
}

// Kind says how the error of an Integrand's quadrature is found.
type Kind int

// The kinds of integrand.
const (
	// Bracketed functions have derivatives of constant sign from some order on, so that the Gauss and
	// Gauss-Radau rules enclose the integral.
	Bracketed Kind = iota
	// Reciprocal is 1/x. It is bracketed, and needs no eigenvalues, so its recurrence may be far longer.
	Reciprocal
	// Arbitrary functions have their error estimated from the disagreement of several rules.
	Arbitrary
)

// Integrand is one or more functions, whose traces are found from the same recurrences.
type Integrand struct {
	Kind  Kind
	Count int
	// Evaluate returns each function's values at x. Several workers may call it at once.
	Evaluate func(x []float64) ([][]float64, error)
	// Domain must hold the eigenvalues strictly, unless Closed admits its lower end.
	Domain Interval
	Closed bool
	// Slack is how far below a closed end an eigenvalue counts as on it, relative to the matrix's norm.
	Slack float64
	// Even marks functions of |x| that grow with it, on a closed domain from 0. Negative eigenvalues
	// that the recurrence has not found then widen the bracket, instead of breaking it.
	Even bool
	// Outside returns the error for a matrix with an eigenvalue at or beyond x.
	Outside func(x float64) error
}

// Options says when to stop.
type Options struct {
	Rtol, Atol float64 // either tolerance on the interval's half-width suffices
	Level      float64
	MaxProbes  int
	Budget     float64 // in the unit of StepCost; beyond it Estimate returns ErrCostly
}

// goal returns the half-width that is wanted of a value.
func (o Options) goal(value float64) float64 { return max(o.Rtol*math.Abs(value), o.Atol) }

// Trace is an estimate and its interval.
type Trace struct{ Value, Lower, Upper float64 }

// Result holds each function's trace.
type Result struct {
	Traces                  []Trace
	Probes, Steps, Deflated int
	// Limit is "probes" or "steps" if that limit kept an interval from its tolerance.
	Limit string
}
