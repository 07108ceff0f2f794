package rowwise

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// ProductOf returns AᵀB for two dense sides, or AᵀA for one.
func ProductOf(j *job.Job, sides []dense.Matrix) dense.Matrix {
	if len(sides) == 1 {
		return dense.Gram(j, blas.Trans, sides[0])
	}
	return dense.Mul(j, blas.Trans, blas.NoTrans, sides[0], sides[1])
}

// GramCost is the cost of AᵀA for the first side, in the units of exact, and whether
// that is by pairs of stored entries.
func (in *Input) GramCost() (cost float64, byEntries bool) {
	s := in.Sides[0]
	tiles := float64(s.Rows) * float64(s.Cols) * float64(s.Cols)
	if pairs := entryPairCost * s.Density() * s.Density() * tiles; !s.Dense() && pairs < tiles {
		return pairs + in.PassCost(), true
	}
	return tiles + in.PassCost(), false
}

// gram returns AᵀA for the weighted first side, whose columns are multiplied by units unless that is nil.
func (in *Input) gram(j *job.Job, units []float64) dense.Matrix {
	s := in.Sides[0]
	if _, byEntries := in.GramCost(); byEntries && units == nil {
		return sparseTimesSparse(j, s, s, in.Weights)
	}
	if in.Weights == nil && units == nil {
		return productOfTiles(j, s, s)
	}
	spaces := make([]Scratch, j.Threads())
	tiles := make([][2][]float64, j.Threads())
	sum := Summation{Stage: ExactStage, InputRows: s.Rows, BlockRows: max(1<<16/s.Cols, 256), Rows: s.Cols, Cols: s.Cols,
		Parts: 1}
	product := sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		tile := dense.Matrix{Rows: r1 - r0, Cols: s.Cols, Stride: s.Cols,
			Data: array.Resize(&tiles[worker][0], (r1-r0)*s.Cols)}
		scales := array.Resize(&tiles[worker][1], r1-r0)
		array.Fill(scales, 1)
		in.Weigh(scales, r0)
		s.Load(tile.Data, s.Cols, s.rowBlock(r0, r1), scales, &spaces[worker])
		for i := 0; units != nil && i < tile.Rows; i++ {
			floats.Mul(dense.Row(tile, i), units)
		}
		upper := blas64.Symmetric{Uplo: blas.Upper, N: sum.Rows, Stride: sum.Stride, Data: sum.Data}
		dense.Call(func() { blas64.Syrk(blas.Trans, 1, tile, 1, upper) })
	})
	dense.MirrorUpper(j, product)
	return product
}

// ScaledGram returns AᵀA for columns multiplied by the units that it also returns: 1,
// or powers of two if the squares would leave float64's range.
func (in *Input) ScaledGram(j *job.Job) (gram dense.Matrix, units []float64, err error) {
	s := in.Sides[0]
	gram = in.gram(j, nil)
	units = make([]float64, s.Cols)
	array.Fill(units, 1)
	doubtful := false
	for c := range s.Cols {
		doubtful = doubtful || !InRange(dense.Row(gram, c)[c])
	}
	if !doubtful {
		return gram, units, nil
	}
	largest := make([]float64, s.Cols)
	s.Each(j, func(row, col int, value float64) { largest[col] = max(largest[col], math.Abs(value*in.Weight(row))) })
	if err := in.CheckFinite(j, array.Column(largest)); err != nil {
		return gram, nil, err
	}
	rescaled := false
	for c, size := range largest {
		if size > 0 && !InRange(dense.Row(gram, c)[c]) {
			units[c], rescaled = array.UnitOf(size), true
		}
	}
	if rescaled {
		gram = in.gram(j, units)
	}
	return gram, units, nil
}

// InRange reports whether a squared length leaves room for sums and products; otherwise columns are rescaled.
func InRange(square float64) bool {
	const widest = 1e200
	return square > 1/widest && square < widest
}

// JointCost is about the cost of jointGram.
func (in *Input) JointCost() float64 {
	cost, _ := in.GramCost()
	if len(in.Sides) > 1 {
		cross, _ := in.ExactPlan()
		own, _ := (&Input{Sides: in.Sides[1:], NRows: in.NRows}).GramCost()
		cost += cross + own
	}
	return cost
}

// JointGram returns the exact product of the input's columns, a's and then b's.
func (in *Input) JointGram(j *job.Job) dense.Matrix {
	first := in.gram(j, nil)
	if len(in.Sides) == 1 {
		return first
	}
	_, multiply := in.ExactPlan()
	cross := multiply(j)
	second := (&Input{Sides: in.Sides[1:], NRows: in.NRows}).gram(j, nil)
	gram := dense.New(in.Columns(), in.Columns())
	copy(gram.Data, array.SideBySide([]dense.Matrix{first, cross}).Data)
	for i := range second.Rows {
		copy(dense.Row(gram, first.Rows+i)[first.Rows:], dense.Row(second, i))
	}
	dense.MirrorUpper(j, gram)
	return gram
}
