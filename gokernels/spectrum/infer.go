package spectrum

import (
	"math"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/spectra/direct"
	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/internal/spectra/moments"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// inference finds the spectrum behind some entries, by the better of two routes.
//
// The direct route reads the values that stand clear of the noise, and suits a spectrum that decays.
// Matching the moments sees many equal values even far below the noise, once the few that dominate
// them are removed. It is taken where the moments reject the direct answer, the readings allow its own,
// and that is the more precise.
type inference struct {
	job     *job.Job
	entries *schatten.Entries
	rank    int // of the values that may not be 0
	order   int
	given   *estimate.Interval
	level   schatten.Level
	work    schatten.Work

	// What run finds.
	posterior estimate.Posterior
	bounds    estimate.Interval
	matched   bool               // whether the moments were matched
	moments   *schatten.Estimate // those of the entries themselves, if they were needed
}

func newInference(j *job.Job, entries *schatten.Entries, rank int, opts Options) (n *inference, err error) {
	n = &inference{job: j, entries: entries, rank: rank, work: opts.Work}
	if n.order, n.given, n.level, err = opts.Read(!entries.Symmetric, entries.Symmetric); err != nil {
		return nil, err
	}
	return n, opts.Check()
}

func (n *inference) run() error {
	j, entries := n.job, n.entries
	y, err := direct.Debias(j, entries)
	if err != nil {
		return err
	}
	var r *direct.Readings
	var removed [2]int
	if y != nil {
		if r, err = y.Read(j, n.work.MaxSeconds); err != nil {
			return err
		}
		n.posterior = r.Posterior(j, n.rank, n.level)
		removed = r.Dominant(n.rank - 1)
		entries = r.Deflate(entries, removed)
	}
	n.entries.WarnDominant(j)
	// This also checks the pattern, so it runs wherever an entry is missing.
	var e *schatten.Estimate
	if y == nil || !y.Whole {
		if e, err = schatten.PowerSums(j, entries, n.order, entries.DiagonalMean(),
			schatten.Options{Work: n.work}); err != nil {
			return err
		}
		if entries == n.entries {
			n.moments = e
		}
		n.match(e, r, removed)
	}
	n.findBounds()
	return nil
}

// match takes the fit to the moments if it is the better. r is nil where there are no readings.
func (n *inference) match(e *schatten.Estimate, r *direct.Readings, removed [2]int) {
	j, lead := n.job, removed[0]+removed[1]
	j.Report("matching the moments", 0)
	bounds := moments.SearchRange(j, e, n.given, n.entries.Symmetric)
	m := moments.NewModel(j, e, n.rank-lead, bounds)
	guess, plausible := m.Reweighted()
	exceeded := false
	if !plausible && m.Zeros() > float64(lead) {
		whole := moments.NewModel(j, e, int(e.Sums[0])-lead,
			estimate.Interval{Lo: min(bounds.Lo, 0), Hi: max(bounds.Hi, 0)})
		if wholeGuess, fits := whole.Reweighted(); fits {
			m, guess, plausible, exceeded = whole, wholeGuess, true, true
		}
	}
	if r != nil && !plausible {
		return
	}
	f := m.Fit(guess)
	found := f.Posterior(n.level)
	if r != nil {
		found = append(found, r.Groups(removed, n.level)...).Sorted()
		excess := m.Excess(n.posterior[removed[1]:len(n.posterior)-removed[0]].Measure(), f.Values)
		neededExcess, errorRatio := rejectionThresholds(e, lead, !exceeded && m.Zeros() > float64(lead))
		if !r.Allows(found) || excess < neededExcess || n.errorOf(found) > errorRatio*n.errorOf(n.posterior) {
			return
		}
	}
	n.posterior, n.matched = found, true
	if exceeded {
		j.Warnf("the estimated moments show more than rank = %d values that are not 0, or some below the bounds; "+
			"the result holds the %d largest of a fit with no limit on the rank", n.rank, n.rank)
	} else if !plausible {
		moments.WarnMisfit(j, n.given)
	}
}

// rejectionThresholds returns the excess χ² at which the moments reject the direct answer, and the most that their own
// error may be beside its. The formula for their noise is the rougher, the more uneven the rows are and the
// more values were removed. A rank that was given, and that they bear out, is evidence that only they can use.
// The constants part the flat spectra from the decaying ones in bench/spectrum_real.py's tuning set.
func rejectionThresholds(e *schatten.Estimate, removed int, rankHolds bool) (excess, errorRatio float64) {
	// the excess, and what the square of the values removed adds to it
	const plain, perRemoved = 4, 12
	// the most unevenness of rows that count as alike
	const even = 1.1
	const afterRemoval, ifUneven, ifEven, ifRankHolds = 0.5, 0.8, 2, 1.2 // the ratios
	excess = (plain + perRemoved*float64(removed*removed)) * array.Power(e.Noise.Unevenness, 4)
	switch {
	case removed > 0:
		return excess, afterRemoval
	case e.Noise.Unevenness > even:
		errorRatio = ifUneven
	default:
		errorRatio = ifEven
	}
	if rankHolds {
		return excess - plain, max(errorRatio, ifRankHolds)
	}
	return excess, errorRatio
}

func (n *inference) errorOf(p estimate.Posterior) float64 {
	return p.Largest(n.rank, estimate.Anywhere).Error
}

// findBounds sets the range of the answer, and warns if it breaks the given one.
func (n *inference) findBounds() {
	n.bounds = estimate.Interval{Lo: math.Inf(1), Hi: math.Inf(-1)}
	for _, g := range n.posterior {
		n.bounds = estimate.Interval{Lo: min(n.bounds.Lo, g.Value-g.Below), Hi: max(n.bounds.Hi, g.Value+g.Above)}
	}
	if !n.entries.Symmetric {
		n.bounds.Lo = max(n.bounds.Lo, 0)
	}
	if n.given != nil {
		n.posterior.Largest(n.rank, estimate.Anywhere).CheckWithin(n.job, *n.given)
		n.bounds = *n.given
	}
}
