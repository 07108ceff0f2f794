package kmeans

import (
	"math/rand/v2"
	"slices"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// blobs puts group g, of the given size, about the g-th unit vector.
func blobs(spread float64, sizes ...int) (x dense.Matrix, groups []int) {
	for g, size := range sizes {
		groups = append(groups, slices.Repeat([]int{g}, size)...)
	}
	x = dense.New(len(groups), len(sizes))
	rng := rand.New(rand.NewPCG(1, 2))
	for at := range x.Data {
		x.Data[at] = spread * rng.NormFloat64()
		if at%x.Cols == groups[at/x.Cols] {
			x.Data[at]++
		}
	}
	return x, groups
}

func TestSeparatedGroupsAreFound(t *testing.T) {
	// A uniform sample of the last set would miss its smallest group.
	for _, sizes := range [][]int{{1, 1, 1}, slices.Repeat([]int{20}, 25), {30000, 9000, 300, 3}} {
		x, groups := blobs(0.002, sizes...)
		for seed := range int64(3) {
			labels := Labels(job.New(2, seed), x, len(sizes), 10)
			matches := map[[2]int]bool{}
			used := map[int32]bool{}
			for i, label := range labels {
				matches[[2]int{int(label), groups[i]}], used[label] = true, true
			}
			if len(matches) != len(sizes) || len(used) != len(sizes) {
				t.Errorf("sizes %v, seed %d: %d labels meet the groups in %d ways", sizes, seed, len(used), len(matches))
			}
		}
	}
}

func TestAnEmptyCentreMoves(t *testing.T) {
	x, _ := blobs(0.01, 5, 5)
	centres := dense.Matrix{Rows: 2, Cols: 2, Stride: 2, Data: []float64{0, 0, 9, 9}}
	if f := newPoints(x, slices.Repeat([]float64{1}, 10)).lloyd(job.New(1, 0), centres); f.cost > 0.01 {
		t.Errorf("the cost is %v, with the labels %v", f.cost, f.labels)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	x, _ := blobs(0.5, 2000, 2000, 2000)
	if !slices.Equal(Labels(job.New(1, 5), x, 5, 4), Labels(job.New(4, 5), x, 5, 4)) {
		t.Error("the labels differ")
	}
}
