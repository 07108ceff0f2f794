package laplacian

import (
	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// solveInEnergy solves for the right-hand sides in r, to the given relative error in
// the matrix's norm, and reports whether it got there within the given steps.
func (it *iteration[T]) solveInEnergy(j *job.Job, tolerance float64, steps int) bool {
	it.smooth(j, tolerance)
	return it.finish(j, tolerance, steps)
}

// smooth starts from x = 0. On a dense graph the diagonal gains more in a step than the
// factor does, at first, so it steps with that for as long as the gain is large.
func (it *iteration[T]) smooth(j *job.Job, tolerance float64) {
	clear(it.x.Data)
	it.energy, it.factor, it.gained = true, nil, lanes.Values{}
	if g := it.solver.graph; g.NumEdges() < pilotEdges*g.NumNodes() {
		return
	}
	it.start(j)
	for lane, initial := range it.rz {
		it.goal[lane] = initial * tolerance * tolerance / 4
	}
	for gaining := true; gaining && !it.converged() && !it.broken; {
		before := it.rz[0]
		it.step(j)
		gaining = it.rz[0] < before/4
	}
}

// finish goes on with the factor, whose r·z, unlike the diagonal's, sees narrow cuts.
func (it *iteration[T]) finish(j *job.Job, tolerance float64, steps int) bool {
	gained := it.gained
	it.factor = it.solver.preconditioner(j)
	it.start(j)
	it.gained = gained
	for lane, left := range it.rz {
		it.goal[lane] = (gained[lane] + left) * tolerance * tolerance
	}
	for ; !it.converged() && !it.broken && steps > 0; steps-- {
		it.step(j)
	}
	return it.converged()
}

// resolves reports whether rounding x leaves its differences meaningful: whether no node's
// x[u]² D[u] is more than limit times the energy.
func (it *iteration[T]) resolves(limit float64) bool {
	for u, inverse := range it.solver.inverseDiagonal {
		for lane, value := range it.x.Row(u) {
			if !(float64(value)*float64(value) <= limit*inverse*it.gained[lane]) {
				return false
			}
		}
	}
	return true
}
