package sparsify

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
	"specsketch/gokernels/laplacian"
)

// search returns a sample of few edges whose error is provably at most epsilon, and
// that error. At worst it is the whole graph.
func (s *sampler) search(j *job.Job, epsilon, dimension float64) (*graph.Graph, laplacian.Comparison, error) {
	slack := min(laplacian.DefaultSlack, 0.03*epsilon)
	for tooFew := s.leastEdges - 1; ; {
		best, measured, err := s.narrow(j, epsilon, slack, dimension, tooFew)
		if err == nil && measured.Bound > epsilon {
			measured, err = s.measured(j).Compare(j, best, slack, nil)
		}
		if err != nil || measured.Bound <= epsilon {
			return best, measured, err
		}
		tooFew = max(best.NumEdges(), tooFew+tooFew/8+1) // the rough measurement missed an eigenvalue
	}
}

// narrow returns the smallest sample above tooFew edges that it finds to meet epsilon, perhaps
// by a rough measurement. Samples are nested, so the error falls almost steadily with their size.
func (s *sampler) narrow(j *job.Job, epsilon, slack, dimension float64, tooFew int) (*graph.Graph, laplacian.Comparison, error) {
	const trials = 12
	low, high := 0.93*epsilon-slack, epsilon-slack
	closeEnough := func(found float64) bool { return found >= low && found <= high }
	best, all, enough := s.graph, s.graph.NumEdges(), s.graph.NumEdges()
	var bestMeasured laplacian.Comparison
	// The error is about √(spread (1/edges − 1/all)); at best, spread is twice the dimension.
	spread, aim := 2*dimension, (low+2*high)/3
	for trial := 0; trial < trials && enough-tooFew > max(1, enough/14); trial++ {
		edges := int(1 / (aim*aim/spread + 1/float64(all)))
		// A guess near either end teaches little, and a model that keeps missing is dropped.
		if margin := max(1, min((enough-tooFew)/8, tooFew/8)); trial < 4 {
			edges = min(max(edges, tooFew+margin), enough-margin)
		} else {
			edges = max(tooFew+1, int(math.Sqrt(float64(tooFew+1)*float64(enough-1))))
		}
		sample, err := s.sample(j, edges)
		if err != nil {
			return nil, bestMeasured, err
		}
		measured, err := s.measured(j).Compare(j, sample, slack, closeEnough)
		if err != nil {
			return nil, bestMeasured, err
		}
		if measured.Error > high {
			tooFew = edges
		} else if best, bestMeasured, enough = sample, measured, edges; closeEnough(measured.Error) {
			break
		}
		spread = measured.Error * measured.Error / (1/float64(max(edges, 1)) - 1/(float64(all)+0.5))
	}
	return best, bestMeasured, nil
}
