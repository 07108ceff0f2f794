package whiten

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

// pivoted is the Cholesky factorisation of a Gram matrix with pivots down to a limit:
// G = FᵀSF, where S is the identity on the first rank rows, and a small remainder on the others.
type pivoted struct {
	rank    int
	factor  dense.Matrix // F
	inverse func() dense.Matrix
}

// choleskyTo takes the given number of first columns, which must be orthogonal, before any other.
func choleskyTo(j *job.Job, gram dense.Matrix, first int, limit float64) pivoted {
	d := gram.Rows
	r, lengths := equilibrated(gram)
	for c := range first { // a pivot is the largest diagonal entry
		floats.Scale(2, dense.Row(r, c))
		for i := range d {
			dense.Row(r, i)[c] *= 2
		}
		lengths[c] /= 2
	}
	order, rank := make([]int32, d), []int32{0}
	for c := range order {
		order[c] = int32(c + 1)
	}
	flops := math.Pow(float64(d), 3)
	dense.Factorize(j, flops, func() { lapacke.Dpstrf('U', d, r.Data, d, order, rank, limit, make([]float64, 2*d)) })
	p := pivoted{rank: int(rank[0]), factor: dense.New(d, d)}
	for i := range d {
		row := dense.Row(r, i)
		clear(row[:i])
		if i >= p.rank {
			clear(row)
			row[i] = 1
		}
		for k, value := range row {
			dense.Row(p.factor, i)[order[k]-1] = value * lengths[order[k]-1]
		}
	}
	p.inverse = func() dense.Matrix {
		inverted := dense.Clone(r)
		inverse := dense.New(d, d)
		dense.Factorize(j, flops, func() { lapacke.Dtrtri('U', 'N', d, inverted.Data, d) })
		for k, c := range order {
			floats.ScaleTo(dense.Row(inverse, int(c-1)), 1/lengths[c-1], dense.Row(inverted, k))
		}
		return inverse
	}
	return p
}

// RootOf returns a square F with FᵀF the given Gram matrix, to rounding on each column's own scale.
func RootOf(j *job.Job, gram dense.Matrix) dense.Matrix {
	p := choleskyTo(j, gram, 0, float64(gram.Rows)*0x1p-53)
	clear(p.factor.Data[p.rank*gram.Cols:])
	return p.factor
}

// byCholesky returns the basis of a Gram matrix plus ridge I by Cholesky's method, if no
// direction is weak. That is the usual case, and several times quicker than whiten.
func byCholesky(j *job.Job, gram dense.Matrix, ridge float64) (b Basis, ok bool) {
	d := gram.Rows
	shifted := dense.Clone(gram)
	for c := range d {
		dense.Row(shifted, c)[c] += ridge
	}
	r, lengths := equilibrated(shifted)
	dense.Factorize(j, math.Pow(float64(d), 3), func() {
		ok = lapacke.Dpotrf('U', d, r.Data, d) && lapacke.Dtrtri('U', 'N', d, r.Data, d)
	})
	for i := 0; ok && i < d; i++ {
		row := dense.Row(r, i)
		clear(row[:i])
		ok = floats.Dot(row, row) < 1/weakPivot
		floats.Scale(1/lengths[i], row)
	}
	return Basis{Rank: d, Whitener: r, Lengths: lengths}, ok
}

// equilibrated returns a Gram matrix scaled to a unit diagonal, and the roots of its own, or 1 for a 0.
func equilibrated(gram dense.Matrix) (dense.Matrix, []float64) {
	lengths := make([]float64, gram.Rows)
	scaled := dense.New(gram.Rows, gram.Rows)
	for c := range lengths {
		lengths[c] = math.Sqrt(max(dense.Row(gram, c)[c], 0))
		if lengths[c] == 0 {
			lengths[c] = 1
		}
	}
	for i, length := range lengths {
		row := floats.DivTo(dense.Row(scaled, i), dense.Row(gram, i), lengths)
		floats.Scale(1/length, row)
	}
	return scaled, lengths
}
