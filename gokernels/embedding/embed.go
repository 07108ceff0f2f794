package embedding

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/eigenmap"
	"specsketch/gokernels/job"
)

// EmbedOptions configures Embed.
type EmbedOptions struct {
	Normalized bool
	// Regularization times the mean degree is added to every degree of the
	// normalised Laplacian (Qin and Rohe 2013).
	Regularization float64
	Tol            float64 // the residuals, relative to the next eigenvalue
}

// DefaultEmbedOptions returns the defaults of Embed.
func DefaultEmbedOptions() EmbedOptions { return EmbedOptions{Normalized: true, Tol: 1e-8} }

// Embedding holds a Laplacian's lowest eigenvalues, ascending, and orthonormal eigenvectors.
type Embedding struct {
	Values     []float64
	Vectors    dense.Matrix
	Degrees    []float64 // those that normalised the Laplacian, if any did
	Normalized bool
	Residual   float64 // the largest norm of Lx − λx
	Iterations int
	Seed       int64
}

// Embed returns the k lowest eigenpairs of L = D − A, or of I − D^-1/2 A D^-1/2.
// Every component, even a single node, has an eigenvalue 0; the largest come first.
func Embed(j *job.Job, g *graph.Graph, k int, options EmbedOptions) (*Embedding, error) {
	if err := cmp.Or(eigenmap.CheckCount(k, g.NumNodes()), options.Validate()); err != nil {
		return nil, err
	}
	o := eigenmap.New(j, g, options.Normalized, options.Regularization*floats.Sum(g.Degrees)/float64(g.NumNodes()))
	pairs, err := o.Lowest(k, options.Tol)
	if err != nil {
		return nil, err
	}
	e := &Embedding{pairs.Values, pairs.Vectors, nil, options.Normalized, pairs.Residual, pairs.Iterations, j.Seed()}
	if options.Normalized {
		e.Degrees = job.Make[float64](g.NumNodes())
		floats.AddConst(o.Ridge, e.Degrees)
		floats.Add(e.Degrees, g.Degrees)
	}
	return e, nil
}

// Validate returns an error unless the options are usable.
func (o EmbedOptions) Validate() error {
	if o.Regularization > 0 && !o.Normalized {
		return fault.Invalidf("regularization applies only to the normalised Laplacian; leave it at 0, or set normalized")
	}
	return cmp.Or(fault.CheckNotNegative("regularization", o.Regularization), fault.CheckFraction("tol", o.Tol))
}
