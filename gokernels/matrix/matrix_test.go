package matrix

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

func ints(values ...int32) Vector     { return Vector{I32: values} }
func floats(values ...float64) Vector { return Vector{F64: values} }

func TestEveryLayoutHoldsTheSameMatrix(t *testing.T) {
	j, want := job.New(2, 0), []float64{1, 0, 2, 0, 3, 0}
	for name, m := range map[string]*Matrix{
		"rows":    FromRows(2, 3, want),
		"strided": {RowMajor, 2, 3, 4, Vector{U8: []uint8{1, 0, 2, 9, 0, 3, 0}}, Vector{}, Vector{}},
		"columns": {ColMajor, 2, 3, 3, Vector{F32: []float32{1, 0, 9, 0, 3, 9, 2, 0}}, Vector{}, Vector{}},
		"csr":     {CSR, 2, 3, 0, floats(1.5, 1, 0.5, 3, 9), ints(0, 3, 4), ints(2, 0, 2, 1, 77)},
		"csc": {CSC, 2, 3, 0, Vector{I64: []int64{1, 3, 2}}, Vector{I64: []int64{0, 1, 2, 3}},
			Vector{I64: []int64{0, 1, 0}}},
		"pattern": {COO, 2, 3, 0, Vector{}, ints(1, 0, 1, 0, 1, 0), ints(1, 2, 1, 0, 1, 2)},
		"sparse":  FromSparse(sparse.NewCSR(2, 3, []int{0, 2, 3}, []int{0, 2, 1}, []float64{1, 2, 3})),
	} {
		if err := m.Validate(j, name); err != nil {
			t.Fatal(err)
		}
		visited := make([]float64, 6)
		m.Each(j, func(row, col int, value float64) { visited[3*row+col] += value })
		if dense, err := m.ToDense(j, name); err != nil || !slices.Equal(dense.Data, want) || !slices.Equal(visited, want) {
			t.Errorf("%s: %v, %v, %v", name, dense.Data, visited, err)
		}
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, m := range map[string]*Matrix{
		"unknown layout":     {Layout: 9},
		"negative shape":     {Rows: -1},
		"32-bit indices":     {Layout: COO, Rows: 1 << 31},
		"5 values cannot":    FromRows(2, 3, make([]float64, 5)),
		"with stride 2":      {RowMajor, 2, 3, 2, floats(make([]float64, 6)...), Vector{}, Vector{}},
		"64-bit integers":    {COO, 1, 1, 0, Vector{}, floats(0), ints(0)},
		"but 2 column":       {COO, 1, 1, 0, Vector{}, ints(0), ints(0, 0)},
		"needs 3 offsets":    {CSR, 2, 2, 0, Vector{}, ints(0, 1), ints(0)},
		"offset 2 of a is 0": {CSR, 2, 2, 0, Vector{}, ints(0, 1, 0), ints(0)},
		"offset 1 of a is 2": {CSC, 2, 1, 0, Vector{}, ints(0, 2), ints(0)},
		"only 1 values":      {CSR, 1, 2, 0, floats(1), ints(0, 2), ints(0, 1)},
		"index -1":           {CSR, 1, 2, 0, Vector{}, ints(0, 1), ints(-1)},
		"index 2, outside":   {COO, 2, 5, 0, Vector{}, ints(2), ints(4)},
	} {
		if err := m.Validate(job.New(1, 0), "a"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestValuesAndIndicesAreChecked(t *testing.T) {
	_, dense := FromRows(1, 2, []float64{0, math.Inf(1)}).ToDense(job.New(1, 0), "a")
	_, finite := floats(0, math.NaN()).Finite("b")
	if !strings.Contains(fault.Message(dense, 1), "a[1, 2] is +Inf") || !strings.Contains(finite.Error(), "b[1] is NaN") {
		t.Error(dense, finite)
	}
	for _, v := range []Vector{floats(1, 0), floats(1, 4), floats(1, 1.5), floats(1, math.NaN()), ints(1, math.MinInt32),
		{I64: []int64{1, 1<<32 + 1}}} {
		if _, err := v.Indices("u", 1, 3); err == nil || !strings.Contains(err.Error(), "u[1] is") {
			t.Errorf("%v: %v", v, err)
		}
	}
	for _, v := range []Vector{floats(3, 1), ints(3, 1), {I64: []int64{3, 1}}, {F32: []float32{3, 1}},
		{U8: []uint8{3, 1}}} {
		if indices, err := v.Indices("u", 1, 3); err != nil || !slices.Equal(indices, []int32{2, 0}) {
			t.Errorf("%v: %v, %v", v, indices, err)
		}
	}
}
