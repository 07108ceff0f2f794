package spectrum

import (
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// Options controls the estimation of a spectrum.
type Options = estimate.Options

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return estimate.DefaultOptions() }

// Spectrum holds estimated values in descending order, with their intervals.
type Spectrum = estimate.Spectrum

// Estimate finds the rank values of the greatest magnitude. Where it matches moments, it takes
// the others to be 0 unless they show otherwise. The bounds need hold only those rank values.
func Estimate(j *job.Job, entries *schatten.Entries, rank int, opts Options) (Spectrum, error) {
	size := min(entries.NRows, entries.NCols)
	if rank < 1 || rank > size {
		return Spectrum{}, fault.Invalidf("rank is %d; for a %d x %d matrix it must be from 1 to %d", rank, entries.NRows,
			entries.NCols, size)
	}
	n, err := newInference(j, entries, rank, opts)
	if err != nil {
		return Spectrum{}, err
	}
	if err := n.run(); err != nil {
		return Spectrum{}, err
	}
	s := n.posterior.Largest(rank, n.bounds)
	s.Bounds, s.Level, s.Decays = []float64{n.bounds.Lo, n.bounds.Hi}, float64(n.level), estimate.Decays(s.Values)
	s.Order = slices.Max(schatten.OrdersUpTo(n.order, !entries.Symmetric))
	return s, nil
}
