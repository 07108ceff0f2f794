package spectrum

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/spectra/estimate"
)

// overValues sums the function over the estimated values, and over each plausible spectrum for the errors.
func (s *summation) overValues() (Sum, error) {
	bounds, groups := s.domain(), s.posterior
	// For each group: its value, that less and plus its sampling error, and its draws.
	const precision = 1e-6 // the least relative error, with room for a steep function
	const width = 3 + estimate.NumDraws
	points := make([]float64, 0, len(groups)*width)
	for _, g := range groups {
		points = append(append(points, g.Value, g.Value-g.Deviation, g.Value+g.Deviation), g.Draws...)
	}
	for point, x := range points {
		points[point] = bounds.Clamp(x)
	}
	c, err := s.curveOn(bounds)
	if err != nil {
		return Sum{}, err
	}
	values, err := s.evaluate(points, bounds)
	if err != nil {
		return Sum{}, err
	}
	sum := Sum{Level: float64(s.level), Bounds: []float64{bounds.Lo, bounds.Hi}, Method: "direct", Grid: c.X, Target: c.Y,
		Polynomial: slices.Clone(c.Y)}
	draws := make([]float64, estimate.NumDraws)
	sampling := 0.0
	rounding := 0.0
	for i, g := range groups {
		own := values[i*width:][:width]
		sum.Value += g.Count * own[0]
		rounding += precision * g.Count * math.Abs(own[0])
		sampling = math.Hypot(sampling, (own[2]-own[1])/2)
		for draw, y := range own[3:] {
			draws[draw] += g.Count * y
		}
	}
	below, above := estimate.Spread(draws, sum.Value)
	if total := sum.Value + below + above; total-total != 0 {
		return Sum{}, errOverflow(bounds)
	}
	sum.Lower, sum.Upper = sum.Value-s.level.Normal()*below-rounding, sum.Value+s.level.Normal()*above+rounding
	whole := max(below, above)
	if whole > sampling {
		sum.Bias = whole * math.Sqrt(1-(sampling/whole)*(sampling/whole))
	}
	sum.WorstBias = max(slices.Max(draws)-sum.Value, sum.Value-slices.Min(draws), sum.Bias)
	if s.StdErrors {
		seed := s.job.Seed()
		sum.StdError, sum.Seed = &sampling, &seed
	}
	return sum, nil
}

// domain returns where to evaluate the function: the given bounds, or else twice the outer intervals.
// The function may be a root or a logarithm, so that reaches below 0 only if some value clearly does.
func (s *summation) domain() estimate.Interval {
	if s.given != nil {
		return *s.given
	}
	first, last := s.posterior[0], s.posterior[len(s.posterior)-1]
	domain := estimate.Interval{Lo: max(s.bounds.Lo, 0), Hi: s.bounds.Hi + last.Above}
	if slices.ContainsFunc(s.posterior, func(g estimate.Group) bool { return g.Value+2*g.Above < 0 }) || domain.Hi < 0 {
		domain.Lo = s.bounds.Lo - first.Below
	}
	return domain
}
