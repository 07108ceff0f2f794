package cluster

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/kmeans"
	"specsketch/gokernels/job"
)

const (
	defaultRestarts = 10
	// A component below this share of a mean cluster is a stray.
	strayShare = 0.01
)

// Options configures Cluster.
type Options struct {
	Sample *float64 // a share of the edges, or above 1 their number; nil: all
	EmbedOptions
	Restarts int // of k-means
}

// DefaultOptions returns the defaults of Cluster. k-means needs few digits.
func DefaultOptions() Options {
	return Options{EmbedOptions: EmbedOptions{Normalized: true, Tol: 1e-3}, Restarts: defaultRestarts}
}

// Clustering is a partition, numbered in the order of the clusters' first nodes.
type Clustering struct {
	Labels       []int32 `ssk:"index"`
	Sizes        []int
	Conductances []float64    // in the whole graph, even if a sample was clustered
	Values       []float64    // the eigenvalues
	Embedding    dense.Matrix // the eigenvectors, with rows of unit length; 0 for a stray
	NEdges       int          // the edges that were used
	NStrays      int          // nodes of tiny components, which were put in the largest cluster
	Seed         int64
}

// Cluster runs k-means on the directions of the rows of the k lowest eigenvectors
// (Ng, Jordan and Weiss 2002). Exactly k components are the clusters. Otherwise tiny
// components are set aside, as each would take an eigenvector from the rest.
func Cluster(j *job.Job, g *graph.Graph, k int, options Options) (*Clustering, error) {
	n := g.NumNodes()
	err := cmp.Or(checkCount(k, n), options.check())
	if err != nil {
		return nil, err
	}
	if options.Restarts < 1 {
		return nil, fault.Invalidf("restarts is %d; it must be at least 1", options.Restarts)
	}
	used, kept := g, withoutStrays(j, g, k)
	if len(kept) < n {
		if used, err = g.Induced(j, kept); err != nil {
			return nil, err
		}
	}
	if options.Sample != nil {
		if used, err = Sample(j, used, *options.Sample); err != nil {
			return nil, err
		}
	}
	embedding, err := Embed(j, used, k, options.EmbedOptions)
	if err != nil {
		return nil, err
	}
	labels := partition(j, used, embedding.Vectors, options.Regularization > 0, options.Restarts)

	c := &Clustering{Labels: labels, Values: embedding.Values, Embedding: embedding.Vectors, NEdges: used.NumEdges(), NStrays: n - len(kept), Seed: j.Seed()}
	if c.NStrays > 0 {
		sizes := renumber(labels)
		c.Labels, c.Embedding = slices.Repeat([]int32{int32(slices.Index(sizes, slices.Max(sizes)))}, n), dense.New(n, k)
		for i, u := range kept {
			c.Labels[u] = labels[i]
			copy(dense.Row(c.Embedding, int(u)), dense.Row(embedding.Vectors, i))
		}
	}
	c.Sizes = renumber(c.Labels)
	c.Conductances = conductances(j, g, c.Labels, len(c.Sizes))
	if k > 1 && options.Regularization == 0 {
		warnOfScraps(j, used, c.Sizes)
	}
	return c, nil
}

// warnOfScraps speaks up if the clusters reflect loose ends more than structure.
func warnOfScraps(j *job.Job, g *graph.Graph, sizes []int) {
	const remedy = "raise k, or set regularization to 1"
	k, least := len(sizes), slices.Min(sizes)
	if count := g.Components(j).Count(); count > k {
		j.Warnf("the graph has %d components, more than k = %d, so the clusters are only groups of components; %s", count, k, remedy)
	} else if float64(least*k) < strayShare*float64(g.NumNodes()) {
		j.Warnf("a cluster has only %d of the %d nodes, and may be just a loose end of the graph; to look past it, %s", least, g.NumNodes(), remedy)
	}
}

// withoutStrays lists the nodes to cluster: all but isolated ones and those of tiny
// components, unless k clusters need them.
func withoutStrays(j *job.Job, g *graph.Graph, k int) []int32 {
	components, n := g.Components(j), g.NumNodes()
	nodes := job.Make[int32](n)
	atLeast := func(size float64) []int32 {
		nodes = nodes[:0]
		for u, component := range components.Label {
			if float64(components.Size[component]) >= size {
				nodes = append(nodes, int32(u))
			}
		}
		return nodes
	}
	meanCluster := float64(len(atLeast(2))) / float64(k)
	if components.Count() != k && len(atLeast(max(2, strayShare*meanCluster))) >= k {
		return nodes
	}
	return atLeast(1)
}

// partition scales the rows of the eigenvectors to unit length, and groups them.
func partition(j *job.Job, g *graph.Graph, vectors dense.Matrix, regularized bool, restarts int) []int32 {
	components, k := g.Components(j), vectors.Cols
	// An eigenvector lives on one component. One that holds none has only noise.
	norms, mass := job.Make[float64](vectors.Rows), job.Make[float64](components.Count())
	for u, component := range components.Label {
		norms[u] = floats.Norm(dense.Row(vectors, u), 2)
		mass[component] += norms[u] * norms[u]
	}
	scaleRows(j, vectors, func(u int) float64 {
		if mass[components.Label[u]] < 1e-3 || norms[u] < 1e-300 {
			return 0
		}
		return 1 / norms[u]
	})
	if regularized || components.Count() < k {
		return kmeans.Labels(j, vectors, k, restarts)
	}
	labels, ranks := job.Make[int32](vectors.Rows), rankBySize(components)
	for u, component := range components.Label {
		labels[u] = min(ranks[component], int32(k-1))
	}
	return labels
}
