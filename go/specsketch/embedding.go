package specsketch

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/embedding"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// EmbedOptions configures [Embed].
type EmbedOptions struct {
	Call
	embedding.EmbedOptions
	// Mass, if not nil, holds a positive number for each node, and takes the place of Normalized.
	// The pairs then solve Lx = λMx, and the vectors are orthonormal in M.
	Mass []float64
}

// Embedding holds the lowest eigenpairs of a Laplacian.
type Embedding struct {
	Values     []float64  // ascending
	Vectors    *mat.Dense // orthonormal columns; a row gives a node's coordinates
	Degrees    []float64  // those that normalised the Laplacian, if any did
	Normalized bool
	Residual   float64 // the largest norm of Lx − λx
	Iterations int
	Seed       int64
}

// Embed gives each node k coordinates: the lowest eigenvectors of the graph's plain or normalised Laplacian.
func Embed(ctx context.Context, g *Graph, k int, options ...func(*EmbedOptions)) (*Embedding, error) {
	o := configure(EmbedOptions{EmbedOptions: embedding.DefaultEmbedOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Embedding, error) {
		chosen := embedding.MassOptions{EmbedOptions: o.EmbedOptions}
		if o.Mass != nil {
			chosen.Mass = matrix.FromRows(len(o.Mass), 1, o.Mass)
		}
		found := must(embedding.EmbedWithMass(j, g.unwrap(j, "g"), k, chosen))
		return &Embedding{
			Values: found.Values, Vectors: matrix.ToMat(found.Vectors), Degrees: slices.Clone(found.Degrees),
			Normalized: found.Normalized, Residual: found.Residual, Iterations: found.Iterations, Seed: found.Seed,
		}, nil
	})
}
