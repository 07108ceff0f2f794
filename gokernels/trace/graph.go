package trace

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/signed"
	"specsketch/gokernels/internal/numeric/slq"
	"specsketch/gokernels/job"
	"specsketch/gokernels/resistance"
)

// Dense elimination of a graph costs this for each n³, and finding all resistances twice as much again.
const eliminationCost = 1.0 / 60

// LogTrees returns the logarithm of the number of spanning trees, each counted with the product of its
// weights. For several components it counts the forests with one tree in each.
func LogTrees(j *job.Job, g *graph.Graph, o Options) (*Estimate, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	if g.NumEdges() == g.NumNodes()-g.Components(j).Count() {
		return estimate(j, o, logWeights(g), nil)
	}
	found, err := ways{
		exactCost: graphCost(j, g, eliminationCost),
		exact: func() (*answer, error) {
			value, err := resistance.LogTrees(j, g)
			n := g.NumNodes()
			return exactly(within(value, backwardError(n)*(math.Abs(value)+float64(n)))), err
		},
		sampled: func(o slq.Options) (*answer, error) {
			return sampleLogDet(j, factorSystem(j, signed.System{Graph: g}).logDetProblem(), o)
		},
	}.choose(o)
	return estimate(j, o, found, err)
}

// logWeights is LogTrees for a forest, which spans itself. Its value may be 0, which no estimate
// could reach to a relative tolerance.
func logWeights(g *graph.Graph) *answer {
	logs := mapped(g.Weights(), math.Log) // each edge twice
	return exactly(within(floats.Sum(logs)/2, backwardError(len(logs))*floats.Norm(logs, 1)))
}

// KirchhoffIndex returns the sum of the effective resistances between all pairs of nodes, which is
// n tr L⁺. It is infinite for a graph of several components.
func KirchhoffIndex(j *job.Job, g *graph.Graph, o Options) (*Estimate, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	if g.Components(j).Count() > 1 {
		infinity := math.Inf(1)
		return &Estimate{infinity, infinity, infinity, Summary{Level: o.Level, Method: "exact", Seed: j.Seed()}}, nil
	}
	n := g.NumNodes()
	found, err := ways{
		exactCost: graphCost(j, g, 3*eliminationCost),
		exact: func() (*answer, error) {
			value, err := resistance.Total(j, g)
			return exactly(within(value, backwardError(n)*float64(n)*value)), err
		},
		sampled: func(o slq.Options) (*answer, error) {
			r := &signed.Reduction{System: signed.System{Graph: g}, Size: n}
			return factorSystem(j, r.System).inverseTrace(r, float64(n), o)
		},
	}.choose(o)
	return estimate(j, o, found, err)
}

// graphCost returns the cost of dense work on each component that has an edge.
func graphCost(j *job.Job, g *graph.Graph, perCube float64) (cost float64) {
	for _, size := range g.Components(j).Size {
		n := float64(size - 1)
		cost += denseCost(n*n, perCube*n*n*n+copyEntryCost*n*n)
	}
	return cost
}
