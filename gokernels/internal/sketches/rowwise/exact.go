package rowwise

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/job"
)

// ExactStage names an exact product in reports of progress.
const ExactStage = "multiplying exactly"

// An entry of a sparse product costs about this many dense operations: in an
// update of a dense row, and as one of a pair of entries.
const (
	RowUpdateCost = 10
	entryPairCost = 100
)

// ExactPlan returns the cost of the cheapest way to compute AᵀB, in dense
// floating-point operations, and that way.
func (in *Input) ExactPlan() (cost float64, multiply func(*job.Job) dense.Matrix) {
	a, b := in.Sides[0], in.Sides[len(in.Sides)-1]
	entries := float64(in.NRows) * float64(a.Cols) * float64(b.Cols)
	cost = float64(len(in.Sides)) * entries
	multiply = func(j *job.Job) dense.Matrix { return productOfTiles(j, a, b) }
	consider := func(applies bool, otherCost float64, other func(*job.Job) dense.Matrix) {
		if applies && otherCost < cost {
			cost, multiply = otherCost, other
		}
	}
	consider(!a.Dense(), RowUpdateCost*a.Density()*entries, func(j *job.Job) dense.Matrix {
		return sparseTimesRows(j, a, b)
	})
	consider(!b.Dense(), RowUpdateCost*b.Density()*entries, func(j *job.Job) dense.Matrix {
		product := dense.New(a.Cols, b.Cols)
		array.CopyTransposed(j, product, sparseTimesRows(j, b, a), 1)
		return product
	})
	consider(!a.Dense() && !b.Dense(), entryPairCost*a.Density()*b.Density()*entries, func(j *job.Job) dense.Matrix {
		return sparseTimesSparse(j, a, b, nil)
	})
	return cost + in.PassCost(), multiply
}

func productOfTiles(j *job.Job, a, b *Source) dense.Matrix {
	spaces := make([][2]Scratch, j.Threads())
	sum := Summation{Stage: ExactStage, InputRows: a.Rows, BlockRows: max(min(a.BlockRows(), b.BlockRows()), 2048),
		Rows: a.Cols, Cols: b.Cols, Parts: 1}
	product := sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		left := a.tile(a.rowBlock(r0, r1), &spaces[worker][0])
		switch {
		case a != b:
			dense.Gemm(j, a.op(true), b.op(false), 1, left, b.tile(b.rowBlock(r0, r1), &spaces[worker][1]), 1, sum)
		case a.Cols > 2048: // too large for several lanes, or for one uninterrupted call
			dense.AddGram(j, a.op(true), left, sum)
		default:
			upper := blas64.Symmetric{Uplo: blas.Upper, N: sum.Rows, Stride: sum.Stride, Data: sum.Data}
			dense.Call(func() { blas64.Syrk(a.op(true), 1, left, 1, upper) })
		}
	})
	if a == b {
		dense.MirrorUpper(j, product)
	}
	return product
}

func sparseTimesRows(j *job.Job, a, b *Source) dense.Matrix {
	spaces, blocks := make([]Scratch, j.Threads()), make([][]float64, j.Threads())
	ones := make([]float64, min(a.BlockRows(), a.Rows))
	array.Fill(ones, 1)
	return a.TransposeTimes(j, ExactStage, b.Cols, func(worker, r0, r1 int) dense.Matrix {
		rows := array.Resize(&blocks[worker], (r1-r0)*b.Cols)
		b.Load(rows, b.Cols, b.rowBlock(r0, r1), ones[:r1-r0], &spaces[worker])
		return dense.Matrix{Rows: r1 - r0, Cols: b.Cols, Stride: b.Cols, Data: rows}
	})
}

// sparseTimesSparse multiplies the rows of both by weights, unless that is nil.
func sparseTimesSparse(j *job.Job, a, b *Source, weights []float64) dense.Matrix {
	blocks := make([][2]sparseRows, j.Threads())
	sum := Summation{Stage: ExactStage, InputRows: a.Rows, BlockRows: 8192, Rows: a.Cols, Cols: b.Cols, Parts: 1}
	return sum.Run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		left := blocks[worker][0].read(a, r0, r1)
		right := left
		if a != b {
			right = blocks[worker][1].read(b, r0, r1)
		}
		for i := range r1 - r0 {
			j.Check()
			others, square := right.row(i), 1.0
			if weights != nil {
				square = weights[r0+i] * weights[r0+i]
			}
			for _, x := range left.row(i) {
				out, value := dense.Row(sum, int(x.col)), square*x.value
				for _, y := range others {
					out[y.col] += value * y.value
				}
			}
		}
	})
}

// ExactProduct returns AᵀB.
func (in *Input) ExactProduct(j *job.Job) (dense.Matrix, error) {
	if len(in.Sides) > 1 && !(in.Sides[0].Dense() && in.Sides[1].Dense()) {
		// A sparse factor's missing entries would hide the other's bad ones.
		if _, _, err := in.Lengths(j); err != nil {
			return dense.Matrix{}, err
		}
	}
	_, multiply := in.ExactPlan()
	product := multiply(j)
	return product, in.CheckFinite(j, product)
}

// PassCost is the cost of reading the input once.
func (in *Input) PassCost() (cost float64) {
	const perDenseEntry, perSparseEntry = 20, 60
	for _, s := range in.Sides {
		if !s.Dense() {
			cost += perSparseEntry * float64(s.Stored())
		} else {
			cost += perDenseEntry * float64(s.Stored())
		}
	}
	return cost
}
