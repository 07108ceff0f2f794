package spectrum

import (
	"math"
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

// Spectrum holds estimated values in descending order.
type Spectrum struct {
	Values []float64
	// Lower and Upper hold, for each value, nine in ten of the spectra that fit.
	Lower, Upper []float64
	// Error is the mean distance per value from those spectra.
	Error  float64
	Bounds []float64
	Order  int
}

// Estimate finds rank values whose power sums match those that the entries
// give, the others being 0. The bounds need hold only those rank values.
func Estimate(j *job.Job, entries *schatten.Entries, rank int, opts Options) (Spectrum, error) {
	size := min(entries.NRows, entries.NCols)
	if rank < 1 || rank > size {
		return Spectrum{}, fault.Invalidf("rank is %d; for a %d x %d matrix it must be from 1 to %d", rank, entries.NRows, entries.NCols, size)
	}
	order, err := opts.order(!entries.Symmetric)
	if err != nil {
		return Spectrum{}, err
	}
	given, err := readBounds(opts.Bounds, entries.Symmetric)
	if err != nil {
		return Spectrum{}, err
	}
	e, err := schatten.PowerSums(j, entries, order, entries.DiagonalMean(), schatten.Options{Work: opts.Work})
	if err != nil {
		return Spectrum{}, err
	}
	return match(j, e, rank, given, entries.Symmetric, nil), nil
}

func match(j *job.Job, e *schatten.Estimate, rank int, given *interval, signed bool, known *direct) Spectrum {
	j.Report("matching the moments", 0)
	bounds := searchRange(j, e, given, signed)
	m := newModel(j, e, rank, bounds)
	guess, plausible := m.settle()
	if !plausible {
		whole := newModel(j, e, int(e.Sums[0]), interval{min(bounds.lo, 0), max(bounds.hi, 0)})
		if wholeGuess, fits := whole.settle(); fits && m.zeros() > 0 {
			j.Warnf("the estimated moments show more than rank = %d values that are not 0, or some below the bounds; "+
				"the result holds the %d largest of a fit with no limit on the rank", rank, rank)
			m, guess = whole, wholeGuess
		} else {
			warnMisfit(j, given)
		}
	}
	s := m.fit(guess, known).largest(rank, bounds)
	if given != nil {
		bounds = *given
	}
	s.Bounds, s.Order = []float64{bounds.lo, bounds.hi}, slices.Max(m.orders)
	return s
}

// largest spells out the count values of the greatest magnitude.
func (f fit) largest(count int, bounds interval) Spectrum {
	taken := make([]int, len(f.values.at))
	for lo, hi, left := 0, len(taken)-1, count; left > 0; {
		bin := hi
		if math.Abs(f.values.at[lo]) > math.Abs(f.values.at[hi]) {
			bin, lo = lo, lo+1
		} else {
			hi--
		}
		taken[bin] = min(int(f.values.mass[bin]), left)
		left -= taken[bin]
	}
	s := Spectrum{Values: job.Make[float64](count)[:0], Lower: job.Make[float64](count)[:0], Upper: job.Make[float64](count)[:0]}
	for bin, copies := range slices.Backward(taken) {
		s.Error += f.deviation(bin) * float64(copies) / float64(count)
		for range copies {
			s.Values = append(s.Values, bounds.clamp(f.values.at[bin]))
			s.Lower, s.Upper = append(s.Lower, bounds.clamp(f.lower.at[bin])), append(s.Upper, bounds.clamp(f.upper.at[bin]))
		}
	}
	return s
}
