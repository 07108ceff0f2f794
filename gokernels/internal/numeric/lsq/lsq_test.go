package lsq

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// At the nearest point of a hull, no other point lies on the target's side.
func TestNNLSFindsTheNearestPoint(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for trial := range 200 {
		points := make([][]float64, 2+trial%40)
		for i := range points {
			points[i] = []float64{rng.NormFloat64(), rng.NormFloat64(), 100 * rng.NormFloat64(), rng.Float64()}
		}
		target, away := points[0], make([]float64, 4)
		chosen, weights := NewNNLS(points[1:]).Nearest(target, nil)
		for i, point := range chosen {
			floats.AddScaled(away, weights[i], points[1+point])
		}
		floats.Sub(away, target)
		for _, point := range points[1:] {
			if Dot(away, point)-Dot(away, target) < Dot(away, away)-1e-8 || floats.Min(weights) < 0 {
				t.Fatalf("trial %d: the weights %v are not the best", trial, weights)
			}
		}
	}
}
