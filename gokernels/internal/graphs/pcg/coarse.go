package pcg

import (
	"slices"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

const (
	// The shift's share of the volume lies between these: a larger one needs no help, and a smaller one would
	// amplify rounding.
	largeShift, tinyShift = 0.1, 1e-12
)

// coarse adds the exact solve for the constant vector to the diagonal preconditioner.
// Where a few nodes carry the shift, as labels do, that vector's tiny eigenvalue would
// stall conjugate gradients for a while. It covers the largest such component.
type coarse struct {
	component int32
	energy    float64 // 1ᵀM1, for the scaled matrix; 0 if there is no such component
}

func newCoarse(s *System) (c coarse) {
	if !slices.Contains(s.ComponentShift, -1) {
		return c
	}
	largest := 0
	for component, size := range s.Components.Size {
		if s.ComponentShift[component] < 0 && size > largest {
			c.component, largest = int32(component), size
		}
	}
	volume := 0.0
	for u, component := range s.Components.Label {
		if component == c.component {
			c.energy += s.Shift[u] * s.Scale
			volume += s.Graph.Degrees[u] * s.Scale
		}
	}
	if !(c.energy < largeShift*volume && c.energy > tinyShift*volume) {
		return coarse{}
	}
	return c
}

// addCoarse adds the correction for the residual r to z, and to r·z.
func (it *Iteration[T]) addCoarse(j *job.Job) {
	c, labels, width := it.System.coarse, it.System.Components.Label, it.X.Width
	if c.energy == 0 {
		return
	}
	grain := NodeGrain(width)
	shares := make([]lanes.Values, len(labels)/grain+1)
	j.For(len(labels), grain, func(_, lo, hi int) {
		var sum lanes.Values
		for u := lo; u < hi; u++ {
			if labels[u] == c.component {
				for lane, value := range it.R.Data[u*width:][:width] {
					sum[lane&15] += float64(value)
				}
			}
		}
		shares[lo/grain] = sum
	})
	levels := Total(shares)
	for lane, sum := range levels {
		levels[lane] = sum / c.energy
		it.RZ[lane] += sum * levels[lane]
	}
	j.For(len(labels), grain, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			if labels[u] == c.component {
				for lane, z := 0, it.Q.Data[u*width:][:width]; lane < len(z); lane++ {
					z[lane] += T(levels[lane&15])
				}
			}
		}
	})
}
