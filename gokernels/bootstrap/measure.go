package bootstrap

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/simd/panel"
	"specsketch/gokernels/job"
)

// norms sets draws to the norms of Σ ξ_g P_g for the rows of xi.
func (p *packed) norms(j *job.Job, draws []float64, xi blas32.General, norm string, progress *job.Meter) error {
	const grain = 2
	var whole []dense.Matrix
	if norm == Spectral {
		for range draws {
			whole = append(whole, dense.New(p.rows, p.cols))
		}
	}
	partial := dense.New(array.CeilDiv(len(p.tiles), grain), len(draws))
	spaces := make([][]float32, j.Threads())
	j.For(len(p.tiles), grain, func(worker, lo, hi int) {
		found := dense.Row(partial, lo/grain)
		for _, at := range p.tiles[lo:hi] {
			sums := p.combine(at, xi, &spaces[worker])
			for d := range draws {
				tile := (*panel.Tile)(sums[d*tileEntries:])
				switch largest, squares := panel.Measure(tile); {
				case norm == Spectral:
					place(whole[d], at, tile)
				case norm == Max:
					found[d] = max(found[d], float64(largest))
				case p.symmetric && at[0] != at[1]:
					found[d] += 2 * float64(squares)
				default:
					found[d] += float64(squares)
				}
			}
			progress.Add(len(draws))
		}
	})
	return j.Try(len(draws), max(1, 1<<12/p.rows/p.cols), func(_, lo, hi int) (err error) {
		for d := lo; d < hi && err == nil; d++ {
			var largest, sum float64
			for chunk := range partial.Rows {
				largest = max(largest, dense.Row(partial, chunk)[d])
				sum = sum + dense.Row(partial, chunk)[d]
			}
			switch norm {
			case Frobenius:
				largest = math.Sqrt(sum)
			case Spectral:
				largest, err = spectralNorm(j, whole[d], p.symmetric)
			}
			draws[d] = p.unit * largest
		}
		return err
	})
}

func place(a dense.Matrix, at [2]int, tile *panel.Tile) {
	r0, c0 := at[0]*panel.Side, at[1]*panel.Side
	for r := range min(panel.Side, a.Rows-r0) {
		for c := range min(panel.Side, a.Cols-c0) {
			dense.Row(a, r0+r)[c0+c] = float64(tile[r*panel.Side+c])
		}
	}
}

// spectralNorm is for entries of moderate size. Of a symmetric matrix it reads the upper triangle.
func spectralNorm(j *job.Job, a dense.Matrix, symmetric bool) (float64, error) {
	if !symmetric {
		shorter := blas.NoTrans
		if a.Cols < a.Rows {
			shorter = blas.Trans
		}
		square, err := spectralNorm(j, dense.Gram(j, shorter, a), true)
		return math.Sqrt(square), err
	}
	values, _, err := dense.SymmetricEigen(j, a, false)
	return floats.Norm(values, math.Inf(1)), err
}

// NormOf returns a norm of a compact matrix.
func NormOf(j *job.Job, a dense.Matrix, norm string) (float64, error) {
	peaks := append(rowPeaks(j, a), 0)
	largest := floats.Max(peaks)
	switch {
	case !array.AllFinite(j, array.Column(peaks)):
		return 0, array.ErrOverflow
	case norm == Max || largest == 0:
		return largest, nil
	case norm == Frobenius || min(a.Rows, a.Cols) == 1:
		return floats.Norm(a.Data, 2), nil
	}
	scaled := dense.Clone(a)
	for i := range scaled.Data {
		scaled.Data[i] /= largest
	}
	value, err := spectralNorm(j, scaled, false)
	return largest * value, err
}

// LengthsProduct returns the norm of the matrix of products of two columns' lengths, given their squares for
// each side. Its rank is 1, so that its spectral norm is its Frobenius norm.
func LengthsProduct(squares [][]float64, norm string) float64 {
	reduce := floats.Sum
	if norm == Max {
		reduce = floats.Max
	}
	return math.Sqrt(reduce(squares[0])) * math.Sqrt(reduce(squares[len(squares)-1]))
}
