package laplacian

import (
	"math"
	"slices"
	"sync"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/job"
)

// ring joins each of n nodes to the next reach, with the weight 1 but for the first edge.
// With equal weights its eigenvectors are the Fourier modes.
func ring(t *testing.T, n, reach int, first float64) *graph.Graph {
	var edges graph.Edges
	for u := range n {
		for step := 1; step <= reach; step++ {
			edges.Add(int32(u), int32((u+step)%n), 1)
		}
	}
	edges.W[0] = first
	g, err := graph.FromEdges(job.New(1, 0), n, edges, graph.Agree)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func stepEnergy(n, step, mode int) float64 {
	return 2 - 2*math.Cos(2*math.Pi*float64(step*mode)/float64(n))
}

func ringEigenvalue(n, reach, mode int) (value float64) {
	for step := 1; step <= reach; step++ {
		value += stepEnergy(n, step, mode)
	}
	return value
}

func ringResistance(n, reach, step int, ridge float64) (sum float64) {
	for mode := 1; mode < n; mode++ {
		sum += stepEnergy(n, step, mode) / (ringEigenvalue(n, reach, mode) + ridge) / float64(n)
	}
	return sum
}

func TestConcurrentSolvesInvertTheModes(t *testing.T) {
	const n = 600
	for _, reach := range []int{2, 40} {
		solver := NewSolver(job.New(1, 0), ring(t, n, reach, 1), constant(0.01, n))
		var running sync.WaitGroup
		for _, columns := range []int{1, 3, 8, 9} {
			running.Go(func() {
				b := dense.New(n, columns)
				for at := range b.Data {
					b.Data[at] = stepEnergy(n, at/columns, 1+at%columns) - 2
				}
				x, err := solver.Solve(job.New(2, 0), b, 1e-11)
				for at, value := range b.Data {
					if want := value / (ringEigenvalue(n, reach, 1+at%columns) + 0.01); err != nil || math.Abs(x.Data[at]-want) > 1e-7 {
						t.Errorf("reach %d, %d columns: entry %d is not %v (%v)", reach, columns, at, want, err)
						return
					}
				}
			})
		}
		running.Wait()
	}
}

func TestProjectionIsUnbiasedOnAnyThreads(t *testing.T) {
	const n = 2100
	for _, reach := range []int{2, 30} {
		g, options := ring(t, n, reach, 1), ResistanceOptions{Ridge: 0.1, Accuracy: 0.1}
		alone, err := EdgeResistances(job.New(1, 5), g, options)
		together, otherErr := EdgeResistances(job.New(3, 5), g, options)
		if err != nil || otherErr != nil || !slices.Equal(alone.Values, together.Values) {
			t.Fatalf("reach %d: the threads matter (%v, %v)", reach, err, otherErr)
		}
		edges, want := g.Edges(job.New(1, 0)), ringResistance(n, reach, 1, options.Ridge)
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

// Changing one edge by d moves one eigenvalue, by d times its resistance: the hardest kind to find.
func TestCompareFindsOneChangedEdge(t *testing.T) {
	const n = 1500
	for _, reach := range []int{1, 3, 30} {
		for seed, change := range []float64{-0.9, 0.5, 12} {
			want := math.Abs(change) * ringResistance(n, reach, 1, 0)
			got, err := Compare(job.New(2, int64(seed)), ring(t, n, reach, 1), ring(t, n, reach, 1+change), 0, DefaultSlack)
			if err != nil || math.Abs(got.Error-want) > 0.005 || got.Bound < want {
				t.Errorf("reach %d, change %v: %+v, want %v (%v)", reach, change, got, want, err)
			}
		}
	}
}
