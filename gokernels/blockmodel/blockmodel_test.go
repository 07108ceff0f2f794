package blockmodel

import (
	"math"
	"slices"
	"testing"

	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Every pair, the first and last of each stretch included, must come up at its own rate.
func TestEachPairHasItsProbability(t *testing.T) {
	const trials = 3000
	within, between, table := 0.7, 0.1, []float64{0.2, 0.9, 0, 0.9, 1, 0.4, 0, 0.4, 0.6}
	sizes := []float64{3, 1, 4}
	block := []int{0, 0, 0, 1, 2, 2, 2, 2}
	nested := []float64{0.1, 0.5, 0.8}
	same := func(a, b int) int { return 1 - min(a^b, 1) }
	for name, c := range map[string]struct {
		draw  func(j *job.Job) (*Model, error)
		truth func(u, v int) float64
	}{
		"two rates": {
			func(j *job.Job) (*Model, error) { return Flat(j, sizes, Options{Within: &within, Between: &between}) },
			func(u, v int) float64 { return []float64{between, within}[same(block[u], block[v])] },
		},
		"matrix": {
			func(j *job.Job) (*Model, error) {
				return Flat(j, sizes, Options{Probabilities: matrix.FromRows(3, 3, table)})
			},
			func(u, v int) float64 { return table[3*block[u]+block[v]] },
		},
		"hierarchy": {
			func(j *job.Job) (*Model, error) { return Hierarchical(j, []float64{2, 2}, 2, nested) },
			func(u, v int) float64 { return nested[same(u/4, v/4)+same(u/2, v/2)] },
		},
	} {
		var counts [64]float64
		for seed := range int64(trials) {
			model, err := c.draw(job.New(1, seed))
			if err != nil {
				t.Fatal(err)
			}
			for at := range counts {
				counts[at] += model.Graph.Weight(int32(at/8), int32(at%8))
			}
		}
		for at, count := range counts {
			// Five deviations over 84 pairs fail once in 20,000 runs.
			if p := c.truth(at/8, at%8); at/8 != at%8 && math.Abs(count-trials*p) > 5*math.Sqrt(trials*p*(1-p)) {
				t.Errorf("%s: pair (%d, %d) came up %v times in %d, at probability %v", name, at/8, at%8, count, trials, p)
			}
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	draw := func(threads int) []int32 {
		model, err := Hierarchical(job.New(threads, 3), []float64{3}, 1000, []float64{0.01, 0.1})
		if err != nil {
			t.Fatal(err)
		}
		return model.Graph.Neighbors
	}
	if !slices.Equal(draw(1), draw(4)) {
		t.Error("the graphs differ")
	}
}
