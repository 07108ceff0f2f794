package sparsify

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/similarity"
)

// The search trades edges against measurements: a wider target or fewer trials end sooner, with more edges than needed.
const (
	// A measurement's bound may exceed its error by slackShare of epsilon, and must have half of that as room.
	slackShare = 0.08
	// Trials aim at aimShare of epsilon, which leaves room for the law's own error. A sample is small enough
	// from leastShare on: as the edges go as 1/ε², about a fifth of them may then be needless.
	aimShare, leastShare = 0.91, 0.86
	// A rough measurement falls short of the error by about this factor.
	roughGain = 1.07
	// The search also ends when the bracket is within 1/bracketShare of its upper end, or after mostTrials.
	bracketShare, mostTrials = 5, 12
	// The first modelTrials follow the law of the error. One that keeps missing is dropped for bisection.
	modelTrials = 4
	// Among few edges, the error is often that of one unlucky node or cut, and falls far faster than the law says.
	// So a first failure raises the size by no more than this factor, at which a success closes the bracket.
	// Each further failure cubes the factor.
	firstGrowth = bracketShare / (bracketShare - 1.0)
	// A trial keeps 1/marginShare away from the bracket's ends, where it would teach little.
	marginShare = 8
)

// search returns a sample of few edges whose error is provably at most epsilon, and
// that error. At worst it is the whole graph.
func (o *original) search(j *job.Job, s sampler, epsilon, dimension float64) (*graph.Graph, similarity.Comparison,
	error) {
	goal := similarity.Goal{Slack: min(similarity.DefaultSlack, slackShare*epsilon), Limit: epsilon}
	survey, err := s.scores(j)
	if err != nil {
		return nil, similarity.Comparison{}, err
	}
	law := &errorLaw{similarity.LawFactor * dimension, o.NumEdges(), survey}
	for tooFew := o.leastEdges - 1; ; {
		best, measured, err := o.narrow(j, s, goal, law, tooFew)
		if err == nil && measured.Bound > epsilon {
			measured, err = o.compare(j, best, goal)
		}
		if err != nil || measured.Bound <= epsilon {
			return best, measured, err
		}
		// The rough measurement missed an eigenvalue.
		law.fit(best.NumEdges(), measured.Error)
		tooFew = max(best.NumEdges(), tooFew+tooFew/marginShare+1)
	}
}

// narrow returns the smallest sample above tooFew edges that it finds to meet the goal's limit, perhaps
// by a rough measurement. Samples are nearly nested, so the error falls almost steadily with their size.
func (o *original) narrow(j *job.Job, s sampler, goal similarity.Goal, law *errorLaw, tooFew int) (*graph.Graph,
	similarity.Comparison, error) {
	high := goal.Limit - goal.Slack/2
	enough, ceiling, growth := o.NumEdges(), math.Inf(1), firstGrowth
	var best *graph.Graph
	var bestMeasured similarity.Comparison
	isClose := func(enough int) bool { return enough-tooFew <= max(1, enough/bracketShare) }
	for trial := 0; trial < mostTrials && !isClose(enough); trial++ {
		edges := max(tooFew+1, int(math.Sqrt(float64(tooFew+1)*float64(enough-1))))
		if trial < modelTrials {
			margin := max(1, min(enough-tooFew, tooFew)/marginShare)
			predicted := int(min(float64(law.edgesFor(aimShare*goal.Limit)), ceiling))
			edges = min(max(predicted, tooFew+margin), enough-margin)
		}
		sample, err := s.sample(j, edges)
		if err != nil {
			return nil, bestMeasured, err
		}
		goal.Wanted = func(found float64) bool {
			return found <= high && (found*roughGain >= leastShare*goal.Limit || isClose(edges))
		}
		measured, err := o.compare(j, sample, goal)
		if err != nil {
			return nil, bestMeasured, err
		}
		if measured.Error > high {
			tooFew, ceiling, growth = edges, growth*float64(edges), math.Pow(growth, 3)
		} else {
			best, bestMeasured, enough = sample, measured, edges
		}
		if goal.Wanted(measured.Error) {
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
