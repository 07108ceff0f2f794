package schatten

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

func gaussian(rows, cols int, rng *rand.Rand) dense.Matrix {
	a := dense.New(rows, cols)
	for i := range a.Data {
		a.Data[i] = rng.NormFloat64()
	}
	return a
}

// wishart returns a positive semidefinite matrix of the given rank.
func wishart(size, rank int, rng *rand.Rand) dense.Matrix {
	return dense.Gram(job.New(1, 0), blas.NoTrans, gaussian(size, rank, rng))
}

// trueMoments returns tr(A^k) for k up to top, or tr((A Aᵀ)^k) for 2k up to top.
func trueMoments(a dense.Matrix, symmetric bool, top int) (moments []float64) {
	j := job.New(1, 0)
	if !symmetric {
		a, top = dense.Gram(j, blas.NoTrans, a), top/2
	}
	for power := a; len(moments) < top; power = dense.Mul(j, blas.NoTrans, blas.NoTrans, power, a) {
		trace := 0.0
		for i := range a.Rows {
			trace += dense.Row(power, i)[i]
		}
		moments = append(moments, trace)
	}
	return moments
}

type cell struct{ row, col int }

// cellsOf lists the distinct entries of a matrix.
func cellsOf(a dense.Matrix, symmetric bool) (cells []cell) {
	for row := range a.Rows {
		for col := range a.Cols {
			if !symmetric || row <= col {
				cells = append(cells, cell{row, col})
			}
		}
	}
	return cells
}

// observe returns the given cells of a. chance is nil for graph sampling.
func observe(t testing.TB, a dense.Matrix, symmetric bool, cells []cell, chance func(cell) float64) *Entries {
	rows := []float64{}
	cols := []float64{}
	values := []float64{}
	opts := EntriesOptions{Symmetric: symmetric}
	if chance != nil {
		opts.P.F64 = []float64{}
	}
	for _, c := range cells {
		rows = append(rows, float64(c.row))
		cols = append(cols, float64(c.col))
		values = append(values, dense.Row(a, c.row)[c.col])
		if chance != nil {
			opts.P.F64 = append(opts.P.F64, chance(c))
		}
	}
	e, err := NewEntries(job.New(1, 0), numbers(rows...), numbers(cols...), numbers(values...), a.Rows, a.Cols, 0, opts)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func numbers(values ...float64) matrix.Vector {
	return matrix.Vector{F64: append([]float64{}, values...)}
}

func constant(p float64) func(cell) float64 { return func(cell) float64 { return p } }

func draw(cells []cell, chance func(cell) float64, rng *rand.Rand) (kept []cell) {
	for _, c := range cells {
		if rng.Float64() < chance(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

func estimate(t testing.TB, j *job.Job, e *Entries, k int, opts Options) Moments {
	t.Helper()
	m, err := Schatten(j, e, k, opts)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func assertNear(t *testing.T, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= tolerance*math.Abs(want[i])) {
			t.Errorf("element %d is %v, want %v", i, got[i], want[i])
		}
	}
}

func warningsOf(j *job.Job) string {
	var lines []string
	for _, warning := range j.Warnings() {
		lines = append(lines, warning.Error())
	}
	return strings.Join(lines, "\n")
}
