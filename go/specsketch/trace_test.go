package specsketch_test

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"specsketch/go/specsketch"
)

var background = context.Background()

func ExampleLogDet() {
	m := mat.NewDense(2, 2, []float64{2, 1, 1, 2})
	operator := specsketch.Operator{Rows: 2, Cols: 2, Multiply: func(dst, x *mat.Dense) { dst.Mul(m, x) }}
	fmt.Printf("%.4f\n", math.Exp(must(specsketch.LogDet(background, m)).Value))
	fmt.Printf("%.4f\n", math.Exp(must(specsketch.LogDet(background, operator)).Value))
	fmt.Printf("%.4f\n", must(specsketch.LogDets(background, m, []float64{0.1, 0.2})).Value)
	// Output:
	// 3.0000
	// 3.0000
	// [-0.4620 -1.1394]
}

func ExampleMatrixTrace() {
	m := mat.NewDiagDense(3, []float64{1, 2, 4})
	fmt.Printf("%.2f\n", must(specsketch.MatrixTrace(background, m, "inverse")).Value)
	fmt.Printf("%.2f\n", must(specsketch.MatrixTraceOf(background, m, math.Log2)).Value)
	fmt.Printf("%.2f\n", must(specsketch.SchattenNorm(background, m, 1)).Value)
	density := must(specsketch.SpectralDensity(background, m))
	fmt.Printf("%.2f\n", must(density.Count(background, 0, 3)).Value)
	// Output:
	// 1.75
	// 3.00
	// 7.00
	// 2.00
}

func ExampleKirchhoffIndex() {
	fmt.Printf("%.2f\n", must(specsketch.KirchhoffIndex(background, path(4))).Value)
	fmt.Printf("%.2f\n", must(specsketch.ResistanceMatrix(background, path(4), []int{0, 3}, 0)).At(0, 1))
	fmt.Printf("%.2f\n", math.Exp(must(specsketch.LogTrees(background, path(4))).Value))
	// Output:
	// 10.00
	// 3.00
	// 1.00
}

func ExampleNewMatrixSolver() {
	solver := must(specsketch.NewMatrixSolver(background, mat.NewDense(2, 2, []float64{2, 1, 1, 2})))
	b := mat.NewVecDense(2, []float64{4, 5})
	fmt.Printf("%.2f\n", must(solver.Solve(background, b)).RawMatrix().Data)
	fmt.Printf("%.2f\n", must(solver.Precondition(background, b)).RawMatrix().Data)
	// Output:
	// [1.00 2.00]
	// [1.00 2.00]
}
