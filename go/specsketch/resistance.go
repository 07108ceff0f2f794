package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/resistance"
)

// Resistances holds (e_u − e_v)ᵀ (L + ridge I)⁺ (e_u − e_v) for some pairs of nodes u and v.
type Resistances = resistance.Resistances

// ResistanceOptions configures [EdgeResistances].
type ResistanceOptions struct {
	Call
	resistance.Options
}

// EdgeResistances returns the effective resistance of every edge, in the order of [Graph.Edges].
// The values are exact for a small graph, and otherwise estimated to the given Accuracy.
func EdgeResistances(ctx context.Context, g *Graph, options ...func(*ResistanceOptions)) (*Resistances, error) {
	o := configure(ResistanceOptions{Options: resistance.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Resistances, error) {
		return resistance.OfEdges(j, g.unwrap(j, "g"), o.Options)
	})
}

// PairResistances returns the exact effective resistance between u[k] and v[k], for each k.
// At ridge 0 it is infinite between components.
func PairResistances(
	ctx context.Context, g *Graph, u, v []int, ridge float64, options ...func(*Call),
) (*Resistances, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*Resistances, error) {
		if len(u) != len(v) {
			return nil, fault.Invalidf("u has %d nodes and v has %d; they must have the same number", len(u), len(v))
		}
		inner := g.unwrap(j, "g")
		n := inner.NumNodes()
		return resistance.OfPairs(j, inner, indices(u, "u", n), indices(v, "v", n), ridge)
	})
}

// ResistanceMatrix returns the exact effective resistance between every two of the nodes, or of all
// nodes if that is nil.
func ResistanceMatrix(ctx context.Context, g *Graph, nodes []int, ridge float64, options ...func(*Call)) (*mat.Dense,
	error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (*mat.Dense, error) {
		inner := g.unwrap(j, "g")
		var chosen []int32
		if nodes != nil {
			chosen = indices(nodes, "nodes", inner.NumNodes())
		}
		return matrix.ToMat(must(resistance.Matrix(j, inner, chosen, ridge))), nil
	})
}

// EffectiveDimension returns Σ λ/(λ + ridge) over the nonzero eigenvalues of a graph's Laplacian.
// It is exact at ridge 0 and for a small graph, and otherwise an estimate.
func EffectiveDimension(ctx context.Context, g *Graph, ridge float64, options ...func(*Call)) (float64, error) {
	return run(ctx, configure(Call{}, options), func(j *job.Job) (float64, error) {
		return resistance.EffectiveDimension(j, g.unwrap(j, "g"), ridge)
	})
}
