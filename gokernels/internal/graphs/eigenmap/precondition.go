package eigenmap

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/cholesky"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/job"
)

const (
	// A factor pays once the block's largest eigenvalue is this small beside the diagonal.
	illConditioned = 0.15
	// This shift of the operator keeps a nearly disconnected graph's factor from
	// amplifying one direction until rounding drowns the others.
	factorShift = 1e-12
)

// precondition uses the diagonal, which suits a well-connected graph, until the
// Ritz values show that an approximate Cholesky factor will do better.
func (o *Operator) precondition(r dense.Matrix, value float64, vector dense.Matrix) {
	if o.factor == nil {
		typical := 0.0
		for u := range vector.Rows {
			entry := vector.Data[u*vector.Stride]
			typical += entry * entry * o.diagonal(u)
		}
		if value < illConditioned*typical {
			o.inverseScales = floats.ScaleTo(job.Make[float64](r.Rows), math.Sqrt(o.scale), o.roots)
			damping := job.Make[float64](r.Rows)
			for u, root := range o.inverseScales {
				damping[u] = o.Ridge*o.scale + factorShift*root*root
			}
			o.factor = pcg.DampedFactor(o.j, o.graph, o.scale, damping)
		}
	}
	if o.factor == nil {
		if !o.normalized {
			tall.ScaleRows(o.j, r, func(u int) float64 { return 1 / max(o.diagonal(u), factorShift) })
		}
		return
	}
	blocks := o.exact.in.covering(r)
	blocks.load(o.j, r, o.inverseScales)
	o.j.For(len(blocks), 1, func(_, i, _ int) { cholesky.Apply(o.j, o.factor, blocks[i]) })
	blocks.store(o.j, r, o.inverseScales)
}
