package schatten

import (
	"cmp"
	"fmt"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// MaxOrder is the highest order that can be estimated.
const MaxOrder = walks.MaxLength

// Options controls the estimation of moments.
type Options struct {
	Work
	Probing
	// Level is the chance that an interval holds. Giving it asks for standard errors,
	// from which the intervals come.
	Level *float64
}

// Work says how the walks are summed, and at what cost at most.
type Work struct {
	// Products is "dense", "sparse", or "auto" for the cheaper of the two.
	Products string
	// MaxSeconds is the estimated time above which a request is refused.
	MaxSeconds float64
}

// Probing controls the standard errors.
type Probing struct {
	// StdErrors asks for standard errors, which repeat the work for each probe.
	StdErrors bool
	// Probes is the number of random reweightings behind the standard errors.
	// Without it, there are from 24 to 256, the more the cheaper they are.
	Probes *int
}

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return Options{Work: Work{Products: "auto", MaxSeconds: 3600}} }

var methods = map[string]contract.Method{"auto": contract.Cheapest, "dense": contract.Dense, "sparse": contract.Sparse}

// Check returns an error unless the options are usable.
func (o Work) Check() error {
	if _, known := methods[o.Products]; !known {
		return fault.Invalidf("products is %q; use \"auto\", \"dense\" or \"sparse\"", o.Products)
	}
	if !(o.MaxSeconds > 0) {
		return fault.Invalidf("max_seconds is %v; it must be positive", o.MaxSeconds)
	}
	return nil
}

// Check returns an error unless the options are usable.
func (o Probing) Check() error {
	if o.Probes != nil && (*o.Probes < 4 || *o.Probes > 1e6) {
		return fault.Invalidf("probes is %d; use from 4 to a million, or leave it out", *o.Probes)
	}
	return nil
}

func (o Options) check(order int) (contract.Method, error) {
	if order < 1 || order > MaxOrder {
		return 0, fault.Invalidf("k is %d; the highest order must be from 1 to %d", order, MaxOrder)
	}
	return methods[o.Products], cmp.Or(o.Work.Check(), o.Probing.Check())
}

// admit refuses work that would take too long or too much memory.
func (o Work) admit(j *job.Job, cost contract.Cost, order int) error {
	what := fmt.Sprintf("estimating the orders up to %d", order)
	if seconds := cost.Seconds / float64(min(j.Threads(), job.DefaultThreads(""))); seconds > o.MaxSeconds {
		return fault.New(fault.TooLarge, "%s would take about %s and %s of memory; lower the order, use fewer entries, "+
			"or raise max_seconds (now %g)",
			what, formatSeconds(seconds), job.FormatBytes(cost.Bytes), o.MaxSeconds)
	}
	return job.Fits(cost.Bytes, what)
}

func formatSeconds(seconds float64) string {
	const minute, hour, day, year = 60, 3600, 86400, 365 * 86400
	switch {
	case seconds >= 2*year:
		return fmt.Sprintf("%.0f years", seconds/year)
	case seconds >= 2*day:
		return fmt.Sprintf("%.0f days", seconds/day)
	case seconds >= 2*hour:
		return fmt.Sprintf("%.0f hours", seconds/hour)
	case seconds >= 2*minute:
		return fmt.Sprintf("%.0f minutes", seconds/minute)
	}
	return fmt.Sprintf("%.3g seconds", seconds)
}
