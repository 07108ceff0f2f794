package whiten

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

const (
	// A pivot of a Gram matrix with a unit diagonal has the relative error 1e-16 over its size.
	// One below weakPivot is measured again on the rows.
	weakPivot = 1e-6
	// Each such round resolves three more digits of a direction at least, and mostly eight.
	mostRounds = 5
)

// Exact returns the basis of the weighted first side itself.
func Exact(j *job.Job, in *rowwise.Input, ridge float64, rule RankRule) (Basis, error) {
	d := float64(in.Sides[0].Cols)
	if err := dense.FitsLAPACK(8*d*d, "factorising the matrix"); err != nil {
		return Basis{}, err
	}
	gram, units, err := in.ScaledGram(j)
	if err != nil {
		return Basis{}, err
	}
	if floats.Min(units) == 1 && floats.Max(units) == 1 && len(rule.Excluded) == 0 &&
		rule.AliasTol*rule.AliasTol < weakPivot {
		if b, ok := byCholesky(j, gram, ridge); ok {
			return b, nil
		}
	}
	root, err := exactRoot(j, in, gram, units)
	if err != nil {
		return Basis{}, err
	}
	return ByQR(j, root, ridge, rule)
}

// exactRoot returns a square F that stands for the weighted first side as QR's R would, from scaledGram's results.
//
// The Gram matrix resolves all directions but the nearly dependent ones. Each round then
// takes a pass over the rows for those alone, with the others' parts removed, as Cholesky QR
// does when it is repeated.
func exactRoot(j *job.Job, in *rowwise.Input, gram dense.Matrix, units []float64) (dense.Matrix, error) {
	d := len(units)
	// Throughout, gram is that of AT for the directions T, and root is T⁻¹.
	directions, root := dense.New(d, d), dense.New(d, d)
	for c, unit := range units {
		dense.Row(directions, c)[c], dense.Row(root, c)[c] = unit, 1/unit
	}
	for round, strong := 0, 0; ; round++ {
		p := choleskyTo(j, gram, strong, weakPivot)
		if round == 0 {
			// Directions that are resolved later may be rounding noise, which differs from pass to pass.
			strong = p.rank
		}
		root = dense.Mul(j, blas.NoTrans, blas.NoTrans, p.factor, root)
		vanished := true
		for i := p.rank; i < d; i++ {
			vanished = vanished && round > 0 && negligible(dense.Row(root, i), root, p.rank)
		}
		if vanished || round == mostRounds {
			clear(root.Data[p.rank*d:])
			return root, in.CheckFinite(j, root)
		}
		directions = dense.Mul(j, blas.NoTrans, blas.NoTrans, directions, p.inverse())
		gram = weakGram(j, in, directions, strong)
		for i := strong; i < d; i++ {
			if dense.Row(gram, i)[i] == 0 {
				clear(dense.Row(root, i))
			}
		}
	}
}

// negligible reports whether a row of root is below the rounding of its first rank rows, in every column.
func negligible(row []float64, root dense.Matrix, rank int) bool {
	for c, value := range row {
		seen := value == 0
		for i := 0; i < rank && !seen; i++ {
			seen = math.Abs(value) <= 0x1p-48*math.Abs(dense.Row(root, i)[c])
		}
		if !seen {
			return false
		}
	}
	return true
}

// weakGram returns the Gram matrix of the images of the directions, the first strong of which are orthonormal.
func weakGram(j *job.Job, in *rowwise.Input, directions dense.Matrix, strong int) dense.Matrix {
	s, d := in.Sides[0], directions.Rows
	weak := dense.Clone(dense.Slice(directions, 0, d, strong, d))
	spaces := make([]rowwise.Scratch, j.Threads())
	products := make([][]float64, j.Threads())
	sum := rowwise.Summation{Stage: rowwise.ExactStage, InputRows: s.Rows, BlockRows: s.BlockRows(), Rows: d + weak.Cols,
		Cols: weak.Cols, Parts: 1}
	sums := sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		images := s.Product(r0, r1, weak, &products[worker], &spaces[worker])
		in.WeighRows(images, r0)
		dense.Call(func() {
			blas64.Gemm(blas.Trans, blas.NoTrans, 1, images, images, 1, dense.Slice(sum, d, sum.Rows, 0, sum.Cols))
		})
		in.WeighRows(images, r0)
		s.AddProduct(dense.Slice(sum, 0, d, 0, sum.Cols), true, r0, r1, images, &spaces[worker])
	})
	cross := dense.Mul(j, blas.Trans, blas.NoTrans, directions, dense.Slice(sums, 0, d, 0, weak.Cols))
	gram := dense.New(d, d)
	for i := range d {
		from := dense.Row(sums, d+max(i-strong, 0))
		if i < strong {
			from, dense.Row(gram, i)[i] = dense.Row(cross, i), 1
		}
		copy(dense.Row(gram, i)[strong:], from)
	}
	dense.MirrorUpper(j, gram)
	return gram
}
