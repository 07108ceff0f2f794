package sparsify

import (
	"sync"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/degrees"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
	"specsketch/gokernels/similarity"
)

// With more edges than this for each node, a skeleton costs less than solves with the whole graph.
const skeletonDegree = 4 * sampling.SubgraphEdges

// Without one, a survey takes so many entries, for an error of a few percent in its counts.
const surveyedEdges = 1 << 15

// stored is a graph in memory, as a form.
type stored struct {
	*graph.Graph
	reference func() *similarity.Reference
	first     func() *skeleton // nil if the graph serves as its own
}

// newStored returns the form of a graph, whose edges are to be scored by their resistances, or not.
func newStored(j *job.Job, g *graph.Graph, ridge float64, scored bool) stored {
	s := stored{Graph: g}
	s.reference = sync.OnceValue(func() *similarity.Reference { return similarity.NewReference(j, g, ridge) })
	s.first = sync.OnceValue(func() *skeleton {
		if !scored || g.NumEdges() <= max(skeletonDegree*g.NumNodes(), lazy.FewEdges/4) || s.reference().System().IsSpread {
			return nil
		}
		first, err := newSkeleton(j, g, g.Degrees, g.Components(j).Count(), ridge)
		if err != nil {
			panic(err)
		}
		s.reference().Precondition = first.system
		return first
	})
	return s
}

func (s stored) guide(*job.Job) *pcg.System {
	if first := s.first(); first != nil {
		return first.system
	}
	return s.reference().System()
}

func (s stored) degrees() []float64                   { return s.Degrees }
func (s stored) forest(j *job.Job) graph.Edges        { return s.SpanningForest(j) }
func (s stored) cuts(j *job.Job) *degrees.Cuts        { return degrees.FindCuts(j, s.Graph) }
func (s stored) refine(*job.Job, sampling.Sample)     {}
func (s stored) whole(*job.Job) (*graph.Graph, error) { return s.Graph, nil }

func (s stored) compare(j *job.Job, sample *graph.Graph, goal similarity.Goal) (similarity.Comparison, error) {
	return s.reference().Compare(j, sample, goal)
}

// survey takes the skeleton's edges, or else an entry at random from each of some equal parts of the rows.
func (s stored) survey(j *job.Job) (graph.Edges, []float64) {
	if first := s.first(); first != nil {
		return first.surveyed, first.counts
	}
	m, entries := s.NumEdges(), len(s.Neighbors)
	count := min(entries, surveyedEdges)
	edges, key := graph.Edges{}, random.New(0, "survey")
	for part, u := 0, 0; part < count; part++ {
		j.Check()
		at := int((float64(part) + key.Uniform(uint64(part))) * float64(entries) / float64(count))
		at = min(at, entries-1)
		for s.Offsets[u+1] <= at {
			u++
		}
		edges.Add(int32(u), s.Neighbors[at], s.WeightAt(at))
	}
	return edges, array.Constant(float64(m)/float64(count), count)
}
