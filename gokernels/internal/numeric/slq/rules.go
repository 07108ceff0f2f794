package slq

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/lanczos"
)

const (
	mostDegree = 4 // of a control variate
	// The rules for an arbitrary function may all err to one side, so their disagreement is widened by this.
	arbitrarySafety = 2
)

// sample holds the integrals over the spectral measure of one start vector. The variable t is that of Moments.
type sample struct {
	powers    [2*mostDegree + 1]float64 // ∫ tᵏ
	integrals []integral                // one for each function
}

// integral is a Gauss rule's value for ∫ f.
type integral struct {
	value        float64
	below, above float64                 // how far the truth can lie to either side
	size         float64                 // ∫ |f|
	square       float64                 // ∫ f²
	cross        [mostDegree + 1]float64 // ∫ f tᵏ
}

// include widens the bracket to hold another rule's value.
func (in *integral) include(other float64) {
	if math.IsNaN(other) {
		in.below, in.above = math.Inf(1), math.Inf(1)
		return
	}
	in.below, in.above = max(in.below, in.value-other), max(in.above, other-in.value)
}

// integrate returns a sample for each lane of a block.
func integrate(process *lanczos.BlockProcess, f *Integrand, m *Moments, e ends) ([]sample, error) {
	if err := f.Check(e.ritz, e.rounding); err != nil {
		return nil, err
	}
	samples := make([]sample, lanczos.Width)
	for lane := range samples {
		s, t, mass := &samples[lane], &process.Lanes[lane], process.Mass[lane]
		s.integrals = make([]integral, f.Count)
		if t.Steps() == 0 {
			continue
		}
		columns := m.powerColumns(t)
		for k := range 2*len(columns) - 1 {
			s.powers[k] = mass * floats.Dot(columns[k/2], columns[(k+1)/2])
		}
		if f.Kind == Reciprocal {
			s.integrals[0] = reciprocal(t, mass, columns, f.radauNodes(e).Low, e.rounding)
		} else if err := s.applyRules(t, mass, f, m, e); err != nil {
			return nil, err
		}
	}
	return samples, nil
}

// powerColumns returns the leading entries of tᵏe₁ for each known power k; the others are 0.
func (m *Moments) powerColumns(t *lanczos.Tridiagonal) (columns [][]float64) {
	size := min(t.Steps(), m.degree()+1)
	for k := range m.degree() + 1 {
		next := make([]float64, size)
		columns = append(columns, next)
		if k == 0 {
			next[0] = 1
			continue
		}
		for i, entry := range columns[k-1] {
			next[i] += entry * (t.Diagonal[i] - m.Centre) / m.Scale
			if i > 0 {
				next[i-1] += entry * t.OffDiagonal[i-1] / m.Scale
			}
			if i+1 < size {
				next[i+1] += entry * t.OffDiagonal[i] / m.Scale
			}
		}
	}
	return columns
}

// reciprocal integrates 1/x by solving with T. Gauss's rule is below the truth, and Radau's at low above.
func reciprocal(t *lanczos.Tridiagonal, mass float64, columns [][]float64, low, rounding float64) integral {
	solution := t.InverseColumn()
	in := integral{value: mass * solution[0], size: mass * solution[0], square: mass * floats.Dot(solution, solution)}
	for k, column := range columns {
		in.cross[k] = mass * floats.Dot(column, solution[:len(column)])
	}
	in.include(mass * t.Radau(low).InverseColumn()[0])
	// Moving the eigenvalues by δ moves the integral by δ ∫ 1/x².
	in.below += rounding * in.square
	in.above += rounding * in.square
	return in
}

// applyRules integrates each function by Gauss's rule, and brackets it by the others.
func (s *sample) applyRules(t *lanczos.Tridiagonal, mass float64, f *Integrand, m *Moments, e ends) error {
	rules, optional := f.rules(t, e)
	var points []float64
	for _, rule := range rules {
		floats.Scale(mass, rule.Weights)
		points = append(points, rule.Nodes...)
	}
	// The weight below 0 is at most that of a Radau node there.
	hidden := 0.0
	if f.Even && e.outer.Low < 0 {
		hidden, points = mass/t.Christoffel(f.radauNodes(e).Low), append(points, -e.outer.Low)
	}
	f.Snap(points, e.rounding)
	values, err := f.Evaluate(points)
	if err != nil {
		return err
	}
	for i, rest := range values {
		in := &s.integrals[i]
		if err := in.sum(rules[0], rest, m); err != nil {
			return err
		}
		for r := 1; r < len(rules); r++ {
			rest = rest[len(rules[r-1].Nodes):]
			other := floats.Dot(rules[r].Weights, rest[:len(rules[r].Nodes)])
			if r != optional || other-other == 0 {
				in.include(other)
			}
		}
		if hidden > 0 {
			// The rules take f to go on falling below 0, where it rises.
			doubt := 2 * hidden * rest[len(rest)-1]
			in.below, in.above = in.below+doubt, in.above+doubt
		}
		if f.Kind == Arbitrary {
			in.below = arbitrarySafety * max(in.below, in.above)
			in.above = in.below
		}
	}
	return nil
}

// sum applies a rule to the values at its nodes.
func (in *integral) sum(rule lanczos.Rule, values []float64, m *Moments) error {
	for i, node := range rule.Nodes {
		if values[i]-values[i] != 0 {
			return NotFinite(node, values[i])
		}
		term := rule.Weights[i] * values[i]
		in.value += term
		in.size += math.Abs(term)
		in.square += term * values[i]
		for k := range m.degree() + 1 {
			in.cross[k] += term
			term *= (node - m.Centre) / m.Scale
		}
	}
	return nil
}

// NotFinite returns the error for a function that has no finite value at a point of the spectrum.
func NotFinite(x, value float64) error {
	return fault.Invalidf("f(%.6g) is %v; f must be finite from the least eigenvalue to the greatest", x, value)
}

// rules returns Gauss's rule, and then those that judge it. The one numbered optional, if that is not 0,
// has a node where the function need not be defined.
func (f *Integrand) rules(t *lanczos.Tridiagonal, e ends) (rules []lanczos.Rule, optional int) {
	rules = []lanczos.Rule{t.Gauss()}
	if t.OffDiagonal[t.Steps()-1] == 0 {
		return rules, 0
	}
	nodes := f.radauNodes(e)
	rules = append(rules, radau(t, nodes.Low), radau(t, nodes.High))
	if f.Kind != Arbitrary {
		return rules, 0
	}
	rules = append(rules, t.Leading(max(3*t.Steps()/4, 1)).Gauss())
	if nodes.Low < 0 && e.ritz.Low > -e.rounding {
		// The matrix may be semidefinite, and the function singular at 0 or undefined below it.
		optional = 1
		if e.ritz.Low > 4*e.rounding {
			rules = append(rules, radau(t, 2*e.rounding))
		}
	}
	return rules, optional
}

// radau returns the rule with a node at exactly x, which may be within rounding of a singularity.
func radau(t *lanczos.Tridiagonal, x float64) lanczos.Rule {
	rule := t.Radau(x).Gauss()
	rule.Nodes[nearest(rule.Nodes, x)] = x
	return rule
}

func nearest(nodes []float64, x float64) int {
	distances := slices.Clone(nodes)
	for i, node := range nodes {
		distances[i] = math.Abs(node - x)
	}
	return floats.MinIdx(distances)
}
