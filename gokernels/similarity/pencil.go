package similarity

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// An inverted pencil's eigenvalues must lie within this factor of 1. Further out, an error of a
	// solve in the least of them grows too much on inversion.
	invertible = 12.0
	// failureRate is the share of start vectors for which a Bound may be false. The steps grow as its logarithm.
	failureRate = 1e-3
	// After roughSteps the extreme Ritz values are near enough to steer a search, though they prove nothing.
	roughSteps = 12
	// An error of the solves moves an eigenvalue by that share of its distance from 1. They get 1/solveShare
	// of the slack, and are never coarser than coarsestSolve. A bound is at least leastMargin above its error.
	solveShare, coarsestSolve, leastMargin = 2.5, 1.0 / 30, 1e-4
	// Graphs of under smallEntries entries are quick anyway, and get the finest solves and a third of the slack.
	smallEntries, finestSolve = 1 << 15, 1e-7
	// A first run allows for lawMargin times the error of a good sample, up to firstCeiling. A later one
	// allows for ceilingGrowth times the error found.
	lawMargin, firstCeiling, ceilingGrowth = 1.15, 2.0, 4
	// The Ritz values are found at each of the first everyStep steps, and then checksPerOctave times as the
	// steps double, or once the norm shows an invariant subspace.
	everyStep, checksPerOctave, invariantNorm = 64, 16, 1e-9
	// The most that x[u]² D[u] may be over the energy, times n, in float64 and in float32.
	widePotential, narrowPotential = 1e25, 1e8
	// float32 serves graphs of manyEntries, at a slack from narrowSlack on. A solve that needs more than
	// narrowSteps there is held by rounding.
	manyEntries, narrowSlack, narrowSteps = 1 << 18, 1e-3, 60
)

// pencil is the eigenproblem A x = θ B x, for A multiplied and B solved. The error
// sought is the largest |θ − 1|, or if inverted the largest |1/θ − 1|.
type pencil struct {
	multiplied, solved *pcg.System
	unit               float64 // A is divided by it
	inverted           bool
	Goal
	// If set, it stands for A: it sets y to A x, and returns x·y. There is then no other way round.
	streamed func(x, y lanes.Block[float64]) lanes.Values
}

// measure runs Lanczos until no eigenvalue can hide more than slack beyond those found. A large
// graph takes sixteen starts at once in float32, which halves the steps for little more work in each.
func (p pencil) measure(j *job.Job) (Comparison, bool) {
	entries := len(p.solved.Graph.Neighbors) + len(p.multiplied.Graph.Neighbors)
	if p.streamed == nil && p.solved.Basis == nil && p.unit == 1 && entries >= manyEntries && p.Slack >= narrowSlack {
		if result, ok := measureIn[float32](j, p); ok {
			return result, true
		}
	}
	return measureIn[float64](j, p)
}

func measureIn[T lanes.Float](j *job.Job, p pencil) (result Comparison, ok bool) {
	// The solves' errors grow with the error, so one that is larger than was allowed for calls for a fresh start.
	sparser := p.solved.Graph
	if p.streamed == nil && p.multiplied.Graph.NumEdges() < sparser.NumEdges() {
		sparser = p.multiplied.Graph
	}
	// An error e may be that of the eigenvalue 1/(1 − e).
	typical := lawMargin * math.Sqrt(LawFactor*float64(sparser.NumNodes())/float64(sparser.NumEdges()+1))
	for ceiling := typical / max(1-typical, typical/firstCeiling); ; {
		if result, ceiling, ok = iterate[T](j, p, ceiling); ceiling == 0 {
			return result, ok
		}
	}
}

// start is random vectors, with the limits that go with their type.
type start[T lanes.Float] struct {
	flows lanes.Block[T]
	// In some lane, any given eigenvector holds at least this share of a unit's energy, but at failureRate.
	leastShare             float64
	roughSteps, solveSteps int
	widestPotential        float64 // of x[u]² D[u] over the energy: beyond it, rounding drowns x's differences
}

// newStart returns one vector in float64, or sixteen in float32. Their covariance is the solved matrix,
// so their part along any eigenvector has the variance 1.
//
// One continuous flow's part is below √s with probability about √(2s/π) (Kuczyński and Woźniakowski
// 1992). A flow of signs has a part of at least 1/√3 with probability 3/8 or more (Hollom and Portier
// 2023), so all of sixteen fall short with probability under (5/8)^16, which is 0.0006.
func newStart[T lanes.Float](j *job.Job, s *pcg.System) start[T] {
	n := float64(s.NumNodes())
	if lanes.Full[T]() == 16 {
		flows := lanes.New[T](s.NumNodes(), 16)
		pcg.SetSignFlows(j, s.Operator, random.New(j.Seed(), "lanczos"), flows)
		return start[T]{flows, 1.0 / 3, roughSteps / 2, narrowSteps, narrowPotential / n}
	}
	flows := any(pcg.AsBlock(s.ContinuousFlow(j))).(lanes.Block[T])
	return start[T]{flows, math.Pi / 2 * failureRate * failureRate, roughSteps, pcg.MostSteps, widePotential / n}
}

// iterate is measureIn with solves that suit errors, and distances of eigenvalues from 1, up to ceiling.
// If it finds a greater one, it returns the ceiling with which to start again; otherwise that is 0.
//
// The Christoffel function bounds the share of a start's energy that lies beyond any point. Once that
// is too little for an eigenvector in every lane, none lies there.
func iterate[T lanes.Float](j *job.Job, p pencil, ceiling float64) (result Comparison, again float64, ok bool) {
	// Inversion magnifies an error by 1 + ceiling.
	tolerance := min(max(p.Slack/solveShare/ceiling/min(1+ceiling, firstCeiling), finestSolve), coarsestSolve)
	if len(p.solved.Graph.Neighbors)+len(p.multiplied.Graph.Neighbors) < smallEntries && p.streamed == nil {
		tolerance, p.Slack = finestSolve, p.Slack/3
	}
	from := newStart[T](j, p.solved)
	it := pcg.NewIteration[T](p.solved, from.flows.Width)
	solve := func() bool { return it.SolveInEnergy(j, tolerance, from.solveSteps) }
	process := lanczos.New(j, operators(j, p, it, solve), from.flows)
	norms, ok := process.Normalize()
	if !ok || !it.Resolves(from.widestPotential) {
		return result, 0, false
	}
	if slices.Max(norms) == 0 {
		return result, 0, true // B vanishes, and so does A
	}
	needed := math.Pow(slices.Max(norms), 2) / from.leastShare
	for steps := 1; steps < pcg.MostSteps; steps++ {
		process.Step()
		norms, ok = process.Normalize()
		if !ok {
			return result, 0, false
		}
		if steps >= everyStep && steps%(steps/checksPerOctave) != 0 && !(slices.Min(norms) < invariantNorm) {
			continue
		}
		low, high := math.Inf(1), math.Inf(-1)
		for lane := range process.Lanes {
			least, most := process.Lanes[lane].Extremes()
			low, high = min(low, least), max(high, most)
		}
		if p.inverted && p.streamed == nil && !(high < invertible && low > 1/invertible) || math.IsNaN(low+high) {
			return result, 0, false
		}
		result = p.bracket(low, high)
		growth := math.Inf(1)
		for lane := range process.Lanes {
			growth = min(growth, p.growth(&process.Lanes[lane], result.Bound))
		}
		proved, wanted := growth >= needed, p.Wanted == nil || p.Wanted(result.Error)
		switch reach := max(result.Error, high-1); {
		case proved && reach <= ceiling:
			return result, 0, true
		case !wanted && steps >= from.roughSteps:
			return Comparison{result.Error, math.Inf(1)}, 0, true
		case reach > ceiling && (wanted || proved):
			return result, ceilingGrowth * reach, true
		}
		j.Report("measuring the error", math.Log(growth)/math.Log(needed))
	}
	return result, 0, false
}

// operators returns the pencil's product, and its solve, which solveInEnergy does on the iteration.
func operators[T lanes.Float](j *job.Job, p pencil, it *pcg.Iteration[T], solveInEnergy func() bool) lanczos.Pencil[T] {
	// Vectors that are constant on both graphs' components show no error, and only add rounding.
	var coarser *pcg.System
	if p.solved.Basis != nil || refines(p.multiplied.Components, p.solved.Components) {
		coarser = p.solved
	} else if refines(p.solved.Components, p.multiplied.Components) {
		coarser = p.multiplied
	}
	solve := func(r lanes.Block[T]) (lanes.Block[T], lanes.Values, bool) {
		if coarser != nil {
			pcg.RemoveNullPart(coarser, r)
		}
		copy(it.R.Data, r.Data)
		ok := solveInEnergy()
		return it.X, it.Energy, ok
	}
	scale := p.solved.Scale / p.multiplied.Scale / p.unit
	multiply := func(z, y lanes.Block[T]) (dot lanes.Values) {
		if p.streamed != nil {
			dot = it.Copies.Through(j, p.solved, z, y, any(p.streamed).(func(x, y lanes.Block[T]) lanes.Values))
		} else {
			dot = it.Copies.Multiply(j, p.multiplied, z, y)
		}
		// With the solve's residual r − Bz the image is r + (A − B)z, in which z's error counts only through
		// the small A − B. The solve's energy is z·Bz + 2 z·(r − Bz), and the same is added here.
		if p.unit == 1 {
			dot.Add(addResidual(j, y, it.R, z, 1/scale))
		}
		return dot
	}
	return lanczos.Pencil[T]{Solve: solve, Multiply: multiply, Scale: scale}
}

// addResidual adds factor × residual to y, and returns twice that term's product with z.
func addResidual[T lanes.Float](j *job.Job, y, residual, z lanes.Block[T], factor float64) lanes.Values {
	const grain = 1 << 15
	shares, mask := make([]lanes.Values, len(y.Data)/grain+1), (y.Width-1)&15
	j.For(len(y.Data), grain, func(_, lo, hi int) {
		var sums lanes.Values
		images, solved := y.Data[lo:hi], z.Data[lo:hi]
		for at, value := range residual.Data[lo:hi] {
			term := factor * float64(value)
			images[at] += T(term)
			sums[at&mask] += 2 * term * float64(solved[at])
		}
		shares[lo/grain] = sums
	})
	return pcg.Total(shares)
}

// bracket returns the error that the extreme Ritz values show, and the bound to prove: a tenth
// more, kept between a tenth of the slack and all of it, and above the solves' own error.
func (p pencil) bracket(low, high float64) Comparison {
	low = max(low, 0)
	if p.inverted {
		low, high = 1/high, 1/low
	}
	found := max(high-1, 1-low)
	bound := found + max(min(p.Slack, found/10), p.Slack/10, found*leastMargin)
	if p.Limit >= found+p.Slack/4 {
		bound = min(bound, p.Limit)
	}
	return Comparison{found, bound}
}

// growth returns the reciprocal of the most energy that the start vector can have in
// eigenvalues whose error is beyond bound.
func (p pencil) growth(t *lanczos.Tridiagonal, bound float64) float64 {
	low, high := 1-bound, 1+bound
	if p.inverted {
		low, high = 1/low, 1/high
	}
	if bound >= 1 { // no eigenvalue is negative
		return t.Christoffel(high)
	}
	return min(t.Christoffel(low), t.Christoffel(high))
}
