package sketch

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

const (
	// A Newton step from a sketch is solved for to this share, which is then the rate of convergence.
	stepShare = 1e-3
	// A step is halved until it gains this share of what it promises (Armijo), to within rounding.
	sufficientGain, mostHalvings = 1e-4, 60
	// Below this change in the log-odds, a step that does not shrink is rounding.
	roundingStep = 1e-5
)

// descend fits a logistic regression, and also returns the rows' log-odds. It leaves the
// system with the basis of the last Hessian.
func (n *normalSystem) descend(j *job.Job, data outcomes, o LogisticOptions, rule rankRule) (*LogisticFit, []float64, error) {
	way, err := n.chooseRoute(o.Options, -math.Log10(stepShare), 1)
	if err = cmp.Or(err, fault.CheckNotNegative("ridge", o.Ridge), fault.CheckFraction("tol", o.Tol)); err != nil {
		return nil, nil, err
	}
	if n.rows == 0 {
		return nil, nil, fault.Invalidf("x has no rows; it needs at least one")
	}
	if o.MaxIterations < 1 {
		return nil, nil, fault.Invalidf("max_iterations is %d; it must be at least 1", o.MaxIterations)
	}
	s := n.sides[0]
	w, logOdds, slopes := make([]float64, s.Cols), job.Make[float64](n.rows), job.Make[float64](n.rows)
	copy(logOdds, data.offsets)
	n.weights = job.Make[float64](n.rows)
	fit := &LogisticFit{Coefficients: w, Loss: data.evaluate(j, logOdds, slopes, n.weights), Origin: n.origin(j, way.method)}
	for previous := math.Inf(1); fit.Iterations < o.MaxIterations && !fit.Converged && !fit.Separated; fit.Iterations++ {
		g := n.gradient(j, slopes, w)
		if err := n.checkFinite(j, g); err != nil {
			return nil, nil, err
		}
		// Offsets may make the first weights anything, so the rank is that of the trials' rows.
		if fit.Iterations == 0 {
			for i := range n.weights {
				n.weights[i] = math.Sqrt(data.trialsOf(i)) / 2
			}
		}
		if err = n.precondition(j, way, rule); err != nil && way.size > 0 && (o.Size == nil || fit.Iterations > 0) {
			way, fit.Method = route{method: Gram}, Gram
			err = n.precondition(j, way, rule)
		}
		if err != nil {
			return nil, nil, err
		}
		if fit.Iterations == 0 {
			fit.Rank, fit.Dropped = n.basis.rank, append([]int{}, n.basis.dropped...)
			if rule.aliasTol > 0 { // from here on a column goes only if rounding has lost it
				rule = rankRule{roundingShare, fit.Dropped}
			}
		}
		step, _ := n.solveFor(j, g, reducedBy(stepShare))
		decrement, moves := floats.Dot(g.Data, step.Data), s.timesVector(j, passStage, step.Data)
		if err := n.checkFinite(j, step, column(moves)); err != nil {
			return nil, nil, err
		}
		change, wrongShare := data.judge(logOdds, moves)
		fit.Converged = change <= o.Tol || change < roundingStep && change > previous/2
		fit.Separated = n.ridge == 0 && (n.basis.rank < fit.Rank || !fit.Converged && data.separates(decrement, fit.Loss, change, wrongShare))
		fit.Loss = n.search(j, data, w, step.Data, logOdds, moves, slopes, fit.Loss, decrement)
		fit.Errors, previous = step.Data, change
	}
	for c, value := range fit.Errors {
		fit.Errors[c] = math.Abs(value)
	}
	if fit.Separated {
		fit.Converged = false
		j.Warnf("the classes are separated, wholly or in part, so some coefficients grow as far as rounding lets them, and those given are arbitrary; set ridge, or remove the columns that separate")
	} else if !fit.Converged {
		j.Warnf("the fit did not converge in %d iterations; raise max_iterations or tol, or set ridge", fit.Iterations)
	}
	return fit, logOdds, nil
}

// search moves w against the step, and the log-odds with it, and returns the new loss.
func (n *normalSystem) search(j *job.Job, data outcomes, w, step, logOdds, moves, slopes []float64, loss, decrement float64) float64 {
	from, fromOdds := slices.Clone(w), append(job.Grow([]float64{}, len(logOdds)), logOdds...)
	for length, halvings := 1.0, 0; ; length, halvings = length/2, halvings+1 {
		floats.AddScaledTo(w, from, -length, step)
		floats.AddScaledTo(logOdds, fromOdds, -length, moves)
		next := data.evaluate(j, logOdds, slopes, n.weights) + n.penalty(w)
		if next <= loss*(1+0x1p-44)-sufficientGain*length*decrement || halvings == mostHalvings {
			return next
		}
	}
}

// judge returns a step's largest relative change in the log-odds, and the largest move that does
// not take a row towards its only outcome, as a share of the largest of all.
func (b outcomes) judge(logOdds, moves []float64) (change, wrongShare float64) {
	var largest, wrong float64
	for i, move := range moves {
		if b.trialsOf(i) == 0 {
			continue
		}
		size := math.Abs(move)
		if size > change*(1+math.Abs(logOdds[i])) {
			change = size / (1 + math.Abs(logOdds[i]))
		}
		if size > largest {
			largest = size
		}
		if size > wrong && !(move < 0 && b.y[i] == 1 || move > 0 && b.y[i] == 0) {
			wrong = size
		}
	}
	return change, ratio(wrong, largest)
}

// separates reports whether a step is along a direction of separation (Albert and Anderson
// 1984): it still moves the log-odds, gains nothing, and harms no row. Rounding may hide
// the last, so a gain that is itself lost in rounding also counts.
func (b outcomes) separates(decrement, loss, change, wrongShare float64) bool {
	const moving, smallGain, lostGain, harmless = 1e-3, 1e-9, 1e-13, 1e-9
	unit := 1.0
	if b.weights != nil {
		unit = floats.Sum(b.weights) / float64(len(b.weights))
	}
	return change > moving && (decrement < lostGain*unit || decrement < smallGain*(loss+unit) && wrongShare < harmless)
}
