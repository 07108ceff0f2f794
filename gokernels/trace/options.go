package trace

import (
	"cmp"
	"errors"
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
)

// Costs are in nanoseconds of one core. They are round figures: a wrong one costs time, never accuracy.
const (
	// An exact answer that costs no more than this is computed at once.
	freeCost = 2e7
	// Sampling may cost this share of the exact answer, which is worth more than an estimate.
	samplingShare = 0.5
	// The method "auto" makes no dense copy of more entries than this (2 GB).
	mostDenseEntries = 1 << 28
)

// Options says how accurate an estimate must be.
type Options struct {
	// The interval's half-width must be within Rtol times the value, or within Atol.
	Rtol, Atol float64
	Level      float64 // the chance that the interval holds the truth
	// Method is "exact" for dense algebra, "lanczos" for sampling, or "auto" for the cheaper.
	Method    string
	MaxProbes int
}

// DefaultOptions returns the defaults of Trace, SchattenNorm and KirchhoffIndex.
func DefaultOptions() Options {
	return Options{Rtol: 1e-2, Level: 0.95, Method: "auto", MaxProbes: 4096}
}

func (o Options) validate() error {
	if o.MaxProbes < slq.RoundProbes {
		return fault.Invalidf("max_probes is %d; it must be at least %d", o.MaxProbes, slq.RoundProbes)
	}
	if o.Rtol == 0 && o.Atol == 0 && o.Method != "exact" {
		return fault.Invalidf(`rtol and atol are both 0; make one positive, or set method to "exact"`)
	}
	return cmp.Or(fault.CheckNotNegative("rtol", o.Rtol), fault.CheckNotNegative("atol", o.Atol),
		fault.CheckFraction("level", o.Level), checkMethod(o.Method))
}

func checkMethod(method string) error {
	return fault.CheckChoice("method", method, "auto", "exact", "lanczos")
}

// Summary says how an answer was found.
type Summary struct {
	Level float64
	// Method is "exact", "lanczos", or "preconditioned" for Lanczos with the approximate Cholesky factor.
	Method   string
	Probes   int // the random vectors that were averaged
	Steps    int // of the longest recurrence
	Deflated int // the directions that were summed without sampling
	Seed     int64
}

// Estimate is a value and its interval. That of an exact value allows for rounding.
type Estimate struct {
	Value, Lower, Upper float64
	Summary
}

// Estimates holds several values. Each interval has the level on its own.
type Estimates struct {
	Value, Lower, Upper []float64
	Summary
}

// answer is the traces of one or more functions.
type answer struct {
	slq.Result
	method string
}

func exactly(traces ...slq.Trace) *answer { return &answer{slq.Result{Traces: traces}, "exact"} }

// within returns a value whose error is at most margin.
func within(value, margin float64) slq.Trace {
	return slq.Trace{Value: value, Lower: value - margin, Upper: value + margin}
}

// transform applies an increasing function to the values and their intervals.
func (a *answer) transform(increasing func(float64) float64) {
	for i, t := range a.Traces {
		a.Traces[i] = slq.Trace{Value: increasing(t.Value), Lower: increasing(t.Lower), Upper: increasing(t.Upper)}
	}
}

// ways is the two ways to one answer.
type ways struct {
	exact     func() (*answer, error)
	exactCost float64 // infinite if it needs too large a copy
	sampled   func(slq.Options) (*answer, error)
}

// denseCost returns the cost of an exact answer, or infinity if its copy of so many entries is too large.
func denseCost(entries, cost float64) float64 {
	if entries > mostDenseEntries {
		return math.Inf(1)
	}
	return cost
}

// choose samples for as long as that promises to be the cheaper way, unless the options name one.
func (w ways) choose(o Options) (*answer, error) {
	if o.Method == "exact" || o.Method == "auto" && w.exactCost <= freeCost || w.exactCost == 0 {
		return w.exact()
	}
	budget := math.Inf(1)
	if o.Method == "auto" {
		budget = samplingShare * w.exactCost
	}
	found, err := w.sampled(slq.Options{Rtol: o.Rtol, Atol: o.Atol, Level: o.Level, MaxProbes: o.MaxProbes,
		Budget: budget})
	if errors.Is(err, slq.ErrCostly) {
		return w.exact()
	}
	return found, err
}

// estimates returns an answer for the caller, and warns if it missed its tolerance.
func (a *answer) estimates(j *job.Job, o Options) (*Estimates, error) {
	e := &Estimates{Summary: Summary{o.Level, a.method, a.Probes, a.Steps, a.Deflated, j.Seed()}}
	widest := 0.0
	for _, t := range a.Traces {
		if t.Value-t.Value != 0 {
			return nil, fault.Invalidf("the result overflows float64; rescale the input")
		}
		e.Value, e.Lower, e.Upper = append(e.Value, t.Value), append(e.Lower, t.Lower), append(e.Upper, t.Upper)
		widest = max(widest, t.Upper-t.Value, t.Value-t.Lower)
	}
	switch a.Limit {
	case "probes":
		j.Warnf("after %d probes the interval reaches %.3g from the value, which is beyond the tolerance; "+
			"raise max_probes or rtol, or give atol if the value is near 0", a.Probes, widest)
	case "steps":
		j.Warnf("after %d Lanczos steps the interval reaches %.3g from the value, which is beyond the tolerance; "+
			"the matrix is too ill-conditioned or the function too rough, so raise rtol or add to the diagonal",
			a.Steps, widest)
	}
	return e, nil
}

// estimate is estimates for one value, and passes on an error.
func estimate(j *job.Job, o Options, a *answer, err error) (*Estimate, error) {
	if err != nil {
		return nil, err
	}
	e, err := a.estimates(j, o)
	if err != nil {
		return nil, err
	}
	return &Estimate{e.Value[0], e.Lower[0], e.Upper[0], e.Summary}, nil
}
