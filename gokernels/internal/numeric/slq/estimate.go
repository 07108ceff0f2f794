package slq

import (
	"errors"
	"math"
	"sync/atomic"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/job"
)

const (
	// RoundProbes is the least number of probes, and a divisor of every number: two blocks.
	RoundProbes = 2 * lanczos.Width
	// A round multiplies the probes by at most this, as the forecast of their number is itself an estimate.
	mostGrowth = 4
	// A forecast of so many probes stands for any more.
	hopeless = 1 << 40
)

// ErrCostly means that the tolerance cannot be met within the budget.
var ErrCostly = errors.New("the estimate would exceed its budget")

// estimator is the state of one call. Blocks read it, and it changes only between rounds of them, so
// the result does not depend on how many run at once.
type estimator struct {
	*workers
	integrand *Integrand
	options   Options

	probes   []sample
	averages []average    // nil before the first round ends
	basis    dense.Matrix // orthonormal columns that the probes are projected off,
	fixed    []sample     // and their samples

	spectrum       Interval
	steps, longest int // the fewest steps of a block in the last round, and the most in any
	drawn          int // blocks of signs
	spent          float64
	stalled        bool
	planned        int          // blocks, for the progress report,
	done           atomic.Int64 // and those finished
}

// Estimate returns the traces of the functions, each plus the problem's offset.
func Estimate(j *job.Job, p *Problem, f *Integrand, options Options) (*Result, error) {
	e := &estimator{workers: newWorkers(j, p), integrand: f, options: options, spectrum: p.Spectrum}
	e.basis, e.planned = dense.New(p.Size, 0), RoundProbes/lanczos.Width
	lastNeeded := 0
	for more := RoundProbes; ; {
		if err := e.draw(more); err != nil {
			return nil, err
		}
		have := len(e.probes)
		needed, worst := e.forecast()
		if needed <= have {
			return e.finish("steps")
		}
		e.planned = int(e.done.Load()) + (min(needed, options.MaxProbes)-have)/lanczos.Width
		if count := e.worthDeflating(needed, lastNeeded); count > 0 {
			if err := e.deflate(count, worst); err != nil {
				return nil, err
			}
			more, lastNeeded = RoundProbes, needed
			continue
		}
		if e.spent+float64(needed-have)*e.probeCost() > options.Budget {
			return nil, ErrCostly
		}
		more = (min(needed, mostGrowth*have, options.MaxProbes) - have) / RoundProbes * RoundProbes
		if more <= 0 {
			return e.finish("probes")
		}
	}
}

// draw adds so many probes, and brings the averages up to date.
func (e *estimator) draw(count int) error {
	t := task{share: 1.0 / lanczos.Width}
	if e.basis.Cols == 0 {
		t.weight = e.problem.Weight
	}
	samples, err := e.run(count/lanczos.Width, t, e.probe)
	if err != nil {
		return err
	}
	e.drawn += count / lanczos.Width
	e.probes = append(e.probes, samples...)
	e.averages = make([]average, e.integrand.Count)
	for function := range e.averages {
		a := e.average(function)
		if !(math.Abs(a.value)+a.sampling < math.Inf(1)) {
			return errOverflow
		}
		e.averages[function] = a
	}
	return nil
}

// forecast returns the number of probes that the tolerance needs, and the function that needs the most.
func (e *estimator) forecast() (needed, worst int) {
	needed = len(e.probes)
	for function, a := range e.averages {
		goal, quadrature := e.options.goal(a.value), max(a.below, a.above)
		room := max(goal-quadrature-a.rounding, goal/2, a.rounding)
		if quadrature > goal+a.rounding && e.stalled {
			room = max(room, quadrature) // more probes would not narrow the interval much
		} else if quadrature > goal+a.rounding {
			// The first blocks took their tolerance from too large a value; later ones dilute their error.
			needed = max(needed, array.RoundUp(int(min(float64(len(e.probes))*quadrature/goal, hopeless)), RoundProbes))
		}
		for needed < hopeless && a.halfWidth(needed, e.options.Level) > room {
			needed, worst = array.RoundUp(needed+needed/8, RoundProbes), function
		}
	}
	return needed, worst
}

// probeCost returns what one more probe is likely to cost.
func (e *estimator) probeCost() float64 {
	return (float64(e.steps)*e.problem.StepCost + 2*e.checkCost(e.steps)) / lanczos.Width
}

// report counts one more block as done.
func (e *estimator) report() { e.job.Report("probing", float64(e.done.Add(1))/float64(e.planned)) }

// finish returns the result, and blames the given limit if an interval is too wide.
func (e *estimator) finish(limit string) (*Result, error) {
	r := &Result{Probes: len(e.probes), Steps: e.longest, Deflated: e.basis.Cols}
	for _, a := range e.averages {
		r.Traces = append(r.Traces, a.trace())
		wide := a.sampling+max(a.below, a.above) > e.options.goal(a.value)+2*a.rounding
		if wide && (limit == "probes" || e.stalled) {
			r.Limit = limit
		}
	}
	if r.Limit == "steps" && e.options.Budget < math.Inf(1) {
		return nil, ErrCostly
	}
	return r, nil
}
