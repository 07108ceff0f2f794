package graph

import (
	"math"
	"slices"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

const weightRule = "weights are similarities, and must be finite and not negative"

func validWeight(w float64) bool   { return w >= 0 && w <= math.MaxFloat64 }
func invalidWeight(w float64) bool { return !validWeight(w) }

func errWeight(k int, w float64) error {
	return fault.Invalidf("weight[%d] is %v; %s", fault.Index(k), w, weightRule)
}

// roundingShare returns the share of a node's heaviest edge up to which a negative weight
// there is a rounded zero, as a right angle's cotangent is.
func roundingShare(singlePrecision bool) float64 {
	if singlePrecision {
		return 1e-6
	}
	return 1e-12
}

// roundingLevel returns the size up to which a negative entry of row u counts as zero.
func (c *compressed) roundingLevel(u int, values []float64) float64 {
	heaviest := 0.0
	for k, w := range values {
		if int(c.indices[c.offsets[u]+k]) != u && validWeight(w) {
			heaviest = max(heaviest, w)
		}
	}
	return heaviest * roundingShare(c.singlePrecision)
}

// ZeroRoundingErrors replaces the weights by a copy in which those that
// are negative by rounding, as seen from both ends, are 0. It returns the position of the
// first weight that is still invalid, or -1.
func (e *Edges) ZeroRoundingErrors(singlePrecision bool) int {
	if !slices.ContainsFunc(e.W, invalidWeight) {
		return -1
	}
	heaviest := job.Make[float64](int(max(slices.Max(e.U), slices.Max(e.V))) + 1)
	for k, w := range e.W {
		if u, v := e.U[k], e.V[k]; u != v && validWeight(w) {
			heaviest[u], heaviest[v] = max(heaviest[u], w), max(heaviest[v], w)
		}
	}
	e.W = append(job.Grow([]float64{}, len(e.W)), e.W...)
	for k, w := range e.W {
		if w < 0 && -w <= roundingShare(singlePrecision)*min(heaviest[e.U[k]], heaviest[e.V[k]]) {
			e.W[k] = 0
		}
	}
	return slices.IndexFunc(e.W, invalidWeight)
}
