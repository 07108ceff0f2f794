package spectrum

import (
	"math"
	"slices"

	"specsketch/gokernels/dense"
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
	given   *interval
	level   schatten.Level
	work    schatten.Work

	// What run finds.
	posterior posterior
	bounds    interval
	matched   bool               // whether the moments were matched
	moments   *schatten.Estimate // those of the entries themselves, if they were needed
}

func newInference(j *job.Job, entries *schatten.Entries, rank int, opts Options) (n *inference, err error) {
	n = &inference{job: j, entries: entries, rank: rank, work: opts.Work}
	if n.order, n.given, n.level, err = opts.read(!entries.Symmetric, entries.Symmetric); err != nil {
		return nil, err
	}
	return n, opts.Check()
}

func (n *inference) run() error {
	j, entries := n.job, n.entries
	y, err := debias(j, entries)
	if err != nil {
		return err
	}
	var r *direct
	var removed [2]int
	if y != nil {
		if r, err = y.read(j, n.work.MaxSeconds); err != nil {
			return err
		}
		n.posterior = r.posterior(j, n.rank, n.level)
		removed = r.dominant(n.rank - 1)
		entries = r.deflate(entries, removed)
	}
	n.entries.WarnDominant(j)
	// This also checks the pattern, so it runs wherever an entry is missing.
	var e *schatten.Estimate
	if y == nil || !y.whole {
		if e, err = schatten.PowerSums(j, entries, n.order, entries.DiagonalMean(), schatten.Options{Work: n.work}); err != nil {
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
func (n *inference) match(e *schatten.Estimate, r *direct, removed [2]int) {
	j, lead := n.job, removed[0]+removed[1]
	j.Report("matching the moments", 0)
	bounds := searchRange(j, e, n.given, n.entries.Symmetric)
	m := newModel(j, e, n.rank-lead, bounds)
	guess, plausible := m.settle()
	exceeded := false
	if !plausible && m.zeros() > float64(lead) {
		whole := newModel(j, e, int(e.Sums[0])-lead, interval{min(bounds.lo, 0), max(bounds.hi, 0)})
		if wholeGuess, fits := whole.settle(); fits {
			m, guess, plausible, exceeded = whole, wholeGuess, true, true
		}
	}
	if r != nil && !plausible {
		return
	}
	f := m.fit(guess)
	found := f.posterior(n.level)
	if r != nil {
		found = append(found, r.groups(removed, n.level)...).sorted()
		excess := m.excess(n.posterior[removed[1]:len(n.posterior)-removed[0]].measure(), f.values)
		neededExcess, errorRatio := burden(e, lead, !exceeded && m.zeros() > float64(lead))
		if !r.allows(found) || excess < neededExcess || n.errorOf(found) > errorRatio*n.errorOf(n.posterior) {
			return
		}
	}
	n.posterior, n.matched = found, true
	if exceeded {
		j.Warnf("the estimated moments show more than rank = %d values that are not 0, or some below the bounds; "+
			"the result holds the %d largest of a fit with no limit on the rank", n.rank, n.rank)
	} else if !plausible {
		warnMisfit(j, n.given)
	}
}

// burden returns the excess χ² at which the moments reject the direct answer, and the most that their own
// error may be beside its. The formula for their noise is the rougher, the more uneven the rows are and the
// more values were removed. A rank that was given, and that they bear out, is evidence that only they can use.
// The constants part the flat spectra from the decaying ones in bench/spectrum_real.py's tuning set.
func burden(e *schatten.Estimate, removed int, rankHolds bool) (excess, errorRatio float64) {
	const plain, perRemoved, even = 4, 12, 1.1
	excess = (plain + perRemoved*float64(removed*removed)) * power(e.Noise.Unevenness, 4)
	switch {
	case removed > 0:
		return excess, 0.5
	case e.Noise.Unevenness > even:
		errorRatio = 0.8
	default:
		errorRatio = 2
	}
	if rankHolds {
		return excess - plain, max(errorRatio, 1.2)
	}
	return excess, errorRatio
}

func (n *inference) errorOf(p posterior) float64 { return p.largest(n.rank, anywhere).Error }

// excess returns by how much worse the sums fit a spectrum, which lists its own zeros, than the best one.
func (m *model) excess(s, best measure) float64 {
	listed := 0.0
	for _, mass := range s.mass {
		listed += mass
	}
	s = measure{append(s.at, 0), append(s.mass, float64(m.count)-listed)}
	judge := matcher{model: m, whitener: m.whitener(s, looseFloor)}
	return judge.misfit(s) - judge.misfit(best)
}

// findBounds sets the range of the answer, and warns if it breaks the given one.
func (n *inference) findBounds() {
	n.bounds = interval{math.Inf(1), math.Inf(-1)}
	for _, g := range n.posterior {
		n.bounds = interval{min(n.bounds.lo, g.value-g.below), max(n.bounds.hi, g.value+g.above)}
	}
	if !n.entries.Symmetric {
		n.bounds.lo = max(n.bounds.lo, 0)
	}
	if n.given != nil {
		n.posterior.largest(n.rank, anywhere).checkWithin(n.job, *n.given)
		n.bounds = *n.given
	}
}

// dominant returns how many clear values at each end stand apart from those after them.
// Removing more would bias the moments of what is left, as the vectors come from the same entries.
func (r *direct) dominant(limit int) (counts [2]int) {
	const most, gap = 3, 1.3
	for end, readings := range r.ends {
		for k := range min(r.clear[end], len(readings)-1, most, limit-counts[0]) {
			if math.Abs(readings[k].value-r.centre) > gap*math.Abs(readings[k+1].value-r.centre) {
				counts[end] = k + 1
			}
		}
	}
	return counts
}

// deflate returns the entries less the parts of the first readings at each end.
func (r *direct) deflate(e *schatten.Entries, counts [2]int) *schatten.Entries {
	if counts == [2]int{} {
		return e
	}
	deflated := *e
	deflated.Values = slices.Clone(e.Values)
	for end, count := range counts {
		for _, one := range r.ends[end][:count] {
			// The matrix's part along noisy vectors is less than its value, by as much as λ is more.
			part := (2*one.value - r.values[one.column]) * r.unit
			for i, row := range e.Rows {
				deflated.Values[i] -= part * dense.Row(r.vectors[0], int(row))[one.column] * dense.Row(r.vectors[1], int(e.Cols[i]))[one.column]
			}
		}
	}
	return &deflated
}

// allows reports whether a spectrum, padded with zeros, agrees with the outer readings.
func (r *direct) allows(p posterior) bool {
	const tolerance = 3 // in errors of a reading
	zeros := float64(min(r.Size[0], r.Size[1]))
	for _, g := range p {
		zeros -= g.count
	}
	p = append(slices.Clone(p), group{count: zeros}).sorted()
	for end, readings := range r.ends {
		slices.Reverse(p)
		place := 0
		for _, g := range p {
			for range min(int(g.count), len(readings)-place) {
				one, distance := readings[place], outwards[end]*(g.value/r.unit-r.centre)
				gap := distance - outwards[end]*(one.value-r.centre)
				clear := place < r.clear[end]
				if place++; !clear && place > r.clear[end]+len(readings)/10+1 {
					break
				}
				if gap > tolerance*one.deviation+2*one.shift || clear && -gap > tolerance*one.deviation+2*one.shift {
					return false
				}
			}
		}
	}
	return true
}
