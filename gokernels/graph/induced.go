package graph

import (
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// Induced returns the graph among the given ascending nodes, numbered from 0.
func (g *Graph) Induced(j *job.Job, nodes []int32) (*Graph, error) {
	position := job.Make[int32](g.NumNodes()) // from 1; 0 for a node that is left out
	for i, u := range nodes {
		position[u] = int32(i + 1)
	}
	offsets := job.Make[int](len(nodes) + 1)
	g.ForRows(j, func(rows *Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			if position[u] > 0 {
				kept := 0
				for _, v := range g.Neighbors[g.Offsets[u]:g.Offsets[u+1]] {
					kept += int(min(position[v], 1))
				}
				offsets[position[u]] = kept
			}
		}
	})
	accumulate(offsets)
	neighbors := job.Make[int32](offsets[len(nodes)])
	var weights []float64
	common, uniform := g.Uniform()
	if !uniform {
		weights = job.Make[float64](len(neighbors))
	}
	g.ForRows(j, func(rows *Rows) {
		for u := rows.Lo; u < rows.Hi; u++ {
			if position[u] == 0 {
				continue
			}
			at := offsets[position[u]-1]
			row, w := rows.Row(u)
			for k, v := range row {
				if to := position[v]; to > 0 {
					neighbors[at] = to - 1
					if !uniform {
						weights[at] = w[k]
					}
					at++
				}
			}
		}
	})
	return assemble(j, offsets, neighbors, matrix.Vector{F64: weights}, common)
}
