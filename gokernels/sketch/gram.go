package sketch

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const (
	// A pivot of a Gram matrix with a unit diagonal has the relative error 1e-16 over its size.
	// One below weakPivot is measured again on the rows.
	weakPivot = 1e-6
	// Each such round resolves three more digits of a direction at least, and mostly eight.
	mostRounds = 5
	// Squared lengths beyond this, or its inverse, call for rescaled columns.
	squareRange = 1e200
)

// gramCost is the cost of AᵀA for the first side, in the units of exact, and whether
// that is by pairs of stored entries.
func (in *input) gramCost() (cost float64, byEntries bool) {
	s := in.sides[0]
	tiles := float64(s.Rows) * float64(s.Cols) * float64(s.Cols)
	if pairs := entryPairCost * s.density() * s.density() * tiles; !s.Dense() && pairs < tiles {
		return pairs + in.passCost(), true
	}
	return tiles + in.passCost(), false
}

// gram returns AᵀA for the weighted first side, whose columns are multiplied by units unless that is nil.
func (in *input) gram(j *job.Job, units []float64) dense.Matrix {
	s := in.sides[0]
	if _, byEntries := in.gramCost(); byEntries && units == nil {
		return sparseTimesSparse(j, s, s, in.weights)
	}
	if in.weights == nil && units == nil {
		return productOfTiles(j, s, s)
	}
	spaces, tiles := make([]scratch, j.Threads()), make([][2][]float64, j.Threads())
	sum := summation{stage: exactStage, inputRows: s.Rows, blockRows: max(1<<16/s.Cols, 256), rows: s.Cols, cols: s.Cols, parts: 1}
	product := sum.run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		tile := dense.Matrix{Rows: r1 - r0, Cols: s.Cols, Stride: s.Cols, Data: resize(&tiles[worker][0], (r1-r0)*s.Cols)}
		scales := resize(&tiles[worker][1], r1-r0)
		fill(scales, 1)
		in.weigh(scales, r0)
		s.load(tile.Data, s.Cols, s.rowBlock(r0, r1), scales, &spaces[worker])
		for i := 0; units != nil && i < tile.Rows; i++ {
			floats.Mul(dense.Row(tile, i), units)
		}
		upper := blas64.Symmetric{Uplo: blas.Upper, N: sum.Rows, Stride: sum.Stride, Data: sum.Data}
		dense.Call(func() { blas64.Syrk(blas.Trans, 1, tile, 1, upper) })
	})
	dense.MirrorUpper(j, product)
	return product
}

// scaledGram returns AᵀA for columns multiplied by the units that it also returns: 1,
// or powers of two if the squares would leave float64's range.
func (in *input) scaledGram(j *job.Job) (gram dense.Matrix, units []float64, err error) {
	s := in.sides[0]
	gram, units = in.gram(j, nil), make([]float64, s.Cols)
	fill(units, 1)
	doubtful := false
	for c := range s.Cols {
		doubtful = doubtful || !inRange(dense.Row(gram, c)[c])
	}
	if !doubtful {
		return gram, units, nil
	}
	largest := make([]float64, s.Cols)
	s.Each(j, func(row, col int, value float64) { largest[col] = max(largest[col], math.Abs(value*in.weight(row))) })
	if err := in.checkFinite(j, column(largest)); err != nil {
		return gram, nil, err
	}
	rescaled := false
	for c, size := range largest {
		if size > 0 && !inRange(dense.Row(gram, c)[c]) {
			units[c], rescaled = unitOf(size), true
		}
	}
	if rescaled {
		gram = in.gram(j, units)
	}
	return gram, units, nil
}

func inRange(square float64) bool { return square > 1/squareRange && square < squareRange }

// unitOf returns a power of two that brings a size near 1.
func unitOf(size float64) float64 {
	_, exponent := math.Frexp(size)
	return math.Ldexp(1, min(max(-exponent, -1020), 1020))
}

// exactBasis returns the basis of the weighted first side itself.
func (in *input) exactBasis(j *job.Job, ridge float64, rule rankRule) (basis, error) {
	d := float64(in.sides[0].Cols)
	if err := dense.FitsLAPACK(8*d*d, "factorising the matrix"); err != nil {
		return basis{}, err
	}
	gram, units, err := in.scaledGram(j)
	if err != nil {
		return basis{}, err
	}
	if floats.Min(units) == 1 && floats.Max(units) == 1 && len(rule.excluded) == 0 && rule.aliasTol*rule.aliasTol < weakPivot {
		if b, ok := whitenGram(j, gram, ridge); ok {
			return b, nil
		}
	}
	root, err := in.exactRoot(j, gram, units)
	if err != nil {
		return basis{}, err
	}
	return whiten(j, root, ridge, rule)
}

// exactRoot returns a square F that stands for the weighted first side as QR's R would, from scaledGram's results.
//
// The Gram matrix resolves all directions but the nearly dependent ones. Each round then
// takes a pass over the rows for those alone, with the others' parts removed, as Cholesky QR
// does when it is repeated.
func (in *input) exactRoot(j *job.Job, gram dense.Matrix, units []float64) (dense.Matrix, error) {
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
			return root, in.checkFinite(j, root)
		}
		directions = dense.Mul(j, blas.NoTrans, blas.NoTrans, directions, p.inverse())
		gram = in.weakGram(j, directions, strong)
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
func (in *input) weakGram(j *job.Job, directions dense.Matrix, strong int) dense.Matrix {
	s, d := in.sides[0], directions.Rows
	weak := dense.Clone(dense.Slice(directions, 0, d, strong, d))
	spaces, products := make([]scratch, j.Threads()), make([][]float64, j.Threads())
	sum := summation{stage: exactStage, inputRows: s.Rows, blockRows: s.blockRows(), rows: d + weak.Cols, cols: weak.Cols, parts: 1}
	sums := sum.run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		images := s.product(r0, r1, weak, &products[worker], &spaces[worker])
		in.weighRows(images, r0)
		dense.Call(func() {
			blas64.Gemm(blas.Trans, blas.NoTrans, 1, images, images, 1, dense.Slice(sum, d, sum.Rows, 0, sum.Cols))
		})
		in.weighRows(images, r0)
		s.addProduct(dense.Slice(sum, 0, d, 0, sum.Cols), true, r0, r1, images, &spaces[worker])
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
