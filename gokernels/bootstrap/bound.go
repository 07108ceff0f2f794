package bootstrap

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// The norms of an error, and the bootstraps.
const (
	Max       = "max"
	Frobenius = "frobenius"
	Spectral  = "spectral"

	Multiplier    = "multiplier"
	Nonparametric = "nonparametric"
)

// MinSize is the fewest rows that a bootstrap accepts.
const MinSize = 10

// Options says how an error is bounded.
type Options struct {
	Level     float64 // the probability that the bound holds
	Norm      string
	Bootstrap string // empty: multiplier for a product, and otherwise nonparametric
	Draws     *int
	Paper     bool // 20 draws on single rows, and their interpolated quantile as it is
	// For a sketch that the caller holds, the fields of these names that came with it, or nil.
	Reference      *matrix.Matrix
	ReferenceShare *float64
}

// DefaultOptions returns the defaults.
func DefaultOptions() Options { return Options{Level: 0.99, Norm: Max} }

// WithDefaults checks the options, and fills in those that depend on whether a product is bounded.
func (o Options) WithDefaults(product bool) (Options, error) {
	bootstraps, draws := []string{Multiplier, Nonparametric}, 100
	if !product {
		bootstraps = bootstraps[1:]
	}
	if o.Paper {
		draws = 20
	} else if !product || o.Norm == Spectral {
		draws = 50
	}
	if o.Bootstrap == "" {
		o.Bootstrap = bootstraps[0]
	}
	if o.Draws == nil {
		o.Draws = &draws
	}
	switch {
	case !(o.Level > 0 && o.Level < 1):
		return o, fault.Invalidf("level is %v; it must be strictly between 0 and 1, such as 0.99", o.Level)
	case *o.Draws < 10 || *o.Draws > 1e7:
		return o, fault.Invalidf("draws is %d; it must be from 10 to 10,000,000", *o.Draws)
	}
	if err := fault.CheckChoice("norm", o.Norm, Max, Frobenius, Spectral); err != nil {
		return o, err
	}
	return o, fault.CheckChoice("bootstrap", o.Bootstrap, bootstraps...)
}

// Bound says that, with probability about Level, the error of a sketch of Size rows is at most Error.
type Bound struct {
	Error float64
	Size  int
	Level float64
	Norm  string
	Draws []float64 // the bootstrap's imitations of the error
}

// bound turns draws on a sketch, whose rows were taken in the given number of groups, into a Bound.
func (o Options) bound(j *job.Job, draws []float64, size, groups int, behind evidence) (Bound, error) {
	b := Bound{Size: size, Level: o.Level, Norm: o.Norm, Draws: draws}
	if !array.AllFinite(j, array.Column(draws)) {
		return b, array.ErrOverflow
	}
	sorted := slices.Sorted(slices.Values(draws))
	largest := sorted[len(sorted)-1]
	if largest == 0 {
		return b, nil
	}
	for i := range sorted {
		sorted[i] /= largest
	}
	switch {
	case o.Paper:
		at, fraction := math.Modf(o.Level * float64(len(draws)-1))
		b.Error = largest * ((1-fraction)*sorted[int(at)] + fraction*sorted[min(int(at)+1, len(draws)-1)])
	case behind == Checked:
		b.Error = largest * quantile(sorted, o.Level)
	default:
		b.Error = largest * quantile(sorted, o.Level) * allowance(sorted, size, groups, o.Level)
	}
	if math.IsInf(b.Error, 0) {
		return b, array.ErrOverflow
	}
	return b, nil
}

// quantile returns the draw that a new one exceeds with probability 1 - level,
// if ten lie beyond it. Further out, it fits the Gumbel law, the limit law of a
// maximum, by its mean and deviation.
func quantile(sorted []float64, level float64) float64 {
	const eulerGamma = 0.5772156649015329
	n := len(sorted)
	rank := int(math.Ceil(level*float64(n+1) - 1e-9))
	furthest := max(n-10, n/2)
	if rank <= furthest {
		return sorted[max(rank, 1)-1]
	}
	mean, deviation := stat.MeanStdDev(sorted, nil)
	fitted := mean - deviation*math.Sqrt(6)/math.Pi*(eulerGamma+math.Log(-math.Log(level)))
	return max(fitted, sorted[furthest-1]) // a higher level never gives less
}

// allowance widens a quantile for its own noise, as Student's t widens a normal
// quantile z: by 1 + v(z² + 1)/2, for an estimate of relative variance v.
//
// For the square of one normal column, v = 3/size + 1/(2 groups), and the draws are half-normal.
// Entries that compete for the maximum average that noise out, as they narrow the draws, so v is
// scaled by their spread over the half-normal's. The draws add their own noise.
func allowance(draws []float64, size, groups int, level float64) float64 {
	mean, deviation := stat.MeanStdDev(draws, nil)
	spread := deviation / mean
	halfNormal := math.Sqrt(math.Pi/2 - 1)
	v := min(spread/halfNormal, 1)*(3/float64(size)+0.5/float64(groups)) + spread/float64(len(draws))
	z := math.Sqrt2 * math.Erfinv(level)
	return 1 + v*(z*z+1)/2
}
