package points

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func TestInterpolateIsTheWeightedMeanOfTheNearest(t *testing.T) {
	const queries = 300
	for _, c := range []struct{ n, cols, k int }{{1, 2, 15}, {5, 1, 15}, {400, 3, 1}, {400, 3, 6}, {400, 40, 15}} {
		rng := rand.New(rand.NewPCG(1, 2))
		draw := func(count int) []float64 {
			values := make([]float64, count)
			for i := range values {
				values[i] = rng.NormFloat64()
			}
			return values
		}
		x, values, fresh := draw(c.n*c.cols), draw(c.n), draw(queries*c.cols)
		// The second copy of the points has values higher by 2, which raises each mean by 1.
		doubled := append(values[:c.n:c.n], values...)
		floats.AddConst(2, doubled[c.n:])
		found, err := Interpolate(job.New(2, 0), matrix.FromRows(2*c.n, c.cols, append(x, x...)),
			matrix.FromRows(2*c.n, 1, doubled), matrix.FromRows(queries, c.cols, fresh), InterpolateOptions{c.k, Euclidean})
		if err != nil {
			t.Fatal(err)
		}
		distances, order := make([]float64, c.n), make([]int, c.n)
		for q, got := range found.Data {
			for i := range distances {
				distances[i] = floats.Distance(x[i*c.cols:][:c.cols], fresh[q*c.cols:][:c.cols], 2)
			}
			floats.Argsort(distances, order)
			scale, sum, total := distances[min(7, c.n)-1], 0.0, 0.0
			for at, i := range order[:min(c.k, c.n)] {
				weight := math.Exp(-min(math.Pow(distances[at]/scale, 2), 12))
				sum, total = sum+weight*(values[i]+1), total+weight
			}
			if !(math.Abs(got-sum/total) < 1e-10) {
				t.Fatalf("%+v: new point %d has %v, not %v", c, q, got, sum/total)
			}
		}
	}
}
