package spectrum

import (
	"math"
	"slices"
)

// overValues sums the function over the estimated values, and over each plausible spectrum for the errors.
func (s *summation) overValues() (Sum, error) {
	bounds, groups := s.domain(), s.posterior
	// For each group: its value, that less and plus its sampling error, and its draws.
	const precision = 1e-6 // the least relative error, with room for a steep function
	const width = 3 + restDraws
	points := make([]float64, 0, len(groups)*width)
	for _, g := range groups {
		points = append(append(points, g.value, g.value-g.deviation, g.value+g.deviation), g.draws...)
	}
	for point, x := range points {
		points[point] = bounds.clamp(x)
	}
	c, err := s.curveOn(bounds)
	if err != nil {
		return Sum{}, err
	}
	values, err := s.evaluate(points, bounds)
	if err != nil {
		return Sum{}, err
	}
	sum := Sum{Level: float64(s.level), Bounds: []float64{bounds.lo, bounds.hi}, Method: "direct", Grid: c.x, Target: c.y, Polynomial: slices.Clone(c.y)}
	draws, sampling, rounding := make([]float64, restDraws), 0.0, 0.0
	for i, g := range groups {
		own := values[i*width:][:width]
		sum.Value += g.count * own[0]
		rounding += precision * g.count * math.Abs(own[0])
		sampling = math.Hypot(sampling, (own[2]-own[1])/2)
		for draw, y := range own[3:] {
			draws[draw] += g.count * y
		}
	}
	below, above := spread(draws, sum.Value)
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
func (s *summation) domain() interval {
	if s.given != nil {
		return *s.given
	}
	first, last := s.posterior[0], s.posterior[len(s.posterior)-1]
	domain := interval{max(s.bounds.lo, 0), s.bounds.hi + last.above}
	if slices.ContainsFunc(s.posterior, func(g group) bool { return g.value+2*g.above < 0 }) || domain.hi < 0 {
		domain.lo = s.bounds.lo - first.below
	}
	return domain
}
