package eigenmap

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/lobpcg"
	"specsketch/gokernels/internal/numeric/tall"
)

const (
	// Up to this many nodes, LAPACK is quicker than iterating.
	denseNodes = 200
	// Below this, an eigenvalue is taken from its vector's energy.
	tinyValue = 1e-6
	// A number above the operator's spectrum.
	ceiling = 3
)

// Lowest returns the k lowest eigenpairs. Those of eigenvalue 0 are known exactly.
func (o *Operator) Lowest(k int, tol float64) (*lobpcg.Pairs, error) {
	null := o.nullVectors(k)
	zeros := null.Cols
	if zeros == k {
		return &lobpcg.Pairs{Values: make([]float64, k), Vectors: null}, nil
	}
	var pairs *lobpcg.Pairs
	var err error
	if null.Rows <= max(denseNodes, zeros+8*lobpcg.BlockSize(k-zeros)) {
		pairs, err = o.lowestDense(null, k-zeros)
	} else {
		pairs, err = lobpcg.Lowest(o.j, lobpcg.Problem{Known: null, Apply: o.apply, Precondition: o.precondition}, k-zeros,
			tol)
	}
	if err != nil {
		return nil, err
	}
	if pairs.Next < lobpcg.Zero {
		o.j.Warnf("more than %d eigenvalues are zero to rounding, so the eigenvectors are one choice among many; "+
			"raise k, or set regularization to 1", k)
	}
	found := pairs.Vectors
	if o.normalized {
		o.resolveLightNodes(pairs)
	}
	if pairs.Values[0] < tinyValue && o.Ridge == 0 {
		unscaled := dense.Clone(found)
		tall.ScaleRows(o.j, unscaled, func(u int) float64 { return 1 / o.roots[u] })
		pairs.Values = o.graph.Energies(o.j, unscaled)
	}
	order := make([]int, k-zeros)
	floats.ArgsortStable(pairs.Values, order)
	floats.Scale(o.Unit, pairs.Values)
	pairs.Values, pairs.Vectors, pairs.Residual = append(make([]float64, zeros), pairs.Values...), dense.New(null.Rows,
		k), o.Unit*pairs.Residual
	signs := leadingSigns(found)
	for u := range null.Rows {
		row, from := dense.Row(pairs.Vectors, u), dense.Row(found, u)
		copy(row, dense.Row(null, u))
		for i, c := range order {
			row[zeros+i] = signs[c] * from[c]
		}
	}
	return pairs, nil
}

// lowestDense lifts the null vectors above the spectrum, and calls LAPACK.
func (o *Operator) lowestDense(null dense.Matrix, count int) (*lobpcg.Pairs, error) {
	o.j.Report("finding eigenvectors", 0)
	a := o.entries()
	dense.Gemm(o.j, blas.NoTrans, blas.Trans, ceiling, null, null, 1, a)
	values, vectors, err := dense.SymmetricEigen(o.j, a, true)
	if err != nil {
		return nil, err
	}
	values = append(values, ceiling)
	pairs := &lobpcg.Pairs{Values: values[:count], Vectors: tall.Columns(vectors, 0, count), Next: values[count]}
	products := dense.Mul(o.j, blas.Trans, blas.NoTrans, pairs.Vectors, a)
	for c, value := range pairs.Values {
		residual := dense.Row(products, c)
		for u := range residual {
			residual[u] -= value * dense.Row(vectors, u)[c]
		}
		pairs.Residual = max(pairs.Residual, floats.Norm(residual, 2))
	}
	return pairs, nil
}

// leadingSigns returns the sign of each column's first entry of nearly the greatest
// size, which fixes a simple eigenvector's sign even if the graph is symmetric.
func leadingSigns(a dense.Matrix) []float64 {
	leading := make([]float64, a.Cols)
	for u := range a.Rows {
		for c, entry := range dense.Row(a, u) {
			if math.Abs(entry) > 1.001*math.Abs(leading[c]) {
				leading[c] = entry
			}
		}
	}
	for c, entry := range leading {
		leading[c] = math.Copysign(1, entry)
	}
	return leading
}

// Highest returns the greatest eigenvalue.
func (o *Operator) Highest(tol float64) (float64, error) {
	n := len(o.roots)
	if n <= denseNodes {
		values, _, err := dense.SymmetricEigen(o.j, o.entries(), false)
		if err != nil {
			return 0, err
		}
		return o.Unit * values[n-1], nil
	}
	value, err := lobpcg.Highest(o.j, o.apply, n, ceiling, tol)
	return o.Unit * value, err
}

// CheckCount returns an error unless n nodes have k eigenvectors.
func CheckCount(k, n int) error {
	if k < 1 || k > n {
		return fault.Invalidf("k is %d; it must be from 1 to the number of nodes, %d", k, n)
	}
	return nil
}
