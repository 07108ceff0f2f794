package lowrank

import (
	"math"

	"gonum.org/v1/gonum/blas/blas64"

	"specsketch/gokernels/dense"
)

// smallWork is the entries × rank² of a regression below which seven calls into OpenBLAS cost more than its arithmetic.
const smallWork = 2500

// smallGram sets the lower triangle of gram to XᵀX.
func smallGram(design dense.Matrix, gram blas64.Symmetric) {
	clear(gram.Data)
	for i := range design.Rows {
		row := dense.Row(design, i)
		for a, x := range row {
			sums := gram.Data[a*gram.Stride:][:a+1]
			for b, y := range row[:a+1] {
				sums[b] += x * y
			}
		}
	}
}

// smallSolve finishes prior.solve on lower triangles.
func smallSolve(design dense.Matrix, gram, damped blas64.Symmetric, solution []float64) {
	for _, a := range [2]blas64.Symmetric{gram, damped} { // Cholesky's factor, a row at a time
		for i := range a.N {
			row := a.Data[i*a.Stride:][:i+1]
			forward(a, row[:i])
			for _, x := range row[:i] {
				row[i] -= x * x
			}
			row[i] = math.Sqrt(row[i])
		}
	}
	forward(damped, solution)
	for i := len(solution) - 1; i >= 0; i-- {
		solution[i] /= damped.Data[i*damped.Stride+i]
		for k, x := range damped.Data[i*damped.Stride:][:i] {
			solution[k] -= x * solution[i]
		}
	}
	for i := range design.Rows {
		forward(gram, dense.Row(design, i))
	}
}

// forward solves, in place, with the leading part of a lower triangle.
func forward(lower blas64.Symmetric, x []float64) {
	for i, sum := range x {
		row := lower.Data[i*lower.Stride:][:i+1]
		for k, entry := range row[:i] {
			sum -= entry * x[k]
		}
		x[i] = sum / row[i]
	}
}
