package resistance

import (
	"math"
	"testing"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Within a clique of n nodes every resistance is 2/n, and a bridge's leverage is 1.
func TestEmbeddingOfGrowingCliques(t *testing.T) {
	const size, known = 60, 40
	var old, more graph.Edges
	for u := range int32(2 * size) {
		for v := u / size * size; v < u; v++ {
			if u%size < known {
				old.Add(u, v, 1e9)
			} else {
				more.Add(u, v, 1e9)
			}
		}
	}
	old.Add(0, size, 1e6)
	more.Add(known, size+known, 1e6)
	more.Add(2*size, 2*size+1, 1)
	j := job.New(2, 0)
	g, _ := graph.FromEdges(j, 2*size+2, old, graph.Agree)
	embedding, err := NewEmbedding(j, g, 0, random.New(1, "test"))
	if err != nil {
		t.Fatal(err)
	}
	// A χ² of 16 degrees over 16 leaves this range once in 10⁴ times.
	check := func(r *Embedding, edges graph.Edges, inClique, bridge float64) []float64 {
		out := make([]float64, edges.Len())
		r.Leverages(j, edges, out)
		for k, w := range edges.W {
			if w == 1e9 && !(out[k] > 0.99*inClique && out[k] < 2*inClique) ||
				w == 1e6 && !(out[k] > bridge/7 && out[k] < 3*bridge) {
				t.Fatalf("the edge %d, %d has the leverage %v", edges.U[k], edges.V[k], out[k])
			}
		}
		return out
	}
	check(embedding, old, 2.0/known, 1)
	if out := check(embedding.Extend(j, more), more, 2.0/size, 1); !math.IsInf(out[len(out)-1], 1) {
		t.Errorf("an edge apart from all others has the leverage %v", out[len(out)-1])
	}
	joins := 0
	embedding.Joins(j, more, func(int) { joins++ })
	if joins != 2*(size-known)+1 {
		t.Errorf("%d edges join components", joins)
	}
}
