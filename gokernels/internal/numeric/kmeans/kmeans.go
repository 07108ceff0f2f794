package kmeans

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// points are weighted rows, with their squared norms.
type points struct {
	dense.Matrix
	weights, squares []float64
}

func newPoints(x dense.Matrix, weights []float64) points {
	p := points{x, weights, job.Make[float64](x.Rows)}
	for i := range p.squares {
		p.squares[i] = floats.Dot(dense.Row(x, i), dense.Row(x, i))
	}
	return p
}

// Labels returns the group, below k, of each row of x. The rows should have norms
// of about 1, and k must not exceed their number. With many rows, the restarts run
// on a weighted sample, and the best of them is finished on all.
func Labels(j *job.Job, x dense.Matrix, k, restarts int) []int32 {
	key := random.New(j.Seed(), "k-means")
	all := newPoints(x, job.Make[float64](x.Rows))
	floats.AddConst(1, all.weights)
	tried := all
	if size := max(2000, 100*k); x.Rows > 2*size {
		tried = all.coreset(j, k, size, key.Stream(-1))
	}
	fits := job.Make[fit](restarts)
	var finished atomic.Int64
	j.For(restarts, 1+20000/(tried.Rows*k), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			fits[i] = tried.lloyd(j, tried.seed(j, k, greedyTrials(k), key.Stream(i)))
			fits[i].labels = nil
			j.Report("k-means", float64(finished.Add(1))/float64(restarts+1))
		}
	})
	return all.lloyd(j, slices.MinFunc(fits, func(a, b fit) int { return cmp.Compare(a.cost, b.cost) }).centres).labels
}

// coreset samples points by their share of the cost of a rough clustering and of
// their cluster's size, so that small and distant groups are kept (Bachem, Lucic
// and Krause 2018).
func (p points) coreset(j *job.Job, k, size int, rng *rand.Rand) points {
	labels := job.Make[int32](p.Rows)
	distances := job.Make[float64](p.Rows)
	sums := p.assign(j, p.seed(j, k, 1, rng), labels, distances)
	shares, cost := distances, floats.Sum(distances)
	for i, label := range labels {
		shares[i] = 1/(float64(k)*dense.Row(sums, int(label))[p.Cols]) + distances[i]/max(cost, 1e-9)
	}
	totals := floats.CumSum(job.Make[float64](p.Rows), shares)
	x := dense.New(size, p.Cols)
	weights := make([]float64, size)
	for i := range size {
		chosen := draw(totals, rng)
		copy(dense.Row(x, i), dense.Row(p.Matrix, chosen))
		weights[i] = 1 / shares[chosen]
	}
	return newPoints(x, weights)
}

// draw returns an index with a probability in proportion to its step in the running totals.
func draw(totals []float64, rng *rand.Rand) int {
	at, _ := slices.BinarySearch(totals, (1-rng.Float64())*totals[len(totals)-1])
	return at
}

// offsets sets out to the squared distances from the points [lo, hi) to the
// centres, less the points' own squared norms.
func (p points) offsets(j *job.Job, lo, hi int, centres points, out dense.Matrix) {
	for i := range out.Rows {
		copy(dense.Row(out, i), centres.squares)
	}
	dense.Gemm(j, blas.NoTrans, blas.Trans, -2, tall.Rows(p.Matrix, lo, hi), centres.Matrix, 1, out)
}
