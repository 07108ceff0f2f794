package similarity

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// The nodes' potentials keep enough digits for a measurement down to cuts of this share of the weights.
const lightestInNodes = 1e-20

// Pass visits every listing of a graph's edges once.
type Pass func(visit func(u, v int32, weight float64)) error

// CompareEdges is Compare for an original that is known only by a graph with its components,
// and by passes over its edges, whose weights are multiplied by share. At ridge 0, other
// must have those components too.
func CompareEdges(j *job.Job, skeleton, other *graph.Graph, ridge, share float64, pass Pass) (Comparison, error) {
	original, solved := streamedPair(j, skeleton, other, ridge)
	return compareProducts(j, original, solved, ridge, Goal{Slack: DefaultSlack}, func(x, y []float64) error {
		return pass(func(u, v int32, weight float64) {
			u, v = solved.Ends(u, v)
			flow := weight * solved.Scale * share * (x[u] - x[v])
			y[u], y[v] = y[u]+flow, y[v]-flow
		})
	})
}

// CompareStreamed is CompareEdges for an original that is known by its products: add adds
// its Laplacian times x to y. Potentials of nodes cannot show the error within a group
// that is nearly separate, so it refuses a graph that has one.
func CompareStreamed(j *job.Job, skeleton, other *graph.Graph, ridge float64,
	add func(x, y []float64) error) (Comparison, error) {
	original, solved := streamedPair(j, skeleton, other, ridge)
	if solved.HasGroups() {
		if solved.Basis.Lightest < lightestInNodes*solved.Heaviest() {
			return Comparison{}, fault.New(fault.NotConverged,
				"the weights are too spread for products to measure the error; use CompareEdges")
		}
		solved = pcg.WithRidge(j, other, ridge)
	}
	return compareProducts(j, original, solved, ridge, Goal{Slack: DefaultSlack}, func(x, y []float64) error {
		err := add(x, y)
		floats.Scale(solved.Scale, y)
		return err
	})
}

// streamedPair returns the solvers of the skeleton, and of other in coordinates that suit both.
func streamedPair(j *job.Job, skeleton, other *graph.Graph, ridge float64) (original, solved *pcg.System) {
	original = pcg.WithRidge(j, skeleton, ridge)
	solved = pcg.WithRidge(j, other, ridge)
	if needsBasisAgainst(solved, original) {
		solved = solved.InOwnBasis(j)
	}
	return original, solved
}

// compareProducts takes a function that sets the zeroed y to the original's Laplacian times
// x, in the rows and the scale of solved.
func compareProducts(j *job.Job, original, solved *pcg.System, ridge float64, goal Goal,
	product func(x, y []float64) error) (Comparison, error) {
	original.Scale = solved.Scale // only its components are used
	streamed := func(x, y lanes.Block[float64]) lanes.Values {
		clear(y.Data)
		if err := product(x.Data, y.Data); err != nil {
			panic(err)
		}
		for u := range int32(solved.NumNodes()) {
			if solved.HasGroups() {
				u = solved.Basis.Outermost(u)
			}
			y.Data[u] += ridge * solved.Scale * x.Data[u]
		}
		return lanes.Values{floats.Dot(x.Data, y.Data)}
	}
	p := pencil{multiplied: original, solved: solved, unit: 1, inverted: true, streamed: streamed, Goal: goal}
	result, ok := p.measure(j)
	if !ok {
		return result, pcg.ErrStalled("the spectral error")
	}
	return result, nil
}
