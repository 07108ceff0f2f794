package resistance

import (
	"math"
	"slices"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/graphs/multiscale"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/internal/simd/runs"
	"specsketch/gokernels/job"
)

const (
	// Scores need few digits: their solves' relative error is small beside the noise of one batch, √(2/16).
	scoreTolerance = 0.02
	// A float32 solve that needs more steps is held by rounding, and is repeated in float64.
	narrowSteps = 100
	// The most that z[u]² D[u] may be in each type. Times the squared rounding unit, both leave the differences
	// between neighbours two digits.
	narrowRange, wideRange = 1e9, 1e27
	// The share of one narrow cut's energy that a solve may leave.
	cutShare = 0.2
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
	system  *pcg.System
	key     random.Key
	groups  *multiscale.Basis // if not nil, the vectors hold the potentials of its copies
	batches []batch
	plain   *runs.Embedding // the same, in the usual case of one float32 batch and no groups
}

// batch holds batchSize vectors z: in float32, or in float64 if they need it.
type batch struct {
	narrow []lanes.Block[float32]
	wide   []lanes.Block[float64]
}

// Project draws the given number of vectors, rounded up to a multiple of 16.
func Project(j *job.Job, g *graph.Graph, ridge float64, vectors int, key random.Key) (*Projection, error) {
	return ProjectSystem(j, pcg.WithRidge(j, g, ridge), vectors, key)
}

// ProjectSystem is Project for a system whose factor other work shares.
func ProjectSystem(j *job.Job, s *pcg.System, vectors int, key random.Key) (*Projection, error) {
	p := newProjection(j, s, key)
	err := p.draw(j, 0, (vectors+batchSize-1)/batchSize, scoreTolerance)
	if err == nil && len(p.batches) == 1 && len(p.batches[0].narrow) == 1 && p.groups == nil {
		p.plain = &runs.Embedding{Z: p.batches[0].narrow[0].Data, Inverses: p.system.InverseDegree, Scale: p.system.Scale,
			Share: 1.0 / batchSize}
	}
	return p, err
}

// newProjection returns one that has no vectors yet.
func newProjection(j *job.Job, s *pcg.System, key random.Key) *Projection {
	p := &Projection{system: s.Conditioned(j), key: key}
	if p.system.HasGroups() {
		p.groups = p.system.Basis
	}
	return p
}

// draw replaces the batches by those numbered [first, first+count).
func (p *Projection) draw(j *job.Job, first, count int, tolerance float64) error {
	s := p.system
	if err := job.Fits(64*float64(s.NumNodes())*float64(count+4*min(count, j.Threads())),
		"estimating resistances"); err != nil {
		return err
	}
	if first == 0 {
		j.Report("estimating resistances", 0)
	}
	p.batches = make([]batch, count)
	// Factoring a sample is serial, and the first steps on a dense graph do not need it.
	tasks := 1
	if sampling.NeedsSubgraph(s.Graph) && s.Built.Load() == nil {
		tasks = 2
	} else {
		s.Preconditioner(j)
	}
	return j.Try(tasks, 1, func(_, task, _ int) error {
		if task == 1 {
			s.Preconditioner(j)
			return nil
		}
		return j.Try(count, 1, func(_, i, _ int) error { return p.batches[i].solve(j, s, p.key.Sub(first+i), tolerance) })
	})
}

func (b *batch) solve(j *job.Job, s *pcg.System, key random.Key, tolerance float64) error {
	if z, ok := potentials[float32](j, s, key, tolerance, narrowSteps, narrowRange); ok {
		b.narrow = []lanes.Block[float32]{z}
		return nil
	}
	for half := range 2 {
		z, ok := potentials[float64](j, s, key.Sub(half), tolerance, pcg.MostSteps, wideRange)
		if !ok {
			return pcg.ErrStalled("the resistances")
		}
		b.wide = append(b.wide, z)
	}
	return nil
}

// potentials returns one block of vectors z. It fails if some z[u]² D[u] passes limit,
// as T then cannot hold the differences, about D[u]^-½, between u and its neighbours.
func potentials[T lanes.Float](j *job.Job, s *pcg.System, key random.Key, tolerance float64, steps int,
	limit float64) (lanes.Block[T], bool) {
	width := lanes.Full[T]()
	if width == batchSize && slices.Max(s.InverseDiagonal) > limit*limit { // beyond float32's range
		return lanes.Block[T]{}, false
	}
	it := pcg.NewIteration[T](s, width)
	b := pcg.SignFlows(j, s, key, it.R)
	if s.Shift != nil {
		pcg.RemoveNullPart(s, it.R) // the mean only adds a constant to z, large for a small ridge
	}
	it.JacobiPhase(j, tolerance/100, pcg.UsualGain)
	// One narrow cut holds 1/n of the energy, and a subgraph's factor may understate that by its stretch.
	if stretch := s.Preconditioner(j).Stretch; stretch > 1 {
		tolerance = min(tolerance, math.Sqrt(cutShare/stretch/float64(s.NumNodes())))
	}
	if !it.FactorPhase(j, tolerance, steps) {
		return b, false
	}
	err := j.Try(s.NumNodes(), pcg.NodeGrain(width), func(_, lo, hi int) error {
		for u := lo; u < hi; u++ {
			x, inverse := it.X.Row(u), s.InverseDiagonal[u]
			if size := float64(x[0])*float64(x[0]) + float64(x[1])*float64(x[1]); !(size <= limit*inverse) {
				return pcg.ErrStalled("")
			}
			lanes.Subtract(x, T(s.InverseDegree[u]), b.Row(u))
			if s.HasGroups() && s.Basis.Anchor[u] != multiscale.Ground {
				anchor := s.Basis.Anchor[u]
				lanes.Subtract(x, T(-s.InverseDegree[anchor]), b.Row(int(anchor)))
			}
		}
		return nil
	})
	return it.Copies.Expand(j, s, it.X), err == nil
}

// addDistances adds (z[u] − z[v])² over the vectors to sums, for each of the others v.
func (p *Projection) addDistances(u int, others []int32, sums []float64) {
	for _, batch := range p.batches {
		multiscale.AddDistances(p.groups, batch.narrow, u, others, sums)
		multiscale.AddDistances(p.groups, batch.wide, u, others, sums)
	}
}

// localTerm returns the exact term of an edge's resistance in the scaled matrix.
func localTerm(s *pcg.System, u int, v int32, weight float64) float64 {
	a, b := s.InverseDegree[u], s.InverseDegree[v]
	return a + b - 2*(weight*s.Scale*a)*b
}

// Leverages sets out[k] to an unbiased estimate of weight times resistance, for the
// edge from u to neighbors[k]. The true values are at most 1.
func (p *Projection) Leverages(u int, neighbors []int32, weights, out []float64) {
	if p.plain != nil {
		p.plain.Leverages(out, u, neighbors, weights)
		return
	}
	out = out[:len(neighbors)]
	clear(out)
	p.addDistances(u, neighbors, out)
	s, share := p.system, 1/float64(batchSize*len(p.batches))
	for k, v := range neighbors {
		out[k] = weights[k] * s.Scale * (localTerm(s, u, v, weights[k]) + share*out[k])
	}
}
