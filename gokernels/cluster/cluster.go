package cluster

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/embedding"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/eigenmap"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/numeric/kmeans"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
)

const (
	// An eigenvector has the squared norm 1 on its own component. One with less than this of all together has only
	// noise.
	noiseMass = 1e-3
)

const (
	defaultRestarts = 10
	// A component below this share of a mean cluster is a stray.
	strayShare = 0.01
)

// Options configures Cluster.
type Options struct {
	Sample *float64 // a share of the edges, or above 1 their number; nil: all
	embedding.EmbedOptions
	Restarts int // of k-means
}

// DefaultOptions returns the defaults of Cluster. k-means needs few digits.
func DefaultOptions() Options {
	return Options{EmbedOptions: embedding.EmbedOptions{Normalized: true, Tol: 1e-3}, Restarts: defaultRestarts}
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
	err := cmp.Or(eigenmap.CheckCount(k, n), options.Validate())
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
	embedded, err := embedding.Embed(j, used, k, options.EmbedOptions)
	if err != nil {
		return nil, err
	}
	labels := partition(j, used, embedded.Vectors, options.Regularization > 0, options.Restarts)

	c := &Clustering{Labels: labels, Values: embedded.Values, Embedding: embedded.Vectors, NEdges: used.NumEdges(),
		NStrays: n - len(kept), Seed: j.Seed()}
	if c.NStrays > 0 {
		sizes := renumber(labels)
		c.Labels = slices.Repeat([]int32{int32(slices.Index(sizes, slices.Max(sizes)))}, n)
		c.Embedding = dense.New(n, k)
		for i, u := range kept {
			c.Labels[u] = labels[i]
			copy(dense.Row(c.Embedding, int(u)), dense.Row(embedded.Vectors, i))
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
		j.Warnf("the graph has %d components, more than k = %d, so the clusters are only groups of components; %s", count,
			k, remedy)
	} else if float64(least*k) < strayShare*float64(g.NumNodes()) {
		j.Warnf("a cluster has only %d of the %d nodes, and may be just a loose end of the graph; to look past it, %s",
			least, g.NumNodes(), remedy)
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
	norms := job.Make[float64](vectors.Rows)
	mass := job.Make[float64](components.Count())
	for u, component := range components.Label {
		norms[u] = floats.Norm(dense.Row(vectors, u), 2)
		mass[component] += norms[u] * norms[u]
	}
	tall.ScaleRows(j, vectors, func(u int) float64 {
		if mass[components.Label[u]] < noiseMass || norms[u] < 1e-300 {
			return 0
		}
		return 1 / norms[u]
	})
	if regularized || components.Count() < k {
		return kmeans.Labels(j, vectors, k, restarts)
	}
	labels := job.Make[int32](vectors.Rows)
	ranks := eigenmap.RankBySize(components)
	for u, component := range components.Label {
		labels[u] = min(ranks[component], int32(k-1))
	}
	return labels
}

// Sample returns the uniform sample that Options.Sample asks for: size is the probability of keeping
// an edge, or above 1 the expected number of edges. The sample has the graph's components.
func Sample(j *job.Job, g *graph.Graph, size float64) (*graph.Graph, error) {
	return sampling.Uniform(j, g, size)
}
