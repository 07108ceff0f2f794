package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/cluster"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// ClusterOptions configures [Cluster].
type ClusterOptions struct {
	Call
	cluster.Options
}

// Clustering is a partition of the nodes, numbered in the order of the clusters' first nodes.
type Clustering struct {
	Labels       []int
	Sizes        []int
	Conductances []float64  // in the whole graph, even if a sample was clustered
	Values       []float64  // the eigenvalues
	Embedding    *mat.Dense // the eigenvectors, with rows of unit length; 0 for a stray
	NEdges       int        // the edges that were used
	NStrays      int        // nodes of tiny components, which were put in the largest cluster
	Seed         int64
}

// Cluster divides a graph into k clusters, by k-means on its spectral embedding.
func Cluster(ctx context.Context, g *Graph, k int, options ...func(*ClusterOptions)) (*Clustering, error) {
	o := configure(ClusterOptions{Options: cluster.DefaultOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Clustering, error) {
		found := must(cluster.Cluster(j, g.unwrap(j, "g"), k, o.Options))
		return &Clustering{
			Labels: widen(found.Labels), Sizes: found.Sizes, Conductances: found.Conductances, Values: found.Values,
			Embedding: matrix.ToMat(found.Embedding), NEdges: found.NEdges, NStrays: found.NStrays, Seed: found.Seed,
		}, nil
	})
}
