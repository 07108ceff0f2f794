package lanczos

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
)

// The diagonal matrix of 1 to 40 has the uniform measure on them, from a constant start.
func TestRulesIntegratePolynomialsAndBracketTheReciprocal(t *testing.T) {
	const n, steps = 40, 6
	multiply := func(x, y Block) (dot lanes.Values) {
		for at, value := range x.Data {
			y.Data[at] = float64(at/Width+1) * value
			dot[at%Width] += value * y.Data[at]
		}
		return dot
	}
	p := NewBlock(job.New(1, 1), BlockPencil{Multiply: multiply}, n)
	p.Start(func(r Block) { floats.AddConst(3, r.Data) })
	for range steps {
		p.Step()
	}
	moment := func(rule Rule, k float64) (sum float64) {
		for i, node := range rule.Nodes {
			sum += rule.Weights[i] * math.Pow(node, k)
		}
		return sum
	}
	lane := &p.Lanes[Width-1]
	truth := Rule{floats.Span(make([]float64, n), 1, n), slices.Repeat([]float64{1.0 / n}, n)}
	gauss, radau := lane.Gauss(), lane.Radau(0.5).Gauss()
	for k := 0.0; k < 2*steps; k++ {
		if math.Abs(moment(gauss, k)/moment(truth, k)-1) > 1e-12 ||
			math.Abs(moment(radau, k+1)/moment(truth, k+1)-1) > 1e-12 {
			t.Errorf("a rule is not exact at degree %v", k)
		}
	}
	if !(moment(gauss, -1) < moment(truth, -1) && moment(truth, -1) < moment(radau, -1)) {
		t.Errorf("%v is not between %v and %v", moment(truth, -1), moment(gauss, -1), moment(radau, -1))
	}
	solved := lane.InverseColumn()
	rotated := lane.FunctionColumn(func(x []float64) []float64 {
		return floats.DivTo(make([]float64, steps), slices.Repeat([]float64{1}, steps), x)
	})
	if !floats.EqualApprox(solved, rotated, 1e-13) || math.Abs(solved[0]-moment(gauss, -1)) > 1e-14 {
		t.Errorf("T⁻¹e₁ is %v by elimination, and %v by rotations", solved, rotated)
	}
}
