package array

import (
	"math"
	"testing"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

func TestColumnLengthsNeitherOverflowNorUnderflow(t *testing.T) {
	a := dense.Matrix{Rows: 2, Cols: 3, Stride: 3, Data: []float64{3e300, 3e-300, 0, -4e300, 4e-300, 0}}
	got := ColumnLengths(a)
	if math.Abs(got[0]/5e300-1) > 1e-15 || math.Abs(got[1]/5e-300-1) > 1e-15 || got[2] != 0 {
		t.Errorf("got %v", got)
	}
}

func TestFiniteEntriesMaySumToInfinity(t *testing.T) {
	j := job.New(1, 0)
	if !AllFinite(j, Column([]float64{1e308, 1e308})) || AllFinite(j, Column([]float64{1, math.NaN()})) {
		t.Error("the wrong one is refused")
	}
}
