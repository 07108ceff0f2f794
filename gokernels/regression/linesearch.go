package regression

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/sketching"
)

const (
	// A Newton step from a sketch is solved for to this share, which is then the rate of convergence.
	stepShare = 1e-3
	// A step is halved until it gains this share of what it promises (Armijo), to within rounding.
	sufficientGain, mostHalvings = 1e-4, 60
	// Below this change in the log-odds, a step that does not shrink is rounding.
	roundingStep = 1e-5
)

// minimise fits a logistic regression, and also returns the rows' log-odds. It leaves the
// system with the basis of the last Hessian.
func (n *normalSystem) minimise(j *job.Job, data outcomes, o LogisticOptions, rule whiten.RankRule) (*LogisticFit,
	[]float64, error) {
	way, err := chooseRoute(n.Input, o.Options, -math.Log10(stepShare), 1)
	if err = cmp.Or(err, fault.CheckNotNegative("ridge", o.Ridge), fault.CheckFraction("tol", o.Tol)); err != nil {
		return nil, nil, err
	}
	if n.NRows == 0 {
		return nil, nil, fault.Invalidf("x has no rows; it needs at least one")
	}
	if o.MaxIterations < 1 {
		return nil, nil, fault.Invalidf("max_iterations is %d; it must be at least 1", o.MaxIterations)
	}
	s := n.Sides[0]
	w := make([]float64, s.Cols)
	logOdds := job.Make[float64](n.NRows)
	slopes := job.Make[float64](n.NRows)
	copy(logOdds, data.offsets)
	n.Weights = job.Make[float64](n.NRows)
	fit := &LogisticFit{Coefficients: w, Loss: data.evaluate(j, logOdds, slopes, n.Weights),
		Origin: sketching.OriginOf(j, n.Input, way.method)}
	for previous := math.Inf(1); fit.Iterations < o.MaxIterations && !fit.Converged && !fit.Separated; fit.Iterations++ {
		g := n.gradient(j, slopes, w)
		if err := n.CheckFinite(j, g); err != nil {
			return nil, nil, err
		}
		// Offsets may make the first weights anything, so the rank is that of the trials' rows.
		if fit.Iterations == 0 {
			for i := range n.Weights {
				n.Weights[i] = math.Sqrt(data.trialsOf(i)) / 2
			}
		}
		err = n.precondition(j, way, rule)
		if err != nil && way.size > 0 && (o.Size == nil || fit.Iterations > 0) {
			way, fit.Method = route{method: Gram}, Gram
			err = n.precondition(j, way, rule)
		}
		if err != nil {
			return nil, nil, err
		}
		if fit.Iterations == 0 {
			fit.Rank = n.basis.Rank
			fit.Dropped = append([]int{}, n.basis.Dropped...)
			if rule.AliasTol > 0 { // from here on a column goes only if rounding has lost it
				rule = whiten.RankRule{AliasTol: whiten.RoundingShare, Excluded: fit.Dropped}
			}
		}
		step, _ := n.solveFor(j, g, reducedBy(stepShare))
		decrement := floats.Dot(g.Data, step.Data)
		moves := s.TimesVector(j, rowwise.PassStage, step.Data)
		if err := n.CheckFinite(j, step, array.Column(moves)); err != nil {
			return nil, nil, err
		}
		change, wrongShare := data.measureStep(logOdds, moves)
		fit.Converged = change <= o.Tol || change < roundingStep && change > previous/2
		fit.Separated = n.ridge == 0 && (n.basis.Rank < fit.Rank ||
			!fit.Converged && data.separates(decrement, fit.Loss, change, wrongShare))
		fit.Loss = n.lineSearch(j, data, w, step.Data, logOdds, moves, slopes, fit.Loss, decrement)
		fit.Errors, previous = step.Data, change
	}
	for c, value := range fit.Errors {
		fit.Errors[c] = math.Abs(value)
	}
	if fit.Separated {
		fit.Converged = false
		j.Warnf("the classes are separated, wholly or in part, so some coefficients grow as far as rounding lets them, " +
			"and those given are arbitrary; set ridge, or remove the columns that separate")
	} else if !fit.Converged {
		j.Warnf("the fit did not converge in %d iterations; raise max_iterations or tol, or set ridge", fit.Iterations)
	}
	return fit, logOdds, nil
}

// lineSearch moves w against the step, and the log-odds with it, and returns the new loss.
func (n *normalSystem) lineSearch(j *job.Job, data outcomes, w, step, logOdds, moves, slopes []float64, loss,
	decrement float64) float64 {
	from := slices.Clone(w)
	fromOdds := append(job.Grow([]float64{}, len(logOdds)), logOdds...)
	for length, halvings := 1.0, 0; ; length, halvings = length/2, halvings+1 {
		floats.AddScaledTo(w, from, -length, step)
		floats.AddScaledTo(logOdds, fromOdds, -length, moves)
		next := data.evaluate(j, logOdds, slopes, n.Weights) + n.penalty(w)
		if next <= loss*(1+0x1p-44)-sufficientGain*length*decrement || halvings == mostHalvings {
			return next
		}
	}
}

// measureStep returns a step's largest relative change in the log-odds, and the largest move that does
// not take a row towards its only outcome, as a share of the largest of all.
func (b outcomes) measureStep(logOdds, moves []float64) (change, wrongShare float64) {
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
	return change, array.Ratio(wrong, largest)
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
