package spectrum

import (
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/schatten"
)

// Options controls the estimation of a spectrum.
type Options struct {
	schatten.Work
	// Bounds holds the least and the greatest possible value. Without it, they
	// are found from the data.
	Bounds matrix.Vector
	// Order is the highest power used: by default 7, or 8 where only the even
	// ones are known. Both are the highest that need only matrix products.
	Order *int
	// Level is the chance that an interval holds: by default 0.9.
	Level *float64
}

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return Options{Work: schatten.DefaultOptions().Work} }

func (o Options) order(evenOnly bool) (int, error) {
	switch {
	case o.Order == nil && evenOnly:
		return 8, nil
	case o.Order == nil:
		return 7, nil
	case *o.Order < 2 || *o.Order > schatten.MaxOrder:
		return 0, fault.Invalidf("order is %d; it must be from 2 to %d", *o.Order, schatten.MaxOrder)
	}
	return *o.Order, nil
}

// read checks the options. Where signed is false, the values cannot be negative.
func (o Options) read(evenOnly, signed bool) (order int, given *interval, level schatten.Level, err error) {
	if order, err = o.order(evenOnly); err != nil {
		return 0, nil, 0, err
	}
	if given, err = readBounds(o.Bounds, signed); err != nil {
		return 0, nil, 0, err
	}
	level, err = schatten.ReadLevel(o.Level)
	return order, given, level, err
}

// Spectrum holds estimated values in descending order.
type Spectrum struct {
	Values []float64
	// Lower and Upper hold each true value with the chance Level.
	Lower, Upper []float64
	Level        float64
	// Error is the expected mean distance per value from the truth.
	Error  float64
	Bounds []float64
	Order  int
	// Decays says that a logarithmic axis suits the values.
	Decays bool
}

// decays reports whether a linear axis would flatten half of the descending values
// that are not 0, and none is notably negative.
func decays(values []float64) bool {
	const flattened, rounding = 20, 1e-12
	positive := 0
	for positive < len(values) && values[positive] > rounding*values[0] {
		positive++
	}
	middle := values[positive/2]
	return positive > 0 && values[0] > flattened*middle && values[len(values)-1] > -middle
}

// Estimate finds the rank values of the greatest magnitude. Where it matches moments, it takes
// the others to be 0 unless they show otherwise. The bounds need hold only those rank values.
func Estimate(j *job.Job, entries *schatten.Entries, rank int, opts Options) (Spectrum, error) {
	size := min(entries.NRows, entries.NCols)
	if rank < 1 || rank > size {
		return Spectrum{}, fault.Invalidf("rank is %d; for a %d x %d matrix it must be from 1 to %d", rank, entries.NRows, entries.NCols, size)
	}
	n, err := newInference(j, entries, rank, opts)
	if err != nil {
		return Spectrum{}, err
	}
	if err := n.run(); err != nil {
		return Spectrum{}, err
	}
	s := n.posterior.largest(rank, n.bounds)
	s.Bounds, s.Level, s.Decays = []float64{n.bounds.lo, n.bounds.hi}, float64(n.level), decays(s.Values)
	s.Order = slices.Max(schatten.OrdersUpTo(n.order, !entries.Symmetric))
	return s, nil
}
