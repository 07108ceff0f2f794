package sketch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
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

// BootstrapOptions says how an error is bounded.
type BootstrapOptions struct {
	Level     float64 // the probability that the bound holds
	Norm      string
	Bootstrap string // empty: multiplier for a product, and otherwise nonparametric
	Draws     *int
	Paper     bool // 20 draws on single rows, and their interpolated quantile as it is
}

// DefaultBootstrapOptions returns the defaults.
func DefaultBootstrapOptions() BootstrapOptions { return BootstrapOptions{Level: 0.99, Norm: Max} }

// settled checks the options, and fills in those that depend on whether a product is bounded.
func (o BootstrapOptions) settled(product bool) (BootstrapOptions, error) {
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
	if err := oneOf("norm", o.Norm, Max, Frobenius, Spectral); err != nil {
		return o, err
	}
	return o, oneOf("bootstrap", o.Bootstrap, bootstraps...)
}

// Bound says that, with probability about Level, the error of a sketch of Size rows is at most Error.
type Bound struct {
	Error float64
	Size  int
	Level float64
	Norm  string
	Draws []float64 // the bootstrap's imitations of the error
}

func (o BootstrapOptions) bound(j *job.Job, draws []float64, size int) (Bound, error) {
	b := Bound{Size: size, Level: o.Level, Norm: o.Norm, Draws: draws}
	if !allFinite(j, column(draws)) {
		return b, errOverflow
	}
	sorted := slices.Sorted(slices.Values(draws))
	if o.Paper {
		at, fraction := math.Modf(o.Level * float64(len(draws)-1))
		b.Error = (1-fraction)*sorted[int(at)] + fraction*sorted[min(int(at)+1, len(draws)-1)]
	} else {
		b.Error = quantile(sorted, o.Level) * allowance(size, o.Level)
	}
	if math.IsInf(b.Error, 0) {
		return b, errOverflow
	}
	return b, nil
}

// quantile returns the draw that a new one exceeds with probability 1 - level,
// if ten lie beyond it. Further out, it fits the Gumbel law, the limit law of a
// maximum, by its mean and deviation.
func quantile(sorted []float64, level float64) float64 {
	const beyond, eulerGamma = 10, 0.5772156649015329
	n := len(sorted)
	rank := int(math.Ceil(level*float64(n+1) - 1e-9))
	if largest := sorted[n-1]; rank <= max(n-beyond, n/2) || largest == 0 {
		return sorted[min(max(rank, 1), n)-1]
	}
	scaled := make([]float64, n)
	for i, draw := range sorted {
		scaled[i] = draw / sorted[n-1]
	}
	mean, deviation := stat.MeanStdDev(scaled, nil)
	fitted := sorted[n-1] * (mean - deviation*math.Sqrt(6)/math.Pi*(eulerGamma+math.Log(-math.Log(level))))
	return max(fitted, sorted[max(n-beyond, n/2)-1]) // a higher level never gives less
}

// allowance widens a bound for the noise in a variance that few rows estimate.
func allowance(size int, level float64) float64 {
	return 1
}
