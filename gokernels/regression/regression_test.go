package regression

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/bootstrap"
	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func TestFitsAgainstQR(t *testing.T) {
	j, a := job.New(2, 1), fixtures.Normals(3000, 8)
	b := fixtures.Normals(3001, 1)
	b.Rows--
	var want mat.Dense
	dense.Call(func() {
		if err := want.Solve(mat.NewDense(a.Rows, a.Cols, a.Values.F64),
			mat.NewDense(b.Rows, 1, b.Values.F64[:b.Rows])); err != nil {
			t.Error(err)
		}
	})
	size, tol := 200, 1e-12
	for name, c := range map[string]struct {
		size    *int
		tol     *float64
		largest float64
	}{"sketched": {&size, nil, 0.5}, "preconditioned": {&size, &tol, 1e-10}, "Gram": {nil, &tol, 1e-10}} {
		o := DefaultSolveOptions()
		o.Size, o.Tol = c.size, c.tol
		got := fixtures.Must(LeastSquares(j, a, b, o, bootstrap.DefaultOptions()))
		for k, bound := range got.Errors.Data {
			if miss := math.Abs(got.Solution.Data[k] - want.At(k, 0)); miss > bound+1e-15 || bound > c.largest {
				t.Errorf("%s: coefficient %d is off by %v, with the bound %v", name, k, miss, bound)
			}
		}
	}
}

// With an indicator for each group, a coefficient is its group's log-odds.
func TestLogisticFitOfTwoGroups(t *testing.T) {
	x, y := dense.New(200, 2), make([]float64, 200)
	for i := range y {
		dense.Row(x, i)[i/100] = 1
		if i%100 < []int{20, 90}[i/100] {
			y[i] = 1
		}
	}
	fit := fixtures.Must(Logistic(job.New(1, 0), matrix.FromRows(200, 2, x.Data), matrix.Vector{F64: y},
		DefaultLogisticOptions()))
	if !fit.Converged || !floats.EqualApprox(fit.Coefficients, []float64{math.Log(0.25), math.Log(9)}, 1e-10) {
		t.Errorf("got %+v", fit)
	}
}
