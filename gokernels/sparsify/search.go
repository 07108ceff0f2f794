package sparsify

import (
	"math"

	"specsketch/gokernels/graph"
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
	// The search also ends when the bracket is within 1/bracketShare of its upper end, or after mostTrials.
	bracketShare, mostTrials = 14, 12
	// The first modelTrials follow the law of the error. One that keeps missing is dropped for bisection.
	modelTrials = 4
	// A trial keeps 1/marginShare away from the bracket's ends, where it would teach little.
	marginShare = 8
)

// search returns a sample of few edges whose error is provably at most epsilon, and
// that error. At worst it is the whole graph.
func (o *original) search(j *job.Job, s sampler, epsilon, dimension float64) (*graph.Graph, similarity.Comparison,
	error) {
	slack := min(similarity.DefaultSlack, slackShare*epsilon)
	for tooFew := o.leastEdges - 1; ; {
		best, measured, err := o.narrow(j, s, epsilon, slack, dimension, tooFew)
		if err == nil && measured.Bound > epsilon {
			measured, err = o.compare(j, best, slack, nil)
		}
		if err != nil || measured.Bound <= epsilon {
			return best, measured, err
		}
		tooFew = max(best.NumEdges(), tooFew+tooFew/marginShare+1) // the rough measurement missed an eigenvalue
	}
}

// narrow returns the smallest sample above tooFew edges that it finds to meet epsilon, perhaps
// by a rough measurement. Samples are nested, so the error falls almost steadily with their size.
func (o *original) narrow(j *job.Job, s sampler, epsilon, slack, dimension float64, tooFew int) (*graph.Graph,
	similarity.Comparison, error) {
	low, high := leastShare*epsilon-slack, epsilon-slack
	closeEnough := func(found float64) bool { return found >= low && found <= high }
	all := o.NumEdges()
	enough := all
	var best *graph.Graph
	var bestMeasured similarity.Comparison
	// The error is about √(variance (1/edges − 1/all)); at best, variance is twice the dimension.
	variance, aim := lawFactor*dimension, (low+2*high)/3
	for trial := 0; trial < mostTrials && enough-tooFew > max(1, enough/bracketShare); trial++ {
		edges := max(tooFew+1, int(math.Sqrt(float64(tooFew+1)*float64(enough-1))))
		if trial < modelTrials {
			predicted := int(1 / (aim*aim/variance + 1/float64(all)))
			margin := max(1, min(enough-tooFew, tooFew)/marginShare)
			edges = min(max(predicted, tooFew+margin), enough-margin)
		}
		sample, err := s.sample(j, edges)
		if err != nil {
			return nil, bestMeasured, err
		}
		measured, err := o.compare(j, sample, slack, closeEnough)
		if err != nil {
			return nil, bestMeasured, err
		}
		if measured.Error > high {
			tooFew = edges
		} else {
			best, bestMeasured, enough = sample, measured, edges
		}
		if closeEnough(measured.Error) {
			break
		}
		variance = measured.Error * measured.Error / (1/float64(max(edges, 1)) - 1/(float64(all)+0.5))
	}
	if best == nil {
		whole, err := o.whole(j)
		return whole, bestMeasured, err
	}
	return best, bestMeasured, nil
}
