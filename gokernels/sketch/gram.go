package sketch

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/netlib/lapack/lapacke"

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

// pivoted is the Cholesky factorisation of a Gram matrix with pivots down to a limit:
// G = FᵀSF, where S is the identity on the first rank rows, and a small remainder on the others.
type pivoted struct {
	rank    int
	factor  dense.Matrix // F
	inverse func() dense.Matrix
}

func choleskyTo(j *job.Job, gram dense.Matrix, limit float64) pivoted {
	d := gram.Rows
	lengths, r := make([]float64, d), dense.New(d, d)
	for c := range lengths {
		if lengths[c] = math.Sqrt(max(dense.Row(gram, c)[c], 0)); lengths[c] == 0 {
			lengths[c] = 1
		}
	}
	for i := range d {
		for c, value := range dense.Row(gram, i) {
			dense.Row(r, i)[c] = value / lengths[i] / lengths[c]
		}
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
		if clear(row[:i]); i >= p.rank {
			clear(row)
			row[i] = 1
		}
		for k, value := range row {
			dense.Row(p.factor, i)[order[k]-1] = value * lengths[order[k]-1]
		}
	}
	p.inverse = func() dense.Matrix {
		inverted, inverse := dense.Clone(r), dense.New(d, d)
		dense.Factorize(j, flops, func() { lapacke.Dtrtri('U', 'N', d, inverted.Data, d) })
		for k, c := range order {
			floats.ScaleTo(dense.Row(inverse, int(c-1)), 1/lengths[c-1], dense.Row(inverted, k))
		}
		return inverse
	}
	return p
}

// rootOf returns a square F with FᵀF the given Gram matrix, to rounding on each column's own scale.
func rootOf(j *job.Job, gram dense.Matrix) dense.Matrix {
	p := choleskyTo(j, gram, float64(gram.Rows)*0x1p-53)
	clear(p.factor.Data[p.rank*gram.Cols:])
	return p.factor
}

// exactRoot returns a square F that stands for the weighted first side as QR's R would.
//
// The Gram matrix resolves all directions but the nearly dependent ones. Each round then
// takes a pass over the rows for those alone, with the others' parts removed (as in
// Cholesky QR with reorthogonalisation; Fukaya, Kannan, Nakatsukasa, Yamamoto and Yanagisawa 2020).
func (in *input) exactRoot(j *job.Job) (dense.Matrix, error) {
	d := in.sides[0].Cols
	if err := dense.FitsLAPACK(8*float64(d)*float64(d), "factorising the matrix"); err != nil {
		return dense.Matrix{}, err
	}
	gram, units, err := in.scaledGram(j)
	if err != nil {
		return gram, err
	}
	// Throughout, gram is that of AT for the directions T, and root is T⁻¹.
	directions, root := dense.New(d, d), dense.New(d, d)
	for c, unit := range units {
		dense.Row(directions, c)[c], dense.Row(root, c)[c] = unit, 1/unit
	}
	for round := 0; ; round++ {
		p := choleskyTo(j, gram, weakPivot)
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
		gram = in.weakGram(j, directions, p.rank)
		for i := p.rank; i < d; i++ {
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
			seen = math.Abs(value) <= 0x1p-50*math.Abs(dense.Row(root, i)[c])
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
