package cluster

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/cholesky"
	"specsketch/gokernels/job"
)

// operator is S (L + ridge I) S for a diagonal S that puts its spectrum in [0, 2].
// With S = (D + ridge I)^-1/2 it is the normalised Laplacian, regularised if there
// is a ridge; with a constant S it is the plain one, in a unit of its own.
type operator struct {
	j     *job.Job
	graph *graph.Graph
	ridge float64
	roots []float64 // the diagonal of S⁻¹
	unit  float64   // what an eigenvalue of 1 stands for

	normalized bool

	shift         []float64 // the ridge at every node, or nil
	scale         float64   // of the weights in a product, which centres the degrees on 1
	scales        []float64 // the diagonal of S, over the root of scale
	exact         workspace[float64]
	rough         workspace[float32]
	factor        *cholesky.Factor // nil while the diagonal serves
	inverseScales []float64        // set with factor
}

func newOperator(j *job.Job, g *graph.Graph, normalized bool, ridge float64) *operator {
	o := &operator{j: j, graph: g, ridge: ridge, roots: job.Make[float64](g.NumNodes()), unit: 1, normalized: normalized}
	heaviest := cmp.Or(floats.Max(g.Degrees), 1) // any positive degree serves an isolated node
	if !normalized {
		o.unit = heaviest
	}
	for u, degree := range g.Degrees {
		if o.roots[u] = math.Sqrt(o.unit); normalized {
			o.roots[u] = math.Sqrt(cmp.Or(degree+ridge, heaviest))
		}
	}
	if ridge > 0 {
		o.shift = slices.Repeat([]float64{ridge}, len(o.roots))
	}
	o.scale = min(1/floats.Max(o.roots)/floats.Min(o.roots), 0x1p1000)
	o.scales = job.Make[float64](len(o.roots))
	for u, root := range o.roots {
		o.scales[u] = 1 / (root * math.Sqrt(o.scale))
	}
	return o
}

// diagonal returns entry (u, u).
func (o *operator) diagonal(u int) float64 {
	return (o.graph.Degrees[u] + o.ridge) / o.roots[u] / o.roots[u]
}

// nullVectors returns the eigenvectors of eigenvalue 0 for at most limit
// components, the largest first.
func (o *operator) nullVectors(limit int) dense.Matrix {
	if o.ridge > 0 {
		limit = 0
	}
	components := o.graph.Components(o.j)
	ranks, vectors := rankBySize(components), dense.New(len(o.roots), min(limit, components.Count()))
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

// rankBySize returns each component's place in order of descending size.
func rankBySize(components *graph.Components) []int32 {
	order, ranks := job.Make[int32](components.Count()), job.Make[int32](components.Count())
	for c := range order {
		order[c] = int32(c)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(components.Size[b]-components.Size[a], int(a-b)) })
	for rank, c := range order {
		ranks[c] = int32(rank)
	}
	return ranks
}

// dense returns the operator's entries.
func (o *operator) dense() dense.Matrix {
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
