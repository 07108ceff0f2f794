package similarity

import (
	"cmp"
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
	"specsketch/gokernels/lazy"
)

// CompareSource is Reference.Compare for an original that is scanned once in every step, and whose
// components are those of skeleton. At ridge 0, other must have them too.
func CompareSource(j *job.Job, source graph.Source, skeleton, other *graph.Graph, ridge float64, goal Goal) (Comparison,
	error) {
	original, solved := streamedPair(j, skeleton, other, ridge)
	scale := solved.Scale
	return compareProducts(j, original, solved, ridge, goal, func(x, y []float64) error {
		add := func(run *graph.Run, y []float64) {
			own, out := x[run.U], 0.0
			for k, w := range run.Weights[:len(run.Neighbors)] {
				v := run.Neighbors[k]
				flow := w * scale * (own - x[v])
				y[v] -= flow
				out += flow
			}
			y[run.U] += out
		}
		if solved.HasGroups() {
			add = func(run *graph.Run, y []float64) {
				for k, w := range run.Weights {
					u, v := solved.Ends(int32(run.U), run.Neighbors[k])
					flow := w * scale * (x[u] - x[v])
					y[u], y[v] = y[u]+flow, y[v]-flow
				}
			}
		}
		copy(y, graph.Accumulate(j, source, "", len(y), add))
		return nil
	})
}

// CompareLazy is Compare for a lazy graph, however long its scans take.
func CompareLazy(j *job.Job, g *lazy.Graph, other *graph.Graph, ridge, slack float64) (Comparison, error) {
	if err := cmp.Or(fault.CheckNotNegative("ridge", ridge), graph.CheckSameNodes(g, other)); err != nil {
		return Comparison{}, err
	}
	if g.Held() || g.Census(j).Edges <= max(2*other.NumEdges(), lazy.FewEdges) {
		whole, err := g.Form(j)
		if err != nil {
			return Comparison{}, err
		}
		return Compare(j, whole, other, ridge, slack)
	}
	sample := sampling.Skeleton(j, g, g.Census(j).Degrees, 0, random.New(j.Seed(), "skeleton"))
	skeleton, err := graph.FromEdges(j, g.NumNodes(), sample.Edges, graph.Sum)
	if err != nil {
		return Comparison{}, err
	}
	if other, err = g.FromCaller(j, other); err != nil {
		return Comparison{}, err
	}
	own, others := skeleton.Components(j), other.Components(j)
	switch {
	case ridge == 0 && !refines(others, own):
		return Comparison{math.Inf(1), math.Inf(1)}, nil
	case ridge == 0 && others.Count() > own.Count():
		return Comparison{}, fault.Invalidf("the other graph has %d components and the lazy graph %d, "+
			"so the error is 1 or more; "+
			"set a ridge to measure it", others.Count(), own.Count())
	}
	return CompareSource(j, g, skeleton, other, ridge, Goal{Slack: slack})
}
