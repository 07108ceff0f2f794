package schatten

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// Moments holds an estimate for each order.
type Moments struct {
	Orders []int
	// Moments estimates tr(M^k) for a symmetric matrix, and the sum of the k-th
	// powers of the singular values for another.
	Moments []float64
	// Norms holds the k-th roots, negative where the moment is. An odd order
	// is a Schatten norm only for a positive semidefinite matrix.
	Norms []float64
	// StdErrors is nil unless it was asked for.
	StdErrors []float64
	// Lower and Upper hold each moment with the chance Level, and NormLower and
	// NormUpper each norm. They come with the standard errors.
	Lower, Upper         []float64
	NormLower, NormUpper []float64
	Level                *float64
	// MissingShapes counts the shapes of walk that graph sampling never
	// observed. An order with any is biased.
	MissingShapes []int
	Model         string // "independent" or "graph"
	Products      string // "dense" or "sparse"
	Seed          *int64 // nil without standard errors, which alone are random
}

// Schatten estimates the moments of every order up to k: only the even ones
// for a matrix that is not symmetric.
func Schatten(j *job.Job, entries *Entries, k int, opts Options) (Moments, error) {
	level, err := ReadLevel(opts.Level)
	if err != nil {
		return Moments{}, err
	}
	opts.StdErrors = opts.StdErrors || opts.Level != nil
	e, err := PowerSums(j, entries, k, 0, opts)
	if err != nil {
		return Moments{}, err
	}
	entries.WarnDominant(j)
	m := Moments{Orders: e.Orders(), Model: entries.Model(), Products: e.Products}
	if m.Moments, err = e.Moments(); err != nil {
		return Moments{}, err
	}
	warnNegative(j, slices.DeleteFunc(e.Orders(), func(order int) bool { return e.Sums[order] >= 0 }))
	for _, order := range m.Orders {
		sum := e.Sums[order]
		m.Norms = append(m.Norms, e.norm(sum, order))
		m.MissingShapes = append(m.MissingShapes, e.Missing[order])
		if opts.StdErrors {
			monomial := make([]float64, order+1)
			seed := j.Seed()
			monomial[order] = 1
			stdError := e.StdError(monomial)
			lower, upper := level.around(sum, stdError, order%2 == 0)
			m.StdErrors = append(m.StdErrors, e.unscale(stdError, order))
			m.Lower, m.Upper = append(m.Lower, e.unscale(lower, order)), append(m.Upper, e.unscale(upper, order))
			m.NormLower, m.NormUpper = append(m.NormLower, e.norm(lower, order)), append(m.NormUpper, e.norm(upper, order))
			m.Level, m.Seed = (*float64)(&level), &seed
		}
	}
	return m, nil
}

// Moments returns the sums of each of Orders in the matrix's own unit.
func (e *Estimate) Moments() (moments []float64, err error) {
	for _, order := range e.Orders() {
		moment := e.unscale(e.Sums[order], order)
		if math.IsInf(moment, 0) {
			return nil, fault.Invalidf("the moment of order %d is beyond the range of float64; "+
				"rescale the values to be nearer to 1", order)
		}
		moments = append(moments, moment)
	}
	return moments, nil
}

// Model names the sampling model: "independent" or "graph".
func (e *Entries) Model() string {
	if e.P == nil {
		return "graph"
	}
	return "independent"
}

// Orders returns the orders that were estimated.
func (e *Estimate) Orders() []int { return OrdersUpTo(len(e.Sums)-1, e.EvenOnly) }

// OrdersUpTo returns the orders from 1 to top, or the even ones.
func OrdersUpTo(top int, evenOnly bool) (orders []int) {
	for order := 1; order <= top; order++ {
		if !evenOnly || order%2 == 0 {
			orders = append(orders, order)
		}
	}
	return orders
}

// norm returns the signed root of a sum, in the matrix's own unit.
func (e *Estimate) norm(sum float64, order int) float64 {
	return math.Copysign(e.Unit*math.Pow(math.Abs(sum), 1/float64(order)), sum)
}

// unscale multiplies by Unit to the power of order.
func (e *Estimate) unscale(sum float64, order int) float64 {
	return math.Ldexp(sum, order*math.Ilogb(e.Unit))
}
