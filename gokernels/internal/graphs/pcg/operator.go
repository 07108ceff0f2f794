package pcg

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// Operator is scale (L + diag(shift)); shift may be nil.
type Operator struct {
	Graph *graph.Graph
	Shift []float64
	Scale float64
}

func (o Operator) diagonal() []float64 {
	entries := job.Make[float64](o.Graph.NumNodes())
	for u, degree := range o.Graph.Degrees {
		entries[u] = degree * o.Scale
	}
	for u, shift := range o.Shift {
		entries[u] += shift * o.Scale
	}
	return entries
}

// forRows calls body in parallel on chunks of rows, and sums what it returns.
func (o Operator) forRows(j *job.Job, body func(rows *lanes.Rows) lanes.Values) lanes.Values {
	g := o.Graph
	shares := make([]lanes.Values, o.Graph.NumChunks())
	g.ForRows(j, func(rows *graph.Rows) {
		shares[rows.Chunk] = body(&lanes.Rows{
			Lo: rows.Lo, Hi: rows.Hi, Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: rows.Weights(), Shift: o.Shift,
			Scale: o.Scale,
		})
	})
	return Total(shares)
}

// Total adds up the shares of chunks, in order.
func Total(shares []lanes.Values) (sum lanes.Values) {
	for _, share := range shares {
		sum.Add(share)
	}
	return sum
}

// Multiply sets y to the operator times x, and returns x·y.
func Multiply[T lanes.Float](j *job.Job, o Operator, x, y lanes.Block[T]) lanes.Values {
	return o.forRows(j, func(rows *lanes.Rows) lanes.Values { return lanes.Multiply(rows, x, y) })
}

// Copies is the room for the potentials and flows of a basis's copies.
type Copies[T lanes.Float] struct{ potentials, flows lanes.Block[T] }

// Multiply sets y to the solver's scaled matrix times x, in its coordinates, and returns x·y.
func (c *Copies[T]) Multiply(j *job.Job, s *System, x, y lanes.Block[T]) lanes.Values {
	return c.Through(j, s, x, y, func(x, y lanes.Block[T]) lanes.Values { return Multiply(j, s.Operator, x, y) })
}

// Through is multiply for any product that takes the copies' potentials to their flows.
func (c *Copies[T]) Through(j *job.Job, s *System, x, y lanes.Block[T],
	product func(x, y lanes.Block[T]) lanes.Values) lanes.Values {
	if !s.HasGroups() {
		return product(x, y)
	}
	if c.flows.Data == nil {
		c.flows = lanes.New[T](s.Basis.NumCopies(), x.Width)
	}
	energy := product(c.Expand(j, s, x), c.flows)
	multiscale.Restrict(j, s.Basis, c.flows, y)
	return energy
}

// Expand returns the potentials of the copies, valid until the next call.
func (c *Copies[T]) Expand(j *job.Job, s *System, x lanes.Block[T]) lanes.Block[T] {
	if !s.HasGroups() {
		return x
	}
	if c.potentials.Data == nil {
		c.potentials = lanes.New[T](s.Basis.NumCopies(), x.Width)
	}
	multiscale.Expand(j, s.Basis, x, c.potentials)
	return c.potentials
}
