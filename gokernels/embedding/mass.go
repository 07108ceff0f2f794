package embedding

import (
	"cmp"
	"math"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/eigenmap"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// MassOptions configures EmbedWithMass.
type MassOptions struct {
	EmbedOptions
	// Mass holds a positive number for each node, as one column or as a diagonal matrix. It takes
	// the place of Normalized.
	Mass *matrix.Matrix
}

// DefaultMassOptions returns the defaults of EmbedWithMass.
func DefaultMassOptions() MassOptions { return MassOptions{EmbedOptions: DefaultEmbedOptions()} }

// EmbedWithMass returns the k lowest eigenpairs of L x = λ M x, with vectors that are orthonormal in M.
// The residual is that of the symmetric M^-1/2 L M^-1/2. Without a mass it is Embed.
func EmbedWithMass(j *job.Job, g *graph.Graph, k int, options MassOptions) (*Embedding, error) {
	if options.Mass == nil {
		return Embed(j, g, k, options.EmbedOptions)
	}
	if options.Regularization != 0 {
		return nil, fault.Invalidf("regularization does not apply with a mass; leave it at 0")
	}
	mass, err := readMass(j, options.Mass, g.NumNodes())
	if err := cmp.Or(err, eigenmap.CheckCount(k, g.NumNodes()), options.Validate()); err != nil {
		return nil, err
	}
	o := eigenmap.NewWithMass(j, g, mass)
	if math.IsInf(o.Unit, 1) {
		return nil, fault.Invalidf("a degree over its mass overflows float64; scale the masses up")
	}
	pairs, err := o.Lowest(k, options.Tol)
	if err != nil {
		return nil, err
	}
	tall.ScaleRows(j, pairs.Vectors, func(u int) float64 { return 1 / math.Sqrt(mass[u]) })
	return &Embedding{Values: pairs.Values, Vectors: pairs.Vectors, Residual: pairs.Residual,
		Iterations: pairs.Iterations, Seed: j.Seed()}, nil
}

func readMass(j *job.Job, m *matrix.Matrix, n int) (mass []float64, err error) {
	if m.Rows != n || m.Cols != 1 && m.Cols != n {
		return nil, fault.Invalidf("mass is %d x %d; give one number for each of the %d nodes", m.Rows, m.Cols, n)
	}
	mass = job.Make[float64](n)
	m.Each(j, func(row, col int, value float64) {
		if m.Cols == 1 || row == col {
			mass[row] += value
		} else if value != 0 && err == nil {
			err = fault.Invalidf("mass[%d, %d] is %v, but the masses must be diagonal; pass the row sums, which lump them",
				fault.Index(row), fault.Index(col), value)
		}
	})
	for u, value := range mass {
		if err == nil && fault.CheckPositive("", value) != nil {
			err = fault.Invalidf("mass[%d] is %v; it must be positive and finite", fault.Index(u), value)
		}
	}
	return mass, err
}
