package laplacian

import (
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/internal/multiscale"
	"specsketch/gokernels/job"
)

// operator is scale (L + diag(shift)); shift may be nil.
type operator struct {
	graph *graph.Graph
	shift []float64
	scale float64
}

func (o operator) diagonal() []float64 {
	entries := job.Make[float64](o.graph.NumNodes())
	for u, degree := range o.graph.Degrees {
		entries[u] = degree * o.scale
	}
	for u, shift := range o.shift {
		entries[u] += shift * o.scale
	}
	return entries
}

// forRows calls body in parallel on chunks of rows, and sums what it returns.
func (o operator) forRows(j *job.Job, body func(rows *lanes.Rows) lanes.Values) lanes.Values {
	g, shares := o.graph, make([]lanes.Values, o.graph.NumChunks())
	g.ForRows(j, func(rows *graph.Rows) {
		shares[rows.Chunk] = body(&lanes.Rows{
			Lo: rows.Lo, Hi: rows.Hi, Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: rows.Weights(), Shift: o.shift, Scale: o.scale,
		})
	})
	return total(shares)
}

func total(shares []lanes.Values) (sum lanes.Values) {
	for _, share := range shares {
		sum.Add(share)
	}
	return sum
}

// multiply sets y to the operator times x, and returns x·y.
func multiply[T lanes.Float](j *job.Job, o operator, x, y lanes.Block[T]) lanes.Values {
	return o.forRows(j, func(rows *lanes.Rows) lanes.Values { return lanes.Multiply(rows, x, y) })
}

// copies is the room for the potentials and flows of a basis's copies.
type copies[T lanes.Float] struct{ potentials, flows lanes.Block[T] }

// multiply sets y to the solver's scaled matrix times x, in its coordinates, and returns x·y.
func (c *copies[T]) multiply(j *job.Job, s *Solver, x, y lanes.Block[T]) lanes.Values {
	return c.through(j, s, x, y, func(x, y lanes.Block[T]) lanes.Values { return multiply(j, s.rows, x, y) })
}

// through is multiply for any product that takes the copies' potentials to their flows.
func (c *copies[T]) through(j *job.Job, s *Solver, x, y lanes.Block[T], product func(x, y lanes.Block[T]) lanes.Values) lanes.Values {
	if !s.hasGroups() {
		return product(x, y)
	}
	if c.flows.Data == nil {
		c.flows = lanes.New[T](s.basis.NumCopies(), x.Width)
	}
	energy := product(c.expand(j, s, x), c.flows)
	multiscale.Restrict(j, s.basis, c.flows, y)
	return energy
}

// expand returns the potentials of the copies, valid until the next call.
func (c *copies[T]) expand(j *job.Job, s *Solver, x lanes.Block[T]) lanes.Block[T] {
	if !s.hasGroups() {
		return x
	}
	if c.potentials.Data == nil {
		c.potentials = lanes.New[T](s.basis.NumCopies(), x.Width)
	}
	multiscale.Expand(j, s.basis, x, c.potentials)
	return c.potentials
}
