package laplacian

import (
	"slices"

	"specsketch/gokernels/internal/lanes"
	"specsketch/gokernels/job"
)

// coarse adds the exact solve for the constant vector to the diagonal preconditioner.
// Where a few nodes carry the shift, as labels do, that vector's tiny eigenvalue would
// stall conjugate gradients for a while. It covers the largest such component.
type coarse struct {
	component int32
	energy    float64 // 1ᵀM1, for the scaled matrix; 0 if there is no such component
}

func newCoarse(s *Solver) (c coarse) {
	if !slices.Contains(s.level, -1) {
		return c
	}
	largest := 0
	for component, size := range s.components.Size {
		if s.level[component] < 0 && size > largest {
			c.component, largest = int32(component), size
		}
	}
	volume := 0.0
	for u, component := range s.components.Label {
		if component == c.component {
			c.energy += s.shift[u] * s.scale
			volume += s.graph.Degrees[u] * s.scale
		}
	}
	// A large shift needs no help, and a tiny one would amplify rounding.
	if !(c.energy < 0.1*volume && c.energy > 1e-12*volume) {
		return coarse{}
	}
	return c
}

// addCoarse adds the correction for the residual r to z, and to r·z.
func (it *iteration[T]) addCoarse(j *job.Job) {
	c, labels, width := it.solver.coarse, it.solver.components.Label, it.x.Width
	if c.energy == 0 {
		return
	}
	grain := nodeGrain(width)
	shares := make([]lanes.Values, len(labels)/grain+1)
	j.For(len(labels), grain, func(_, lo, hi int) {
		var sum lanes.Values
		for u := lo; u < hi; u++ {
			if labels[u] == c.component {
				for lane, value := range it.r.Data[u*width:][:width] {
					sum[lane&15] += float64(value)
				}
			}
		}
		shares[lo/grain] = sum
	})
	levels := total(shares)
	for lane, sum := range levels {
		levels[lane] = sum / c.energy
		it.rz[lane] += sum * levels[lane]
	}
	j.For(len(labels), grain, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			if labels[u] == c.component {
				for lane, z := 0, it.q.Data[u*width:][:width]; lane < len(z); lane++ {
					z[lane] += T(levels[lane&15])
				}
			}
		}
	})
}
