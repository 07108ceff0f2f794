package eigenmap

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/job"
)

// Operator is S (L + ridge I) S for a diagonal S that puts its spectrum in [0, 2].
// With S = (D + ridge I)^-1/2 it is the normalised Laplacian, regularised if there
// is a ridge; with a constant S it is the plain one, in a unit of its own.
type Operator struct {
	j     *job.Job
	graph *graph.Graph
	Ridge float64
	roots []float64 // the diagonal of S⁻¹
	Unit  float64   // what an eigenvalue of 1 stands for

	normalized bool

	shift         []float64 // the ridge at every node, or nil
	scale         float64   // of the weights in a product, which centres the degrees on 1
	scales        []float64 // the diagonal of S, over the root of scale
	exact         workspace[float64]
	rough         workspace[float32]
	factor        *cholesky.Factor // nil while the diagonal serves
	inverseScales []float64        // set with factor
}

// New returns the operator of a graph's plain or normalised Laplacian.
func New(j *job.Job, g *graph.Graph, normalized bool, ridge float64) *Operator {
	o := &Operator{j: j, graph: g, Ridge: ridge, roots: job.Make[float64](g.NumNodes()), Unit: 1, normalized: normalized}
	heaviest := cmp.Or(floats.Max(g.Degrees), 1) // any positive degree serves an isolated node
	if !normalized {
		o.Unit = heaviest
	}
	for u, degree := range g.Degrees {
		o.roots[u] = math.Sqrt(o.Unit)
		if normalized {
			o.roots[u] = math.Sqrt(cmp.Or(degree+ridge, heaviest))
		}
	}
	if ridge > 0 {
		o.shift = slices.Repeat([]float64{ridge}, len(o.roots))
	}
	return o.withScales()
}

// NewWithMass returns the operator M^-1/2 L M^-1/2, for the diagonal M of the positive masses.
func NewWithMass(j *job.Job, g *graph.Graph, mass []float64) *Operator {
	o := &Operator{j: j, graph: g, roots: job.Make[float64](g.NumNodes())}
	o.Unit = cmp.Or(floats.Max(floats.DivTo(o.roots, g.Degrees, mass)), 1)
	for u := range o.roots {
		o.roots[u] = math.Sqrt(o.Unit) * math.Sqrt(mass[u])
	}
	return o.withScales()
}

// withScales completes an operator whose roots are set.
func (o *Operator) withScales() *Operator {
	o.scale = min(1/floats.Max(o.roots)/floats.Min(o.roots), 0x1p1000)
	o.scales = job.Make[float64](len(o.roots))
	for u, root := range o.roots {
		o.scales[u] = 1 / (root * math.Sqrt(o.scale))
	}
	return o
}

// diagonal returns entry (u, u).
func (o *Operator) diagonal(u int) float64 {
	return (o.graph.Degrees[u] + o.Ridge) / o.roots[u] / o.roots[u]
}

// nullVectors returns the eigenvectors of eigenvalue 0 for at most limit
// components, the largest first.
func (o *Operator) nullVectors(limit int) dense.Matrix {
	if o.Ridge > 0 {
		limit = 0
	}
	components := o.graph.Components(o.j)
	ranks := RankBySize(components)
	vectors := dense.New(len(o.roots), min(limit, components.Count()))
	norms := job.Make[float64](components.Count())
	for u, component := range components.Label {
		norms[component] = math.Hypot(norms[component], o.roots[u])
	}
	for u, component := range components.Label {
		if rank := int(ranks[component]); rank < vectors.Cols {
			dense.Row(vectors, u)[rank] = o.roots[u] / norms[component]
		}
	}
	return vectors
}

// RankBySize returns each component's place in order of descending size.
func RankBySize(components *graph.Components) []int32 {
	order := job.Make[int32](components.Count())
	ranks := job.Make[int32](components.Count())
	for c := range order {
		order[c] = int32(c)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(components.Size[b]-components.Size[a], int(a-b)) })
	for rank, c := range order {
		ranks[c] = int32(rank)
	}
	return ranks
}

// entries returns the operator's entries.
func (o *Operator) entries() dense.Matrix {
	n, rows := len(o.roots), o.graph.AllRows()
	a := dense.New(n, n)
	for u := range n {
		neighbors, weights := rows.Row(u)
		for k, v := range neighbors {
			dense.Row(a, u)[v] = -weights[k] / o.roots[u] / o.roots[v]
		}
		dense.Row(a, u)[u] = o.diagonal(u)
	}
	return a
}
