package resistance

import (
	"math"

	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Embedding estimates the ridge resistance between any two nodes of a graph, which
// it does not keep. It is a Projection without the term for a direct edge, and so
// errs a little on the high side.
type Embedding struct {
	vectors         Projection
	inverseDiagonal []float64
	component       []int32
	sizes           []int // of the measured graph's components
	scale           float64
	apart           float64 // at least the scaled resistance between components
}

// NewEmbedding measures g at the given ridge.
func NewEmbedding(j *job.Job, g *graph.Graph, ridge float64, key random.Key) (*Embedding, error) {
	p, err := Project(j, g, ridge, batchSize, key)
	if err != nil {
		return nil, err
	}
	s := p.system
	p.system, p.plain = nil, nil
	return &Embedding{*p, s.InverseDegree, s.Components.Label, s.Components.Size, s.Scale, 2 / (ridge * s.Scale)}, nil
}

// Leverages sets out[k] to the weight of edge k times the resistance between its
// ends: positive, and infinite between components at ridge 0.
func (r *Embedding) Leverages(j *job.Job, edges graph.Edges, out []float64) {
	j.For(edges.Len(), 1<<13, func(_, lo, hi int) {
		clear(out[lo:hi])
		for start, end := lo, lo; start < hi; start = end {
			for end++; end < hi && edges.U[end] == edges.U[start]; {
				end++
			}
			r.vectors.addDistances(int(edges.U[start]), edges.V[start:end], out[start:end])
		}
		for k := lo; k < hi; k++ {
			u, v, weight := edges.U[k], edges.V[k], r.scale
			if edges.W != nil {
				weight *= edges.W[k]
			}
			resistance := r.apart
			if r.component[u] == r.component[v] {
				resistance = r.inverseDiagonal[u] + r.inverseDiagonal[v] + out[k]/batchSize
			}
			// The floor keeps an edge's chance above 0, and so the sample unbiased.
			out[k] = weight * resistance
			if math.IsNaN(out[k]) {
				out[k] = math.Inf(1)
			} else if out[k] < 1e-200 {
				out[k] = 1e-200
			}
		}
	})
}
