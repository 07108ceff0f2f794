package slq

import (
	"math"

	"specsketch/gokernels/internal/numeric/lanczos"
)

const (
	// The quadrature may take this share of the tolerance. Steps are cheaper than probes: its error
	// falls geometrically, and the sampling's as a square root.
	quadratureShare = 0.25
	// A rule sees the residual of a control variate only if it has this many nodes beyond the degree.
	spareSteps = 4
	// Fewer nodes than this could all miss a feature of an arbitrary function.
	leastArbitrarySteps = 32
	// The first probes go on for up to so many steps, until no eigenvalue can lie outside the domain.
	searchSteps = 40
	// The longest recurrences: finding the nodes takes a time that is quadratic in the steps.
	mostSteps, mostReciprocalSteps = 3000, 100_000
	// The nanoseconds that a block's rules take for each step squared, and its ends for each step.
	rulesCost, endsCost = 600, 8000
)

// outcome is what one block found.
type outcome struct {
	samples []sample
	ends
	steps   int
	cost    float64
	stalled bool // it reached the limit on steps
}

// task says how far to take a block.
type task struct {
	weight    float64 // as for findEnds
	share     float64 // the weight of a lane in the trace
	allowance float64 // the most that it may cost
}

// converge takes steps until the quadrature's error is within its share of the tolerance.
func (e *estimator) converge(w *worker, t task) (out outcome, err error) {
	limit := mostSteps
	if e.integrand.Kind == Reciprocal {
		limit = mostReciprocalSteps
	}
	lastSteps, lastExcess := 0, math.Inf(1)
	for goal, checks := e.leastSteps(), 0.0; ; goal = min(e.nextCheck(goal), limit) {
		checks += e.checkCost(goal)
		if checks+float64(goal)*e.problem.StepCost > t.allowance {
			return out, ErrCostly
		}
		e.runTo(w, goal)
		out = outcome{steps: w.steps(), cost: checks + float64(w.steps())*e.problem.StepCost}
		out.ends, err = findEnds(w.BlockProcess, e.spectrum, t.weight)
		if err != nil {
			return out, err
		}
		out.samples, err = integrate(w.BlockProcess, e.integrand, e.problem.Moments, out.ends)
		if err != nil || w.Stopped() {
			return out, err
		}
		excess := e.excess(out.samples, t.share)
		if excess <= 1 && !e.searching(out) {
			return out, nil
		}
		if goal == limit {
			out.stalled = true
			return out, nil
		}
		// The bracket seldom shrinks faster than geometrically, so its present rate is a hopeful forecast.
		rate := math.Log(lastExcess/excess) / float64(goal-lastSteps)
		if rate > 0 && checks+(float64(goal)+math.Log(excess)/rate)*e.problem.StepCost > t.allowance {
			return out, ErrCostly
		}
		lastSteps, lastExcess = goal, excess
		if e.averages == nil {
			e.job.Report("finding the quadrature", 1/(1+math.Log(max(excess, 1))))
		}
	}
}

// leastSteps returns where to look first: at what the last blocks needed.
func (e *estimator) leastSteps() int {
	least := max(e.problem.Moments.degree(), 0) + spareSteps
	if e.integrand.Kind == Arbitrary {
		least = leastArbitrarySteps
	}
	return max(least, e.steps)
}

// nextCheck spaces the checks so that they cost no more than the steps, and few steps are wasted.
func (e *estimator) nextCheck(steps int) int {
	balanced := int(min(e.checkCost(steps)/e.problem.StepCost, float64(steps/2)))
	return steps + max(1, steps/16, balanced)
}

func (e *estimator) checkCost(steps int) float64 {
	if e.integrand.Kind == Reciprocal {
		return endsCost * float64(steps)
	}
	return endsCost*float64(steps) + RulesCost(steps)
}

// RulesCost returns the cost of a block's rules after so many steps, in the unit of StepCost.
func RulesCost(steps int) float64 { return rulesCost * float64(steps) * float64(steps) }

// excess returns the largest ratio of a function's bracket to its tolerance.
func (e *estimator) excess(samples []sample, share float64) (worst float64) {
	for function := range e.integrand.Count {
		in := total(samples, function, share).integrals[0]
		value := e.problem.Offset + in.value
		if e.averages != nil {
			value = e.averages[function].value
		}
		tolerance := quadratureShare*e.options.goal(value) + quadratureShare*sumRounding*in.size
		if width := max(in.below, in.above); width > tolerance {
			worst = max(worst, width/tolerance)
		}
	}
	return worst
}

// searching reports whether the first probes should go on looking for an eigenvalue outside the domain.
func (e *estimator) searching(out outcome) bool {
	domain := e.integrand.Domain
	inside := out.outer.Low >= domain.Low-out.rounding && out.outer.High <= domain.High+out.rounding
	return e.averages == nil && !inside && out.steps < searchSteps
}

// run converges so many blocks, whose start vectors fill sets, and returns their samples in order.
func (e *estimator) run(blocks int, t task, fill func(block int, z lanczos.Block)) ([]sample, error) {
	t.allowance = (e.options.Budget - e.spent) / float64(blocks)
	outcomes := make([]outcome, blocks)
	err := e.each(blocks, func(w *worker, block int) (err error) {
		e.start(w, func(z lanczos.Block) { fill(block, z) })
		outcomes[block], err = e.converge(w, t)
		e.report()
		return err
	})
	if err != nil {
		return nil, err
	}
	var samples []sample
	hull := outcomes[0].outer
	e.steps = outcomes[0].steps
	for _, out := range outcomes {
		samples = append(samples, out.samples...)
		hull = Interval{min(hull.Low, out.outer.Low), max(hull.High, out.outer.High)}
		e.steps, e.longest = min(e.steps, out.steps), max(e.longest, out.steps)
		e.spent += out.cost
		e.stalled = e.stalled || out.stalled
	}
	if e.averages == nil {
		e.steps -= e.steps / 3 // the first blocks also had to find the ends of the spectrum
	}
	e.spectrum = hull
	return samples, nil
}
