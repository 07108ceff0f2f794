package walks

import (
	"math/rand/v2"
	"testing"

	"specsketch/gokernels/job"
)

func TestShapeCounts(t *testing.T) {
	counts := []int{1, 2, 3, 7, 12, 32, 69, 193, 509}
	bell := []float64{1, 2, 5, 15, 52, 203, 877, 4140, 21147}
	for i, want := range counts {
		shapes, walks := Shapes(job.New(1, 0), i+1, false), 0.0
		for _, shape := range shapes {
			walks += shape.Walks
		}
		if len(shapes) != want || walks != bell[i] {
			t.Errorf("length %d: %d shapes of %v partitions, want %d of %v", i+1, len(shapes), walks, want, bell[i])
		}
	}
}

func TestBipartiteShapesPartitionRowsAndColumnsApart(t *testing.T) {
	for i, bell := range []float64{1, 2, 5, 15, 52} {
		walks := 0.0
		for _, shape := range Shapes(job.New(1, 0), 2*i+2, true) {
			walks += shape.Walks
		}
		if walks != bell*bell {
			t.Errorf("length %d: %v partitions, want %v", 2*i+2, walks, bell*bell)
		}
	}
}

func TestKeyIgnoresVertexNames(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, shape := range Shapes(job.New(1, 0), 8, false) {
		renamed := Graph{Size: shape.Size}
		name := rng.Perm(shape.Size)
		for u := range shape.Size {
			renamed.Copies[name[u]] = shape.Copies[u]
			for v := range shape.Size {
				renamed.Edge[name[u]][name[v]] = shape.Edge[u][v]
			}
		}
		if renamed.Key() != shape.Key() {
			t.Fatalf("renaming by %v changed the key of %v", name, shape.Graph)
		}
	}
}

func TestKeySeparatesGraphsThatRefinementCannot(t *testing.T) {
	build := func(edges [][2]int) (g Graph) {
		g.Size = 6
		for _, e := range edges {
			g.Edge[e[0]][e[1]], g.Edge[e[1]][e[0]] = Label{1, 1}, Label{1, 1}
		}
		return g
	}
	prism := build([][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}})
	k33 := build([][2]int{{0, 3}, {0, 4}, {0, 5}, {1, 3}, {1, 4}, {1, 5}, {2, 3}, {2, 4}, {2, 5}})
	if prism.Key() == k33.Key() {
		t.Error("the prism and K3,3 share a key")
	}
}
