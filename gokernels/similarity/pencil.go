package similarity

import (
	"math"

	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/internal/numeric/lanczos"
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
	// An error of the solves moves an eigenvalue by that share of itself. They get 1/solveShare of the slack,
	// and no more than 1/errorShare of the error found so far, but need not pass coarseSolve for that.
	solveShare, errorShare, coarseSolve = 2.5, 30, 1e-4
	// Graphs of under smallEntries entries are quick anyway, and get the finest solves and a third of the slack.
	smallEntries, finestSolve = 1 << 15, 1e-7
	// A first run allows for eigenvalues up to firstCeiling, and a later one for ceilingGrowth times the error found.
	firstCeiling, ceilingGrowth = 2.0, 8
	// The Ritz values are found at each of the first everyStep steps, and then checksPerOctave times as the
	// steps double, or once the norm shows an invariant subspace.
	everyStep, checksPerOctave, invariantNorm = 64, 16, 1e-9
	// widestPotential bounds x[u]² D[u] over the energy, times n: beyond it, rounding drowns x's differences.
	widestPotential = 1e25
)

// pencil is the eigenproblem A x = θ B x, for A multiplied and B solved. The error
// sought is the largest |θ − 1|, or if inverted the largest |1/θ − 1|.
type pencil struct {
	multiplied, solved *pcg.System
	unit               float64 // A is divided by it
	inverted           bool
	wanted             func(found float64) bool // if set, only such errors are worth proving
	// If set, it stands for A: it sets y to A x, and returns x·y. There is then no other way round.
	streamed func(x, y lanes.Block[float64]) lanes.Values
}

// measure runs Lanczos until no eigenvalue can hide more than slack beyond those found.
func (p pencil) measure(j *job.Job, slack float64) (result Comparison, ok bool) {
	// The solves' errors are relative to the eigenvalues, so a large one calls for a fresh start.
	for ceiling := firstCeiling; ; ceiling = ceilingGrowth * result.Error {
		result, ok = p.lanczos(j, slack, ceiling)
		if !ok || result.Error <= ceiling {
			return result, ok
		}
	}
}

// lanczos is measure, but stops as soon as it finds an error above ceiling.
//
// A random start holds under the share s of its energy in a given eigenvector with probability
// about √(2ns/π) (Kuczyński and Woźniakowski 1992). The Christoffel function bounds the share that
// lies beyond any point, so once that is below s, no eigenvalue lies there but by that chance.
func (p pencil) lanczos(j *job.Job, slack, ceiling float64) (result Comparison, ok bool) {
	n := float64(p.solved.NumNodes())
	needed := 2 / math.Pi * n / (failureRate * failureRate)
	tolerance := max(slack/solveShare/ceiling, finestSolve)
	if len(p.solved.Graph.Neighbors)+len(p.multiplied.Graph.Neighbors) < smallEntries && p.streamed == nil {
		tolerance, slack = finestSolve, slack/3
	}
	it := pcg.NewIteration[float64](p.solved, 1)
	accuracy := func() float64 { return min(tolerance, max(result.Error/errorShare, coarseSolve)) }
	process := lanczos.New(p.operators(j, it, accuracy), p.solved.ContinuousFlow(j))
	norm, ok := process.Normalize()
	if !ok || !it.Resolves(widestPotential/n) {
		return result, false
	}
	if norm == 0 {
		return result, true // B vanishes, and so does A
	}
	for steps := 1; steps < pcg.MostSteps; steps++ {
		process.Step()
		norm, ok = process.Normalize()
		if !ok {
			return result, false
		}
		if steps >= everyStep && steps%(steps/checksPerOctave) != 0 && !(norm < invariantNorm) {
			continue
		}
		low, high := process.Extremes()
		if p.inverted && p.streamed == nil && !(high < invertible && low > 1/invertible) || math.IsNaN(low+high) {
			return result, false
		}
		result = p.bracket(low, high, slack)
		growth := p.growth(&process.Tridiagonal, result.Bound)
		if growth >= needed || result.Error > ceiling {
			return result, true
		}
		if p.wanted != nil && steps >= roughSteps && !p.wanted(result.Error) {
			return Comparison{result.Error, math.Inf(1)}, true
		}
		j.Report("measuring the error", math.Log(growth)/math.Log(needed))
	}
	return result, false
}

// operators returns the pencil's product, and its solve by it to the accuracy of the moment.
func (p pencil) operators(j *job.Job, it *pcg.Iteration[float64], accuracy func() float64) lanczos.Pencil {
	// Vectors that are constant on both graphs' components show no error, and only add rounding.
	var coarser *pcg.System
	if p.solved.Basis != nil || refines(p.multiplied.Components, p.solved.Components) {
		coarser = p.solved
	} else if refines(p.solved.Components, p.multiplied.Components) {
		coarser = p.multiplied
	}
	solve := func(r []float64) ([]float64, float64, bool) {
		if coarser != nil {
			pcg.RemoveNullPart(coarser, pcg.AsBlock(r))
		}
		copy(it.R.Data, r)
		ok := it.SolveInEnergy(j, accuracy(), pcg.MostSteps)
		return it.X.Data, it.Energy[0], ok
	}
	multiply := func(z, y []float64) float64 {
		if p.streamed != nil {
			return it.Copies.Through(j, p.solved, pcg.AsBlock(z), pcg.AsBlock(y), p.streamed)[0]
		}
		return it.Copies.Multiply(j, p.multiplied, pcg.AsBlock(z), pcg.AsBlock(y))[0]
	}
	return lanczos.Pencil{Solve: solve, Multiply: multiply, Scale: p.solved.Scale / p.multiplied.Scale / p.unit}
}

// bracket returns the error that the extreme Ritz values show, and the bound to prove: a tenth
// more, kept between a tenth of the slack and all of it, and above the solves' own error.
func (p pencil) bracket(low, high, slack float64) Comparison {
	low = max(low, 0)
	if p.inverted {
		low, high = 1/high, 1/low
	}
	found := max(high-1, 1-low)
	return Comparison{found, found + max(min(slack, found/10), slack/10, found*coarseSolve)}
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
