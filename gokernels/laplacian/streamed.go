package laplacian

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// CompareStreamed is Compare for an original that is known only by its products: add
// adds its Laplacian times x to y. At ridge 0, other must have the original's components.
func CompareStreamed(j *job.Job, other *graph.Graph, ridge float64, add func(x, y []float64) error) (Comparison, error) {
	solved := NewSolver(j, other, constant(ridge, other.NumNodes()))
	product := func(x, y lanes.Block[float64]) float64 {
		floats.ScaleTo(y.Data, ridge, x.Data)
		if err := add(x.Data, y.Data); err != nil {
			panic(err)
		}
		floats.Scale(solved.scale, y.Data)
		return floats.Dot(x.Data, y.Data)
	}
	// The solver stands in for the original's scale and size.
	result, ok := pencil{multiplied: solved, solved: solved, inverted: true, streamed: product}.measure(j, DefaultSlack)
	if !ok {
		return result, errSpread("the spectral error")
	}
	return result, nil
}
