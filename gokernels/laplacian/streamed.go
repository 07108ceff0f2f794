package laplacian

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// CompareStreamed is Compare for an original that is known only by a graph with
// its components, and by its products: add adds its Laplacian times x to y. At ridge 0,
// other must have those components too.
func CompareStreamed(j *job.Job, skeleton, other *graph.Graph, ridge float64, add func(x, y []float64) error) (Comparison, error) {
	shift := constant(ridge, other.NumNodes())
	original, solved := NewSolver(j, skeleton, shift), NewSolver(j, other, shift)
	product := func(x, y lanes.Block[float64]) float64 {
		floats.ScaleTo(y.Data, ridge, x.Data)
		if err := add(x.Data, y.Data); err != nil {
			panic(err)
		}
		floats.Scale(original.scale, y.Data)
		return floats.Dot(x.Data, y.Data)
	}
	result, ok := pencil{multiplied: original, solved: solved, inverted: true, streamed: product}.measure(j, DefaultSlack)
	if !ok {
		return result, errSpread("the spectral error")
	}
	return result, nil
}
