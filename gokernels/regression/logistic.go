package regression

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/internal/sketches/whiten"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/sketching"
)

// LogisticOptions configures Logistic.
type LogisticOptions struct {
	sketching.Options         // a sketch of the Hessian to precondition with; without Size, the cheapest route
	Ridge             float64 // the loss gains ridge |w|²/2
	Tol               float64 // on the last step's change in any row's log-odds, relative to 1 plus their size
	MaxIterations     int
}

// DefaultLogisticOptions returns the defaults.
func DefaultLogisticOptions() LogisticOptions {
	return LogisticOptions{Options: sketching.Options{Method: sketching.SRHT}, Tol: 1e-8, MaxIterations: 100}
}

// LogisticFit is a logistic regression on all rows.
type LogisticFit struct {
	Coefficients []float64
	Errors       []float64 // the sizes of the last step, which bound what is left once it has converged
	Converged    bool
	Separated    bool    // some direction lowers the loss for ever, so there is no optimum
	Loss         float64 // the negative log-likelihood, with the ridge's term
	Iterations   int
	Rank         int
	Dropped      []int `ssk:"index"` // the columns that depend on earlier ones
	sketching.Origin
}

// Logistic minimises the loss of Newton from zero, by Newton's method with a line search.
func Logistic(j *job.Job, x *matrix.Matrix, y matrix.Vector, o LogisticOptions) (*LogisticFit, error) {
	in, err := rowwise.NewInput(j, "x", x, "", nil)
	if err != nil {
		return nil, err
	}
	data, err := readLabels(y, x.Rows)
	if err != nil {
		return nil, err
	}
	system := &normalSystem{Input: in, ridge: o.Ridge}
	fit, _, err := system.minimise(j, data, o, whiten.RankRule{})
	if err == nil && len(fit.Dropped) > 0 {
		system.basis.Dropped, system.basis.Rank = fit.Dropped, fit.Rank
		system.basis.WarnOfDropped(j, "x")
	}
	return fit, err
}

// outcomes holds each row's response, and unless they are nil, its weight and offset. For the
// binomial family the first two are the share of successes and the trials.
type outcomes struct{ y, weights, offsets []float64 }

func readLabels(y matrix.Vector, rows int) (outcomes, error) {
	if y.Len() != rows {
		return outcomes{}, fault.Invalidf("x has %d rows but y has %d labels; give one label for each row", rows, y.Len())
	}
	shares, negative := job.Make[float64](rows), 1.0 // until one is seen
	for i := range shares {
		switch label := y.At(i); {
		case label == 1:
			shares[i] = 1
		case label == negative:
		case negative == 1 && (label == 0 || label == -1):
			negative = label
		default:
			return outcomes{}, fault.Invalidf("y[%d] is %v; the labels must all be 0 or 1, or all be -1 or 1", fault.Index(i),
				label)
		}
	}
	return outcomes{y: shares}, nil
}

func (b outcomes) trialsOf(i int) float64 {
	if b.weights == nil {
		return 1
	}
	return b.weights[i]
}

// evaluate returns the loss at the given log-odds, and sets each row's slope and the root of its curvature.
func (b outcomes) evaluate(j *job.Job, logOdds, slopes, roots []float64) float64 {
	const grain = 1 << 13
	losses := make([]float64, array.CeilDiv(len(logOdds), grain))
	j.For(len(logOdds), grain, func(_, lo, hi int) {
		sum := 0.0
		for i := lo; i < hi; i++ {
			// Seen from the likelier outcome, nothing is subtracted from 1.
			size := math.Abs(logOdds[i])
			against := 1 - b.y[i]
			sign := 1.0
			trials := b.trialsOf(i)
			if logOdds[i] < 0 {
				against, sign = b.y[i], -1
			}
			root := math.Exp(-size / 2)
			odds := root * root
			sum += trials * (math.Log1p(odds) + against*size)
			slopes[i] = trials * sign * (against - odds/(1+odds))
			roots[i] = math.Sqrt(trials) * root / (1 + odds)
		}
		losses[lo/grain] = sum
	})
	return floats.Sum(losses)
}

// gradient returns that of the penalised loss at w, from the rows' slopes.
func (n *normalSystem) gradient(j *job.Job, slopes, w []float64) dense.Matrix {
	g := n.Sides[0].TransposeTimes(j, "computing the gradient", 1, func(_, r0, r1 int) dense.Matrix {
		return array.Column(slopes[r0:r1])
	})
	floats.AddScaled(g.Data, n.ridge, w)
	return g
}

func (n *normalSystem) penalty(w []float64) float64 {
	if n.ridge == 0 {
		return 0
	}
	return n.ridge / 2 * floats.Dot(w, w)
}
