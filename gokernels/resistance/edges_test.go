package resistance

import (
	"math"
	"slices"
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

func TestProjectionIsUnbiasedOnAnyThreads(t *testing.T) {
	const n = 2100
	for _, reach := range []int{2, 30} {
		g := fixtures.Ring(t, n, reach, 1)
		options := Options{Ridge: 0.1, Accuracy: 0.1}
		alone, err := OfEdges(job.New(1, 5), g, options)
		together, otherErr := OfEdges(job.New(3, 5), g, options)
		if err != nil || otherErr != nil || !slices.Equal(alone.Values, together.Values) {
			t.Fatalf("reach %d: the threads matter (%v, %v)", reach, err, otherErr)
		}
		edges := g.Edges(job.New(1, 0))
		want := fixtures.RingResistance(n, reach, 1, options.Ridge)
		var mean, square float64
		for k, u := range edges.U {
			if edges.V[k] == u+1 {
				miss := alone.Values[k]/want - 1
				mean, square = mean+miss/n, square+miss*miss/n
			}
		}
		if math.Abs(mean) > 0.01 || math.Sqrt(square) > alone.Accuracy || alone.Accuracy > options.Accuracy {
			t.Errorf("reach %d: bias %v, error %v, stated %v", reach, mean, math.Sqrt(square), alone.Accuracy)
		}
	}
}
