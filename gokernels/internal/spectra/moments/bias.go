package moments

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/numeric/lsq"
)

// Biases returns the root mean square of a polynomial's misfit, summed over each
// draw, and its greatest size over all spectra that fit.
func (f Fit) Biases(misfit Curve) (typical, worst float64) {
	for _, draw := range f.draws {
		sum := draw.Sum(misfit.at)
		typical = math.Hypot(typical, sum/math.Sqrt(float64(len(f.draws))))
		worst = max(worst, math.Abs(sum))
	}
	most := float64(f.matcher.count) * max(slices.Max(misfit.Y), -slices.Min(misfit.Y))
	for _, sign := range []float64{-1, 1} {
		if worst > 0 {
			far := f.matcher.pull(misfit, sign*most)
			worst = max(worst, far, f.matcher.pull(misfit, 3*sign*max(far, worst)))
		}
	}
	return typical, worst
}

// pull returns the size of the curve's sum over a spectrum that is drawn towards
// a goal for that sum. A sum of 0 counts as two standard deviations from the
// goal, so the moments give way by no more than about that.
func (m *matcher) pull(c Curve, goal float64) float64 {
	points, sums := make([][]float64, len(m.grid)), make([]float64, len(m.grid))
	for i, x := range m.grid {
		sums[i] = float64(m.count) * c.at(x)
		points[i] = append(slices.Clip(m.nnls.Points[i]), 2*(sums[i]/goal-1))
	}
	chosen, weights := lsq.NewNNLS(points).Nearest(make([]float64, len(points[0])), nil)
	sum := 0.0
	for i, point := range chosen {
		sum += weights[i] * sums[point]
	}
	return math.Abs(sum)
}
