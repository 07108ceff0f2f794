package graph

import (
	"gonum.org/v1/gonum/blas/blas64"

	"specsketch/gokernels/job"
)

// DenseLaplacian returns the Laplacian of a small graph as a compact matrix.
func (g *Graph) DenseLaplacian() blas64.General {
	n, rows := g.NumNodes(), g.AllRows()
	l := blas64.General{Rows: n, Cols: n, Stride: max(n, 1), Data: job.Make[float64](n * n)}
	for u, degree := range g.Degrees {
		neighbors, weights := rows.Row(u)
		l.Data[u*n+u] = degree
		for k, v := range neighbors {
			l.Data[u*n+int(v)] = -weights[k]
		}
	}
	return l
}
