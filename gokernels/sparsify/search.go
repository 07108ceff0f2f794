package sparsify

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
)

// The search trades edges against measurements: a wider target or fewer trials end sooner, with more edges than needed.
const (
	// A sample of m edges has about the error √(lawFactor n/m), as a Ramanujan graph has.
	lawFactor = 2
	// A measurement's bound may exceed its error by this share of epsilon.
	slackShare = 0.03
	// A sample is small enough once its error is above this share of epsilon, less the slack. As the
	// edges go as 1/ε², that wastes at most a seventh of them.
	leastShare = 0.93
	// A rough measurement falls short of the error by about this factor.
	roughGain = 1.04
	// The search also ends when the bracket is within 1/bracketShare of its upper end, or after mostTrials.
	bracketShare, mostTrials = 7, 12
	// The first modelTrials follow the law of the error. One that keeps missing is dropped for bisection.
	modelTrials = 4
	// Among few edges, the error is often that of one unlucky node, and falls far faster than the law says.
	// So a first failure raises the size by no more than this factor, and each further one by its square.
	firstGrowth = 1.6
	// A trial keeps 1/marginShare away from the bracket's ends, where it would teach little.
	marginShare = 8
)

// errorLaw predicts a sample's error, as √(variance (1 − edges/all) / demand). The demand of a sample is
// the size that it would have if an edge could be kept more than once. It is what the densest parts of
// the graph see, and those set the error.
type errorLaw struct {
	variance float64 // at best, twice the dimension
	all      int
	survey   *sampling.Survey // nil: the demand is the size
}

// edgesFor returns the size of a sample that should have the given error.
func (l errorLaw) edgesFor(aim float64) int {
	// Both sides are monotone, so the size is found by bisection, of its logarithm.
	low, high := 1.0, float64(l.all)
	for high > 1.005*low {
		edges := math.Sqrt(low * high)
		size := l.variance * (1 - edges/float64(l.all)) / (aim * aim)
		if l.survey != nil {
			size = l.survey.Expected(size / l.survey.Total())
		}
		if size <= edges {
			high = edges
		} else {
			low = edges
		}
	}
	return int(high)
}

// fit sets the variance from a sample's error.
func (l *errorLaw) fit(edges int, found float64) {
	demand := float64(max(edges, 1))
	if l.survey != nil {
		demand = l.survey.Rate(demand) * l.survey.Total()
	}
	l.variance = found * found * demand / (1 - float64(edges)/(float64(l.all)+0.5))
}

// search returns a sample of few edges whose error is provably at most epsilon, and
// that error. At worst it is the whole graph.
func (o *original) search(j *job.Job, s sampler, epsilon, dimension float64) (*graph.Graph, similarity.Comparison,
	error) {
	slack := min(similarity.DefaultSlack, slackShare*epsilon)
	survey, err := s.scores(j)
	if err != nil {
		return nil, similarity.Comparison{}, err
	}
	law := &errorLaw{lawFactor * dimension, o.NumEdges(), survey}
	for tooFew := o.leastEdges - 1; ; {
		best, measured, err := o.narrow(j, s, epsilon, slack, law, tooFew)
		if err == nil && measured.Bound > epsilon {
			measured, err = o.compare(j, best, slack, nil)
		}
		if err != nil || measured.Bound <= epsilon {
			return best, measured, err
		}
		// The rough measurement missed an eigenvalue.
		law.fit(best.NumEdges(), measured.Error)
		tooFew = max(best.NumEdges(), tooFew+tooFew/marginShare+1)
	}
}

// narrow returns the smallest sample above tooFew edges that it finds to meet epsilon, perhaps
// by a rough measurement. Samples are nested, so the error falls almost steadily with their size.
func (o *original) narrow(j *job.Job, s sampler, epsilon, slack float64, law *errorLaw, tooFew int) (*graph.Graph,
	similarity.Comparison, error) {
	low, high := leastShare*epsilon-slack, epsilon-slack
	promising := func(found float64) bool { return found*roughGain >= low && found <= high }
	enough, ceiling, growth := o.NumEdges(), math.Inf(1), firstGrowth
	var best *graph.Graph
	var bestMeasured similarity.Comparison
	for trial := 0; trial < mostTrials && enough-tooFew > max(1, enough/bracketShare); trial++ {
		edges := max(tooFew+1, int(math.Sqrt(float64(tooFew+1)*float64(enough-1))))
		if trial < modelTrials {
			margin := max(1, min(enough-tooFew, tooFew)/marginShare)
			predicted := int(min(float64(law.edgesFor((low+high)/2)), ceiling))
			edges = min(max(predicted, tooFew+margin), enough-margin)
		}
		sample, err := s.sample(j, edges)
		if err != nil {
			return nil, bestMeasured, err
		}
		measured, err := o.compare(j, sample, slack, promising)
		if err != nil {
			return nil, bestMeasured, err
		}
		if measured.Error > high {
			tooFew, ceiling, growth = edges, growth*float64(edges), growth*growth
		} else {
			best, bestMeasured, enough = sample, measured, edges
		}
		if promising(measured.Error) {
			break
		}
		if math.IsInf(measured.Bound, 1) {
			measured.Error *= roughGain
		}
		law.fit(edges, measured.Error)
	}
	if best == nil {
		whole, err := o.whole(j)
		return whole, bestMeasured, err
	}
	return best, bestMeasured, nil
}
