package resistance

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/graphs/pcg"
	"specsketch/gokernels/job"
)

// panel is the number of rows that share one matrix product.
const panel = 48

// densePairs finds the resistances of the pairs that are listed under their components.
func densePairs(j *job.Job, s *pcg.System, within map[int32][]int, p *pairList) error {
	members := make(map[int32][]int32, len(within))
	place := job.Make[int32](s.NumNodes())
	for node, c := range s.Components.Label {
		if within[c] != nil {
			place[node] = int32(len(members[c]))
			members[c] = append(members[c], int32(node))
		}
	}
	components := slices.Sorted(maps.Keys(within))
	return j.Try(len(components), 1, func(_, at, _ int) error {
		nodes := members[components[at]]
		if err := dense.FitsLAPACK(2*math.Pow(float64(len(nodes)), 2), "exact resistances"); err != nil {
			return err
		}
		c := conductances(s, nodes, place, p.scale)
		factorExactly(j, c)
		all := allResistances(j, c)
		for _, k := range within[components[at]] {
			p.values[k] = dense.Row(all, int(place[p.u[k]]))[place[p.v[k]]]
		}
		return nil
	})
}

// conductances returns a component's scaled weights, above the diagonal. A shift
// becomes the edges to one more node.
func conductances(s *pcg.System, nodes, place []int32, scale float64) dense.Matrix {
	n := len(nodes)
	if slices.ContainsFunc(nodes, func(node int32) bool { return s.ShiftAt(int(node)) > 0 }) {
		n++
	}
	c, rows := dense.New(n, n), s.Graph.AllRows()
	for i, node := range nodes {
		neighbors, weights := rows.Upper(int(node))
		row := dense.Row(c, i)
		row[n-1] = s.ShiftAt(int(node)) * scale
		for k, other := range neighbors {
			row[place[other]] = weights[k] * scale
		}
	}
	return c
}

// factorExactly overwrites conductances with the sizes of the entries of their Laplacian's
// Cholesky factor. Each pivot is summed from its row (Grassmann, Taksar and Heyman 1985),
// so nothing cancels, however widely the weights are spread.
func factorExactly(j *job.Job, c dense.Matrix) {
	n := c.Rows
	for lo := 0; lo < n-1; lo += panel {
		j.Report("factoring", float64(lo)/float64(n))
		hi := min(lo+panel, n-1)
		if lo > 0 {
			dense.Gemm(j, blas.Trans, blas.NoTrans, 1, dense.Slice(c, 0, lo, lo, hi), dense.Slice(c, 0, lo, lo, n), 1,
				dense.Slice(c, lo, hi, lo, n))
		}
		for i := lo; i < hi; i++ {
			row := dense.Row(c, i)
			row[i] = math.Sqrt(floats.Sum(row[i+1:]))
			floats.Scale(1/row[i], row[i+1:])
			for below := i + 1; below < hi; below++ {
				floats.AddScaled(dense.Row(c, below)[below+1:], row[below], row[below+1:])
			}
		}
	}
}

// allResistances restores the eliminated nodes, last first. If node i had the pivot d,
// and passed the shares p to the later nodes, then for each of those
//
//	R(i, k) = 1/d + (Rp)[k] − pᵀRp/2.
//
// No term exceeds n R(i, k), whereas an inverse's entries can dwarf the resistances.
func allResistances(j *job.Job, c dense.Matrix) dense.Matrix {
	n := c.Rows
	r := dense.New(n, n)
	for hi := n - 1; hi > 0; hi -= panel {
		j.Report("finding resistances", math.Pow(1-float64(hi)/float64(n), 3))
		lo := max(hi-panel, 0)
		for i := lo; i < hi; i++ {
			floats.Scale(1/dense.Row(c, i)[i], dense.Row(c, i)[i+1:])
		}
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, 1, dense.Slice(c, lo, hi, hi, n), dense.Slice(r, hi, n, hi, n), 0,
			dense.Slice(r, lo, hi, hi, n))
		for i := hi - 1; i >= lo; i-- {
			shares, row := dense.Row(c, i), dense.Row(r, i)
			for k := i + 1; k < hi; k++ {
				floats.AddScaled(row[hi:], shares[k], dense.Row(r, k)[hi:])
				row[k] = floats.Dot(shares[i+1:], dense.Row(r, k)[i+1:])
			}
			floats.AddConst(1/(shares[i]*shares[i])-floats.Dot(shares[i+1:], row[i+1:])/2, row[i+1:])
			for k := i + 1; k < hi; k++ {
				r.Data[k*n+i] = row[k]
			}
		}
		for k := hi; k < n; k++ {
			for i := lo; i < hi; i++ {
				r.Data[k*n+i] = r.Data[i*n+k]
			}
		}
	}
	return r
}
