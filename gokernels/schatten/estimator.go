package schatten

import (
	"math"

	"specsketch/gokernels/internal/spectra/contract"
	"specsketch/gokernels/internal/spectra/walks"
	"specsketch/gokernels/job"
)

// estimator turns a network, the sample's own or a reweighted one, into moments.
type estimator struct {
	*sample
	order  int
	method contract.Method
	values *formula
	counts *formula // nil unless the chances come from the pattern
	absent []bool   // the shapes of which the pattern holds no walk
}

func newEstimator(j *job.Job, s *sample, order int, method contract.Method, factors walks.Factors) *estimator {
	key := formulaKey{family: allWalks, order: order, factors: factors}
	if !s.Symmetric {
		key.family = bipartiteWalks
	}
	e := &estimator{sample: s, order: order, method: method}
	// Fitted chances depend on the pattern, so their walks are also counted and not predicted.
	if s.P == nil || s.Fitted {
		e.counts = formulaFor(j, key)
	}
	key.factors.Values = true
	e.values = formulaFor(j, key)
	return e
}

func (e *estimator) cost(j *job.Job) contract.Cost {
	cost := e.values.program.Cost(j, e.net, e.method)
	if e.counts != nil {
		cost.Seconds += e.counts.program.Cost(j, e.net, e.method).Seconds
	}
	return cost
}

// moments returns the estimate of each order, indexed by order. Under graph
// sampling, its first call decides which shapes are absent.
func (e *estimator) moments(j *job.Job, net *contract.Network, meter *contract.Meter) []float64 {
	var counts []float64
	if e.counts != nil {
		counts = e.countWalks(j, net, meter)
	}
	outputs := e.values.program.Run(j, net, e.method, meter)
	moments := make([]float64, e.order+1)
	for i := range e.values.shapes {
		s := &e.values.shapes[i]
		whole := s.placements(e.sizes)
		if whole == 0 || counts != nil && e.absent[i] {
			continue
		}
		chance := math.Pow(e.edgeChance, float64(s.edges)) * math.Pow(e.loopChance, float64(s.loops))
		if counts != nil {
			chance = counts[i] / whole
		}
		// A sum lost in its own rounding is 0: a tiny chance must not magnify that.
		if sum, magnitude := s.sum(outputs); !(math.Abs(sum) <= cancelled*magnitude) {
			moments[s.order] += s.walks * sum / chance
		}
	}
	return moments
}

// cancelled is the share of its terms' size below which a sum is only rounding.
const cancelled = 4e-15

// countWalks returns the number of placements of each shape on the pattern.
func (e *estimator) countWalks(j *job.Job, net *contract.Network, meter *contract.Meter) []float64 {
	outputs := e.counts.program.Run(j, net, e.method, meter)
	counts, absent := make([]float64, len(e.counts.shapes)), make([]bool, len(e.counts.shapes))
	for i := range counts {
		count, magnitude := e.counts.shapes[i].sum(outputs)
		counts[i], absent[i] = count, count < 0.5+cancelled*magnitude
	}
	if e.absent == nil {
		e.absent = absent
	}
	return counts
}

// missing returns, by order, how many shapes the matrix has and the pattern
// lacks, and how many the matrix has.
func (e *estimator) missing() (missing, possible []int) {
	missing, possible = make([]int, e.order+1), make([]int, e.order+1)
	for i := range e.values.shapes {
		if s := &e.values.shapes[i]; s.placements(e.sizes) > 0 {
			possible[s.order]++
			if e.absent != nil && e.absent[i] {
				missing[s.order]++
			}
		}
	}
	return missing, possible
}
