package laplacian

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// densePairs sets values[k] for the pairs k that are listed under their components.
func (s *Solver) densePairs(j *job.Job, within map[int32][]int, u, v []int32, values []float64) error {
	members, place := make(map[int32][]int32, len(within)), job.Make[int32](s.NumNodes())
	for node, c := range s.components.Label {
		if within[c] != nil {
			place[node], members[c] = int32(len(members[c])), append(members[c], int32(node))
		}
	}
	components := slices.Sorted(maps.Keys(within))
	return j.Try(len(components), 1, func(_, at, _ int) error {
		nodes, pairs := members[components[at]], within[components[at]]
		z, err := s.embed(j, nodes, place)
		if err != nil {
			return err
		}
		var gram dense.Matrix
		if len(pairs) > len(nodes)*len(nodes)/50+200 {
			gram = dense.Gram(j, blas.NoTrans, z)
		}
		j.For(len(pairs), 1<<20/len(nodes), func(_, lo, hi int) {
			for _, k := range pairs[lo:hi] {
				values[k] = s.scale * squaredDistance(z, gram, int(place[u[k]]), int(place[v[k]]))
			}
		})
		return nil
	})
}

// squaredDistance compares two rows of z: by their Gram matrix, unless that cancels.
func squaredDistance(z, gram dense.Matrix, a, b int) (sum float64) {
	if gram.Rows > 0 {
		squares := gram.Data[a*gram.Stride+a] + gram.Data[b*gram.Stride+b]
		if quick := squares - 2*gram.Data[a*gram.Stride+b]; quick > 1e-5*squares {
			return quick
		}
	}
	other := dense.Row(z, b)[min(a, b):]
	for i, value := range dense.Row(z, a)[min(a, b):] {
		sum += (value - other[i]) * (value - other[i])
	}
	return sum
}

// embed returns a triangular matrix, with a row for each node of a component, whose
// rows' squared distances are the resistances in the scaled matrix.
func (s *Solver) embed(j *job.Job, nodes, place []int32) (dense.Matrix, error) {
	n := len(nodes)
	if err := dense.FitsLAPACK(3*float64(n)*float64(n), "exact resistances"); err != nil {
		return dense.Matrix{}, err
	}
	c, rows := dense.New(n, n+1), s.graph.AllRows() // the last column is the shift
	for i, node := range nodes {
		neighbors, weights := rows.Upper(int(node))
		row := dense.Row(c, i)
		for k, other := range neighbors {
			row[place[other]] = -weights[k] * s.scale
		}
		row[n] = -s.shiftAt(int(node)) * s.scale
	}
	factorExactly(j, c)
	last := &c.Data[(n-1)*c.Stride+n-1]
	if *last < 1e-100 { // no shift to speak of: the last node is the ground
		*last = math.Inf(1)
	}
	ok := false
	dense.Factorize(j, math.Pow(float64(n), 3)/3, func() {
		ok = lapack64.Trtri(blas64.Triangular{Uplo: blas.Upper, Diag: blas.NonUnit, N: n, Data: c.Data, Stride: c.Stride})
	})
	z := dense.Slice(c, 0, n, 0, n)
	for i := range n {
		dense.Row(z, i)[n-1] -= *last // this column is nearly constant, and large for a small shift
		ok = ok && floats.Norm(dense.Row(z, i), 1) < 1e150
	}
	if !ok {
		return z, errSpread("the resistances")
	}
	return z, nil
}

// factorExactly overwrites the entries above a Laplacian's diagonal with its Cholesky
// factor. Each pivot is summed from its row (Grassmann, Taksar and Heyman 1985), so
// nothing cancels, however widely the weights are spread.
func factorExactly(j *job.Job, c dense.Matrix) {
	const panel = 48
	for lo := 0; lo < c.Rows; lo += panel {
		j.Report("factoring", float64(lo)/float64(c.Rows))
		hi := min(lo+panel, c.Rows)
		if lo > 0 {
			dense.Gemm(j, blas.Trans, blas.NoTrans, -1, dense.Slice(c, 0, lo, lo, hi), dense.Slice(c, 0, lo, lo, c.Cols), 1, dense.Slice(c, lo, hi, lo, c.Cols))
		}
		for i := lo; i < hi; i++ {
			row := dense.Row(c, i)
			clear(row[:i])
			if row[i] = math.Sqrt(-floats.Sum(row[i+1:])); row[i] > 0 {
				floats.Scale(1/row[i], row[i+1:])
			}
			for below := i + 1; below < hi; below++ {
				floats.AddScaled(dense.Row(c, below)[below+1:], -row[below], row[below+1:])
			}
		}
	}
}
