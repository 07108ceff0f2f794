package sparsify

import (
	"math"

	"specsketch/gokernels/internal/graphs/sampling"
)

// errorLaw predicts a sample's error, as √(variance × dropped / demand). The demand of a sample is the size
// that it would have if an edge could be kept more than once, and dropped is the share of edges that are
// left out. Both are what the densest parts of the graph see, as those set the error.
type errorLaw struct {
	variance float64 // at best, twice the dimension
	all      int
	survey   *sampling.Survey // nil: all edges are alike
}

// at returns the size of a sample of the given demand, and dropped over that demand.
func (l errorLaw) at(demand float64) (edges, noise float64) {
	if l.survey == nil {
		return demand, max(1-demand/(float64(l.all)+0.5), 0) / demand
	}
	// An edge's chance of being dropped counts by its score and its own square.
	var weights, dropped float64
	rate := demand / l.survey.Total()
	for k, score := range l.survey.Scores {
		chance := min(rate*score, 1)
		weight := l.survey.Counts[k] * score * (1 - chance) * (1 - chance)
		edges, weights, dropped = edges+l.survey.Counts[k]*chance, weights+weight, dropped+weight*(1-chance)
	}
	if !(weights > 0) {
		return float64(l.all), 0
	}
	return edges, dropped / weights / demand
}

// edgesFor returns the size of a sample that should have the given error.
func (l errorLaw) edgesFor(aim float64) int {
	// The noise is at most 1/demand, and falls as that grows. Bisect the demand's logarithm.
	high := max(l.variance/(aim*aim), 1)
	for low := 1.0; high > 1.005*low; {
		demand := math.Sqrt(low * high)
		if _, noise := l.at(demand); l.variance*noise <= aim*aim {
			high = demand
		} else {
			low = demand
		}
	}
	edges, _ := l.at(high)
	return int(min(edges, float64(l.all)))
}

// fit sets the variance from a sample's error.
func (l *errorLaw) fit(edges int, found float64) {
	demand := float64(max(edges, 1))
	if l.survey != nil {
		demand = l.survey.Rate(demand) * l.survey.Total()
	}
	if _, noise := l.at(demand); noise > 0 {
		l.variance = min(found*found/noise, 1e100)
	}
}
