package specsketch

import (
	"context"

	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
	"specsketch/gokernels/points"
)

// NeighborOptions configures [NeighborGraph].
type NeighborOptions struct {
	Call
	points.NeighborOptions
}

// KernelOptions configures [KernelGraph].
type KernelOptions struct {
	Call
	points.KernelOptions
}

// InterpolateOptions configures [Interpolate].
type InterpolateOptions struct {
	Call
	points.InterpolateOptions
}

// Neighbors is a graph of nearest neighbours, and what is known of the search for them.
type Neighbors struct {
	Graph  *Graph
	K      int     // the neighbours of each point: as asked, or all the other points
	Recall float64 // the share of the true ones that were found, measured on a sample of the points
	Exact  bool    // the search was exhaustive
}

// NeighborGraph joins two points, which are rows of x, if either is among the K nearest to the other.
func NeighborGraph(ctx context.Context, x mat.Matrix, options ...func(*NeighborOptions)) (*Neighbors, error) {
	o := configure(NeighborOptions{NeighborOptions: points.DefaultNeighborOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Neighbors, error) {
		found := must(points.NeighborGraph(j, borrow(j, x, "points"), o.NeighborOptions))
		return &Neighbors{Graph: &Graph{inner: found.Graph}, K: found.K, Recall: found.Recall, Exact: found.Exact}, nil
	})
}

// KernelGraph returns the lazy graph that joins every two points a and b, which are rows of x, with
// the weight exp(−γ |a − b|²). Without Gamma, γ is 1/(s t), where s and t are the distances from a
// and b to their seventh nearest distinct points. The graph holds its own copy of x.
func KernelGraph(ctx context.Context, x mat.Matrix, options ...func(*KernelOptions)) (*Graph, error) {
	o := configure(KernelOptions{KernelOptions: points.DefaultKernelOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*Graph, error) {
		return &Graph{lazy: must(points.KernelGraph(j, borrow(j, x, "points"), o.KernelOptions))}, nil
	})
}

// Interpolate gives each row of newPoints the weighted mean of the values of its K nearest rows of x,
// or those of a row that it equals. values has a row for each row of x; one that holds a NaN is left out.
func Interpolate(
	ctx context.Context, x, values, newPoints mat.Matrix, options ...func(*InterpolateOptions),
) (*mat.Dense, error) {
	o := configure(InterpolateOptions{InterpolateOptions: points.DefaultInterpolateOptions()}, options)
	return run(ctx, o.Call, func(j *job.Job) (*mat.Dense, error) {
		found, err := points.Interpolate(j, borrow(j, x, "points"), borrow(j, values, "values"),
			borrow(j, newPoints, "new_points"), o.InterpolateOptions)
		return matrix.ToMat(found), err
	})
}
