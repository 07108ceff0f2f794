package laplacian

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/internal/multiscale"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// batchSize is the number of random vectors that are solved for together.
const batchSize = 16

// Projection estimates the ridge resistances of a graph's edges from random vectors.
//
// With M = L + ridge I = D − A and b of covariance M, M⁻¹b has covariance M⁻¹, and its
// squared differences are unbiased for the resistances (Spielman and Srivastava 2011).
// Here D⁻¹b is a control variate: z = M⁻¹b − D⁻¹b has covariance M⁻¹ − D⁻¹ − D⁻¹AD⁻¹, so
//
//	R(u, v) = 1/D[u] + 1/D[v] − 2w/(D[u] D[v]) + E (z[u] − z[v])²,
//
// and only the last term, small for a well-connected edge, is left to chance.
type Projection struct {
	solver  *Solver
	key     random.Key
	groups  *multiscale.Basis // if not nil, the vectors hold the potentials of its copies
	batches []batch
}

// batch holds batchSize vectors z: in float32, or in float64 if they need it.
type batch struct {
	narrow []lanes.Block[float32]
	wide   []lanes.Block[float64]
}

// Project draws the given number of vectors, rounded up to a multiple of 16.
func Project(j *job.Job, g *graph.Graph, ridge float64, vectors int, key random.Key) (*Projection, error) {
	return NewReference(j, g, ridge).Project(j, vectors, key)
}

// Project is the function Project for the reference's graph and ridge.
func (r *Reference) Project(j *job.Job, vectors int, key random.Key) (*Projection, error) {
	p := r.projection(j, key)
	return p, p.draw(j, 0, (vectors+batchSize-1)/batchSize, 0.02)
}

// projection returns one that has no vectors yet.
func (r *Reference) projection(j *job.Job, key random.Key) *Projection {
	p := &Projection{solver: r.solver.conditioned(j), key: key}
	if p.solver.hasGroups() {
		p.groups = p.solver.basis
	}
	return p
}

// draw replaces the batches by those numbered [first, first+count).
func (p *Projection) draw(j *job.Job, first, count int, tolerance float64) error {
	s := p.solver
	if err := job.Fits(64*float64(s.NumNodes())*float64(count+4*min(count, j.Threads())), "estimating resistances"); err != nil {
		return err
	}
	if first == 0 {
		j.Report("estimating resistances", 0)
	}
	p.batches = make([]batch, count)
	// Factoring a sample is serial, and the first steps on a dense graph do not need it.
	tasks := 1
	if needsPilot(s.graph) && s.built.Load() == nil {
		tasks = 2
	} else {
		s.preconditioner(j)
	}
	return j.Try(tasks, 1, func(_, task, _ int) error {
		if task == 1 {
			s.preconditioner(j)
			return nil
		}
		return j.Try(count, 1, func(_, i, _ int) error { return p.batches[i].solve(j, s, p.key.Sub(first+i), tolerance) })
	})
}

func (b *batch) solve(j *job.Job, s *Solver, key random.Key, tolerance float64) error {
	if z, ok := potentials[float32](j, s, key, tolerance, 100, 1e9); ok {
		b.narrow = []lanes.Block[float32]{z}
		return nil
	}
	for half := range 2 {
		z, ok := potentials[float64](j, s, key.Sub(half), tolerance, mostSteps, 1e27)
		if !ok {
			return errStalled("the resistances")
		}
		b.wide = append(b.wide, z)
	}
	return nil
}

func errStalled(what string) error {
	return fault.New(fault.NotConverged, "%s did not converge; a ridge may help, and please report this graph", what)
}

// potentials returns one block of vectors z. It fails if some z[u]² D[u] passes limit,
// as T then cannot hold the differences, about D[u]^-½, between u and its neighbours.
func potentials[T lanes.Float](j *job.Job, s *Solver, key random.Key, tolerance float64, steps int, limit float64) (lanes.Block[T], bool) {
	width := lanes.Full[T]()
	if width == batchSize && slices.Max(s.inverseDiagonal) > limit*limit { // beyond float32's range
		return lanes.Block[T]{}, false
	}
	it := newIteration[T](s, width)
	b := randomFlows(j, s, key, it.r)
	if s.shift != nil {
		balance(s, it.r) // the mean only adds a constant to z, large for a small ridge
	}
	it.smooth(j, tolerance/100)
	// One narrow cut holds 1/n of the energy, and a pilot may understate that by its stretch.
	if stretch := s.preconditioner(j).stretch; stretch > 1 {
		tolerance = min(tolerance, math.Sqrt(0.2/stretch/float64(s.NumNodes())))
	}
	if !it.finish(j, tolerance, steps) {
		return b, false
	}
	err := j.Try(s.NumNodes(), nodeGrain(width), func(_, lo, hi int) error {
		for u := lo; u < hi; u++ {
			x, inverse := it.x.Row(u), s.inverseDiagonal[u]
			if size := float64(x[0])*float64(x[0]) + float64(x[1])*float64(x[1]); !(size <= limit*inverse) {
				return errStalled("")
			}
			lanes.Subtract(x, T(s.inverseDegree[u]), b.Row(u))
			if s.hasGroups() && s.basis.Anchor[u] != multiscale.Ground {
				anchor := s.basis.Anchor[u]
				lanes.Subtract(x, T(-s.inverseDegree[anchor]), b.Row(int(anchor)))
			}
		}
		return nil
	})
	return it.copies.expand(j, s, it.x), err == nil
}

// randomFlows sets r to vectors whose covariance is the scaled matrix, and returns
// them as flows into the nodes.
func randomFlows[T lanes.Float](j *job.Job, s *Solver, key random.Key, r lanes.Block[T]) lanes.Block[T] {
	flows := lanes.New[T](s.rows.graph.NumNodes(), r.Width)
	s.rows.forRows(j, func(rows *lanes.Rows) (none lanes.Values) {
		lanes.RandomFlows(rows, key, flows)
		if !s.hasGroups() {
			copy(r.Data[rows.Lo*r.Width:], flows.Data[rows.Lo*r.Width:rows.Hi*r.Width])
		}
		return none
	})
	if !s.hasGroups() {
		return flows
	}
	nodes := lanes.New[T](s.NumNodes(), r.Width)
	multiscale.NodeFlows(s.basis, flows, nodes)
	multiscale.Restrict(j, s.basis, flows, r)
	return nodes
}

// addDistances adds (z[u] − z[v])² over the vectors to sums, for each of the others v.
func (p *Projection) addDistances(u int, others []int32, sums []float64) {
	for _, batch := range p.batches {
		multiscale.AddDistances(p.groups, batch.narrow, u, others, sums)
		multiscale.AddDistances(p.groups, batch.wide, u, others, sums)
	}
}

// local returns the exact term of an edge's resistance in the scaled matrix.
func (s *Solver) local(u int, v int32, weight float64) float64 {
	a, b := s.inverseDegree[u], s.inverseDegree[v]
	return a + b - 2*(weight*s.scale*a)*b
}

// Leverages sets out[k] to an unbiased estimate of weight times resistance, for the
// edge from u to neighbors[k]. The true values are at most 1.
func (p *Projection) Leverages(u int, neighbors []int32, weights, out []float64) {
	out = out[:len(neighbors)]
	clear(out)
	p.addDistances(u, neighbors, out)
	s, share := p.solver, 1/float64(batchSize*len(p.batches))
	for k, v := range neighbors {
		out[k] = weights[k] * s.scale * (s.local(u, v, weights[k]) + share*out[k])
	}
}
