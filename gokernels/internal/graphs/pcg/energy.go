package pcg

import (
	"math"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// A step with the factor divides r·z by about factorGain. An entry of the factor costs as much as
	// substitutionCost of a product's, as it is read twice and on one thread.
	factorGain, substitutionCost = 10, 4
	// UsualGain is the least gain that pays for a step with the diagonal, if the factor's size is not known.
	UsualGain = 4
)

// SolveInEnergy solves for the right-hand sides in r, to the given relative error in
// the matrix's norm, and reports whether it got there within the given steps.
func (it *Iteration[T]) SolveInEnergy(j *job.Job, tolerance float64, steps int) bool {
	// A step with the diagonal is worth taking if it gains as much for its cost.
	step := it.System.stepCost()
	share := step / (step + substitutionCost*float64(it.System.Preconditioner(j).NumEntries()))
	it.JacobiPhase(j, tolerance, math.Pow(factorGain, share))
	return it.FactorPhase(j, tolerance, steps)
}

// JacobiPhase starts from x = 0. On a dense graph the diagonal gains more in a step than the
// factor does, at first, so it steps with that for as long as each step divides r·z by gain.
func (it *Iteration[T]) JacobiPhase(j *job.Job, tolerance, gain float64) {
	clear(it.X.Data)
	it.InEnergy, it.Factor, it.Energy = true, nil, lanes.Values{}
	if g := it.System.Graph; len(g.Neighbors) < sparseDegree*g.NumNodes() {
		return
	}
	it.Start(j)
	for lane, initial := range it.RZ {
		it.Goal[lane] = initial * tolerance * tolerance / 4
	}
	for gaining := true; gaining && !it.Converged() && !it.BrokeDown; {
		before := it.RZ[0]
		it.Step(j)
		gaining = it.RZ[0] < before/gain
	}
}

// FactorPhase goes on with the factor, whose r·z, unlike the diagonal's, sees narrow cuts.
func (it *Iteration[T]) FactorPhase(j *job.Job, tolerance float64, steps int) bool {
	gained := it.Energy
	it.Factor = it.System.Preconditioner(j)
	it.Start(j)
	it.Energy = gained
	for lane, left := range it.RZ {
		it.Goal[lane] = (gained[lane] + left) * tolerance * tolerance
	}
	for ; !it.Converged() && !it.BrokeDown && steps > 0; steps-- {
		it.Step(j)
	}
	return it.Converged()
}

// Resolves reports whether rounding x leaves its differences meaningful: whether no node's
// x[u]² D[u] is more than limit times the energy.
func (it *Iteration[T]) Resolves(limit float64) bool {
	for u, inverse := range it.System.InverseDiagonal {
		for lane, value := range it.X.Row(u) {
			if !(float64(value)*float64(value) <= limit*inverse*it.Energy[lane]) {
				return false
			}
		}
	}
	return true
}
