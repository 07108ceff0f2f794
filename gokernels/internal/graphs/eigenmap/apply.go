package eigenmap

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Scales up to this keep a product well within float32's range.
const float32Scale = 1e6

// panels holds a matrix as blocks of as many columns as fill a cache line.
type panels[T lanes.Float] []lanes.Block[T]

type workspace[T lanes.Float] struct{ in, out panels[T] }

// covering returns the panels for a matrix of the shape of x.
func (p *panels[T]) covering(x dense.Matrix) panels[T] {
	count := (x.Cols + lanes.Full[T]() - 1) / lanes.Full[T]()
	for len(*p) < count {
		*p = append(*p, lanes.New[T](x.Rows, lanes.Full[T]()))
	}
	return (*p)[:count]
}

// load sets the panels to diag(scales) x.
func (p panels[T]) load(j *job.Job, x dense.Matrix, scales []float64) {
	tall.Each(j, x.Rows, func(_, lo, hi int) {
		for i, block := range p {
			first, count := i*block.Width, min(block.Width, x.Cols-i*block.Width)
			for u := lo; u < hi; u++ {
				scale, row := scales[u], block.Data[u*block.Width:][:block.Width]
				for lane, value := range x.Data[u*x.Stride+first:][:count] {
					row[lane] = T(scale * value)
				}
				for lane := count; lane < len(row); lane++ {
					row[lane] = 0
				}
			}
		}
	})
}

// store sets y to diag(scales) times the panels.
func (p panels[T]) store(j *job.Job, y dense.Matrix, scales []float64) {
	tall.Each(j, y.Rows, func(_, lo, hi int) {
		for i, block := range p {
			first, count := i*block.Width, min(block.Width, y.Cols-i*block.Width)
			for u := lo; u < hi; u++ {
				scale, row := scales[u], y.Data[u*y.Stride+first:][:count]
				for lane, value := range block.Data[u*block.Width:][:count] {
					row[lane] = scale * float64(value)
				}
			}
		}
	})
}

// apply sets y to the operator times x. In float32, a pass over the edges serves
// twice as many columns.
func (o *Operator) apply(x, y dense.Matrix, rough bool) {
	if rough && x.Cols > lanes.Full[float64]() && floats.Max(o.scales) < float32Scale &&
		floats.Min(o.scales) > 1/float32Scale {
		multiply(o, &o.rough, x, y)
	} else {
		multiply(o, &o.exact, x, y)
	}
}

func multiply[T lanes.Float](o *Operator, space *workspace[T], x, y dense.Matrix) {
	g := o.graph
	in := space.in.covering(x)
	out := space.out.covering(x)
	in.load(o.j, x, o.scales)
	for i := range in {
		g.ForRows(o.j, func(rows *graph.Rows) {
			lanes.Multiply(&lanes.Rows{
				Lo: rows.Lo, Hi: rows.Hi, Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: rows.Weights(), Shift: o.shift,
				Scale: o.scale,
			}, in[i], out[i])
		})
	}
	out.store(o.j, y, o.scales)
}
