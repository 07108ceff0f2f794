package pcg

import (
	"math"

	"specsketch/gokernels/internal/graphs/sampling"
	"specsketch/gokernels/job"
)

// The choice between the diagonal and the factor. Costs are in units of one entry of a product with one vector.
// They are round figures: a wrong one costs time and never accuracy, and bench/solver.py shows how much.
const (
	// Building the factor, and applying it once, for each entry of the graph that is factored.
	factorCost, applyCost = 40, 2
	// The vector updates of one step, for each node.
	nodeCost = 8
	// A pass with a block of up to sixteen vectors, in passes with one.
	blockCost = 2
	// The steps to the default tolerance with the factor.
	typicalSteps = 14
	// The steps with the diagonal, over the root of the condition number: about ln(2/tol)/2 at the default
	// tolerance.
	stepsPerRoot = 10
	// A graph below this mean degree is seldom well connected, and the factor of one with so few entries is free.
	// Both are factored at once.
	sparseDegree, smallEntries = 8, 1 << 12
	// The rate of convergence is judged only after so many steps.
	rateSteps = 6
	// The rough part of a residual goes first, so later steps gain about this many times less than recent ones.
	slowdown = 2
)

// Plan chooses how to solve for the given number of columns: with the factor, or
// with the diagonal for as long as that promises to finish within patience steps.
func (s *System) Plan(j *job.Job, columns int) (factor *Preconditioner, patience float64) {
	g := s.Graph
	n, entries := float64(g.NumNodes()), float64(len(g.Neighbors))
	factored := entries
	if sampling.NeedsSubgraph(g) {
		factored = 2 * sampling.SubgraphEdges * n
	}
	step, passes := s.stepCost(), float64(columns)
	if WidthFor(columns) > 1 {
		passes = blockCost * math.Ceil(passes/16)
	}
	patience = typicalSteps * (1 + applyCost*factored/step)
	built := s.Built.Load()
	if built == nil {
		patience += factorCost * factored / step / max(passes, 1)
	}
	switch {
	case s.diagonalSteps() < patience:
		return nil, 2 * patience
	case built != nil || entries < sparseDegree*n || entries < smallEntries:
		return s.Preconditioner(j), 0
	}
	return nil, patience
}

// stepCost returns that of a step with the diagonal.
func (s *System) stepCost() float64 {
	return float64(len(s.Graph.Neighbors) + nodeCost*s.NumNodes() + 1)
}

// diagonalSteps bounds the steps that the diagonal preconditioner needs, from the
// condition number 2 (degree + shift) / shift.
func (s *System) diagonalSteps() float64 {
	if s.Shift == nil {
		return math.Inf(1)
	}
	ratio := 0.0
	for u, degree := range s.Graph.Degrees {
		if degree > 0 {
			ratio = max(ratio, degree/s.Shift[u])
		}
	}
	return stepsPerRoot * math.Sqrt(1+2*ratio)
}

// TooSlow reports whether, judged by their recent rate, the residuals need more than
// patience further steps to reach tol.
func TooSlow(history []float64, tol, patience float64) bool {
	steps := len(history) - 1
	if steps < rateSteps {
		return false
	}
	rate := math.Log(history[steps/2]/history[steps]) / float64(steps-steps/2)
	return !(rate/slowdown*patience > math.Log(history[steps]/tol)) || float64(steps) > 2*patience
}
