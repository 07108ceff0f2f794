package solver

import (
	"math"
	"slices"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/graph"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

// centredNormals returns right-hand sides for a connected graph. Their sizes differ widely, and the first is 0.
func centredNormals(n, columns int) dense.Matrix {
	b := fixtures.AsDense(fixtures.Normals(n, columns))
	for c := range columns {
		mean := 0.0
		for u := range n {
			mean += dense.Row(b, u)[c] / float64(n)
		}
		for u := range n {
			dense.Row(b, u)[c] = (dense.Row(b, u)[c] - mean) * float64(c) * math.Pow(1e4, float64(c-16))
		}
	}
	return b
}

// Refinement serves the grid. The cliques' potentials are too large for float32, and fall to float64.
func TestManyColumnsReachTheTolerance(t *testing.T) {
	const tol = 1e-7
	for refines, g := range map[bool]*graph.Graph{true: fixtures.Grid(70, 70), false: fixtures.Cliques(t, 9, 1, 2e-7)} {
		j, n := job.New(3, 0), g.NumNodes()
		for _, columns := range []int{9, 16, 17, 42} {
			b := centredNormals(n, columns)
			x := fixtures.Must(New(j, g, nil).Solve(j, b, tol))
			if alone := fixtures.Must(New(j, g, nil).Solve(job.New(1, 0), b, tol)); !slices.Equal(alone.Data, x.Data) {
				t.Errorf("%d nodes, %d columns: the threads matter", n, columns)
			}
			for c := range columns {
				if miss, size := residualByEdges(g.Edges(j), x, b, c); miss > tol*size {
					t.Errorf("%d nodes, column %d of %d: the relative residual is %v", n, c, columns, miss/size)
				}
			}
		}
		s := pcg.New(j, g, nil)
		m := newMixedSolve(s)
		m.narrow.Factor, m.halves[0].report = s.Preconditioner(j), func(float64) {}
		copy(m.halves[0].b.Data, fixtures.Normals(n, 8).Values.F64)
		pcg.Centre(s, m.halves[0].b)
		if reached := m.refine(j, tol, 0); reached <= tol != refines {
			t.Errorf("%d nodes: refinement reached %v", n, reached)
		}
	}
}

// residualByEdges returns the lengths of b − Lx and of b, in one column.
func residualByEdges(edges graph.Edges, x, b dense.Matrix, c int) (miss, size float64) {
	outflow := make([]float64, b.Rows)
	for k, weight := range edges.W {
		u, v := int(edges.U[k]), int(edges.V[k])
		flow := weight * (dense.Row(x, u)[c] - dense.Row(x, v)[c])
		outflow[u] += flow
		outflow[v] -= flow
	}
	for u, flow := range outflow {
		miss = math.Hypot(miss, dense.Row(b, u)[c]-flow)
		size = math.Hypot(size, dense.Row(b, u)[c])
	}
	return miss, size
}
