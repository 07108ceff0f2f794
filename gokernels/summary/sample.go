package summary

import (
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// Sample is an unbiased stand-in for a graph, with what is known of the original.
type Sample struct {
	Graph   *graph.Graph
	Degrees []float64 // of the original
	Edges   int       // of the original; a repeated pair counts again, unless Exact
	Exact   bool      // no edge was dropped
	Scale   float64   // the share of its weight that a listing adds

	offsets []int // of each node's edges to higher ones
	chance  []float32
}

// ScaleByChance reduces the weights of some of the edges (u < v) to the share that is
// their own. The rest stands for dropped edges.
func (s *Sample) ScaleByChance(j *job.Job, edges graph.Edges, weights []float64) {
	j.For(edges.Len(), 1<<15, func(_, lo, hi int) {
		for k := lo; k < hi; k++ {
			u := edges.U[k]
			end, count := s.Graph.Offsets[u+1], s.offsets[u+1]-s.offsets[u]
			at, _ := slices.BinarySearch(s.Graph.Neighbors[end-count:end], edges.V[k])
			weights[k] *= float64(s.chance[s.offsets[u]+at])
		}
	})
}

// Finish uses the summary up, and returns its sample.
func (s *Summary) Finish(j *job.Job) (*Sample, error) {
	s.tidy(j)
	l := s.list
	s.list, s.filter = list{}, nil
	sample := &Sample{Degrees: s.degrees, Edges: s.Listed, Exact: !s.Thinned, Scale: 1}
	if s.halved(j) {
		sample.Edges, sample.Scale = (s.Listed+1)/2, 0.5
		for _, values := range [][]float64{l.W, s.degrees} {
			for k, value := range values {
				values[k] = max(value/2, min(value, 0x1p-1074))
			}
		}
	}
	if sample.Exact {
		sample.Edges = l.Len()
	}
	return sample, sample.fill(j, s.Nodes, l)
}

func (s *Sample) fill(j *job.Job, n int, l list) (err error) {
	collect(l.Len())
	if s.Graph, err = graph.FromEdges(j, n, l.Edges, graph.Sum); err != nil {
		return err
	}
	s.offsets, s.chance = s.Graph.EdgeOffsets(j), l.chance
	collect(len(s.chance))
	return nil
}

// halved reports whether each listing is half an edge, and warns where that was a guess.
func (s *Summary) halved(j *job.Job) bool {
	if s.Directions != Detect {
		return s.Directions == BothWays
	}
	balanced := s.PairBalance == 0
	if balanced && s.WeightBalance != 0 {
		j.Warnf("every pair is listed in both directions, some with differing weights, and gets their mean; " +
			"set both_directions to true to confirm that, or to false for their sum")
	} else if !balanced && s.Repeats {
		j.Warnf("some pairs are listed more than once, and their weights add up; " +
			"set both_directions to false to confirm that, or to true for each listing to count half")
	}
	return balanced
}
