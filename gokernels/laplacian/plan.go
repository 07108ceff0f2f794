package laplacian

import (
	"math"

	"specsketch/gokernels/job"
)

// plan chooses how to solve for the given number of columns: with the factor, or
// with the diagonal for as long as that promises to finish within patience steps.
func (s *Solver) plan(j *job.Job, columns int) (factor *preconditioner, patience float64) {
	// Costs are in units of one entry of a product with one vector.
	const factorCost, applyCost, nodeCost, typicalSteps = 200, 4, 8, 22
	g := s.graph
	n, entries := float64(g.NumNodes()), float64(len(g.Neighbors))
	factored := entries
	if needsPilot(g) {
		factored = 2 * pilotEdges * n
	}
	step, passes := entries+nodeCost*n+1, float64(columns)
	if widthFor(columns) > 1 {
		passes = 3 * math.Ceil(passes/8)
	}
	patience = typicalSteps * (1 + applyCost*factored/step)
	built := s.built.Load()
	if built == nil {
		patience += factorCost * factored / step / max(passes, 1)
	}
	switch {
	case s.diagonalSteps() < patience:
		return nil, 2 * patience
	case built != nil || entries < 8*n || entries < 1<<12:
		// Sparse graphs are seldom well connected, and a small one's factor is free.
		return s.preconditioner(j), 0
	}
	return nil, patience
}

// diagonalSteps bounds the steps that the diagonal preconditioner needs, from the
// condition number 2 (degree + shift) / shift.
func (s *Solver) diagonalSteps() float64 {
	if s.shift == nil {
		return math.Inf(1)
	}
	ratio := 0.0
	for u, degree := range s.graph.Degrees {
		if degree > 0 {
			ratio = max(ratio, degree/s.shift[u])
		}
	}
	return 10 * math.Sqrt(1+2*ratio)
}

// outlasts reports whether, at their recent rate, the residuals need more than
// patience further steps to reach tol.
func outlasts(history []float64, tol, patience float64) bool {
	steps := len(history) - 1
	if steps < 8 {
		return false
	}
	rate := math.Log(history[steps/2]/history[steps]) / float64(steps-steps/2)
	return !(rate*patience > math.Log(history[steps]/tol)) || float64(steps) > 2*patience
}
