package sketch

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

const exactStage = "multiplying exactly"

// An entry of a sparse product costs about this many dense operations: in an
// update of a dense row, and as one of a pair of entries.
const (
	rowUpdateCost = 10
	entryPairCost = 100
)

// exact returns the cost of the cheapest way to compute AᵀB, in dense
// floating-point operations, and that way.
func (in *input) exact() (cost float64, multiply func(*job.Job) dense.Matrix) {
	a, b := in.sides[0], in.sides[len(in.sides)-1]
	entries := float64(in.rows) * float64(a.Cols) * float64(b.Cols)
	cost, multiply = float64(len(in.sides))*entries, func(j *job.Job) dense.Matrix { return productOfTiles(j, a, b) }
	consider := func(applies bool, otherCost float64, other func(*job.Job) dense.Matrix) {
		if applies && otherCost < cost {
			cost, multiply = otherCost, other
		}
	}
	consider(!a.Dense(), rowUpdateCost*a.density()*entries, func(j *job.Job) dense.Matrix { return sparseTimesRows(j, a, b) })
	consider(!b.Dense(), rowUpdateCost*b.density()*entries, func(j *job.Job) dense.Matrix {
		product := dense.New(a.Cols, b.Cols)
		copyTransposed(j, product, sparseTimesRows(j, b, a), 1)
		return product
	})
	consider(!a.Dense() && !b.Dense(), entryPairCost*a.density()*b.density()*entries, func(j *job.Job) dense.Matrix { return sparseTimesSparse(j, a, b, nil) })
	return cost + in.passCost(), multiply
}

func productOfTiles(j *job.Job, a, b *source) dense.Matrix {
	spaces := make([][2]scratch, j.Threads())
	sum := summation{stage: exactStage, inputRows: a.Rows, blockRows: max(min(a.blockRows(), b.blockRows()), 2048), rows: a.Cols, cols: b.Cols, parts: 1}
	product := sum.run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
		left := a.tile(a.rowBlock(r0, r1), &spaces[worker][0])
		switch {
		case a != b:
			dense.Gemm(j, a.op(true), b.op(false), 1, left, b.tile(b.rowBlock(r0, r1), &spaces[worker][1]), 1, sum)
		case a.Cols > 1024: // too large for several lanes, or for one uninterrupted call
			floats.Add(sum.Data, dense.Gram(j, a.op(true), left).Data)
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

func sparseTimesRows(j *job.Job, a, b *source) dense.Matrix {
	spaces, blocks := make([]scratch, j.Threads()), make([][]float64, j.Threads())
	ones := make([]float64, min(a.blockRows(), a.Rows))
	fill(ones, 1)
	return a.transposeTimes(j, exactStage, b.Cols, func(worker, r0, r1 int) dense.Matrix {
		rows := resize(&blocks[worker], (r1-r0)*b.Cols)
		b.load(rows, b.Cols, b.rowBlock(r0, r1), ones[:r1-r0], &spaces[worker])
		return dense.Matrix{Rows: r1 - r0, Cols: b.Cols, Stride: b.Cols, Data: rows}
	})
}

// sparseTimesSparse multiplies the rows of both by weights, unless that is nil.
func sparseTimesSparse(j *job.Job, a, b *source, weights []float64) dense.Matrix {
	blocks := make([][2]sparseRows, j.Threads())
	sum := summation{stage: exactStage, inputRows: a.Rows, blockRows: 8192, rows: a.Cols, cols: b.Cols, parts: 1}
	return sum.run(j, func(worker int, sum dense.Matrix, _, r0, r1 int) {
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

// exactProduct returns AᵀB.
func (in *input) exactProduct(j *job.Job) (dense.Matrix, error) {
	if len(in.sides) > 1 && !(in.sides[0].Dense() && in.sides[1].Dense()) {
		// A sparse factor's missing entries would hide the other's bad ones.
		if _, _, err := in.lengths(j); err != nil {
			return dense.Matrix{}, err
		}
	}
	_, multiply := in.exact()
	product := multiply(j)
	return product, in.checkFinite(j, product)
}

// passCost is the cost of reading the input once.
func (in *input) passCost() (cost float64) {
	const perDenseEntry, perSparseEntry = 20, 60
	for _, s := range in.sides {
		if !s.Dense() {
			cost += perSparseEntry * float64(s.Stored())
		} else {
			cost += perDenseEntry * float64(s.Stored())
		}
	}
	return cost
}
