package eigenmap

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/lobpcg"
	"specsketch/gokernels/job"
)

const (
	// A node is light if the root of its degree is this far below the largest,
	lightRoot = 1e-2
	// and its row is within lightRow residuals of 0, which leaves it few digits. Within noiseRow it has none.
	lightRow, noiseRow = 1e6, 10
	// A longer row may be where an eigenvector lives, and sweeps there could diverge.
	smallRow = 1e-3
	// Sweeps stop once no row moves by more than this share of itself. Rows of nearly separate
	// groups never settle, so they also stop at the work of mostPasses over the graph.
	settledRow, mostSweeps, mostPasses = 1e-10, 200, 4
	// The eigenvalue equation divides by 1 − λ, and so helps only below this.
	lastResolved = 0.99
)

// resolveLightNodes gives the rows of outliers their relative accuracy. An eigenvector's entry
// goes as the root of the node's degree, and may lie far below the solver's error; but its
// direction picks the node's cluster. Gauss-Seidel sweeps over such nodes, heaviest first,
// take it from the neighbours: (1 − λ) x[u] = Σ w x[v] / √(d[u] d[v]).
func (o *Operator) resolveLightNodes(pairs *lobpcg.Pairs) {
	count, _ := slices.BinarySearch(pairs.Values, lastResolved)
	x := pairs.Vectors
	noise := pairs.Residual + lobpcg.Floor
	heaviest := floats.Max(o.roots)
	var light []int
	entries := 1
	for u, root := range o.roots {
		if root >= lightRoot*heaviest || count == 0 {
			continue
		}
		row := dense.Row(x, u)[:count]
		size := floats.Norm(row, 2)
		if size < min(lightRow*noise, smallRow) {
			light = append(job.Grow(light, 1), u)
			entries += o.graph.Offsets[u+1] - o.graph.Offsets[u]
		}
		if size < min(noiseRow*noise, smallRow) {
			clear(row) // sweeps would take long to forget it
		}
	}
	slices.SortFunc(light, func(u, v int) int { return cmp.Or(cmp.Compare(o.roots[v], o.roots[u]), u-v) })
	rows := o.graph.AllRows()
	next := make([]float64, count)
	sweeps := min(mostSweeps, mostPasses*max(len(o.graph.Neighbors), 1<<17)/entries)
	for sweep, moving := 0, true; moving && sweep < sweeps; sweep++ {
		moving = false
		for _, u := range light {
			o.j.Check()
			clear(next)
			neighbors, weights := rows.Row(u)
			for k, v := range neighbors {
				floats.AddScaled(next, weights[k]/o.roots[u]/o.roots[v], dense.Row(x, int(v))[:count])
			}
			for c, value := range pairs.Values[:count] {
				next[c] /= 1 - value
			}
			row := dense.Row(x, u)[:count]
			moving = moving || floats.Distance(row, next, 1) > settledRow*floats.Norm(next, 1)
			copy(row, next)
		}
	}
}
