package whiten

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
)

// Columns in wild units, one dependent and one nearly so, are whitened alike by both routes.
func TestWhitenedColumnsAreOrthonormal(t *testing.T) {
	j, m := job.New(2, 0), fixtures.Normals(300, 6)
	a := fixtures.AsDense(m)
	for i := range a.Rows {
		row := dense.Row(a, i)
		row[3] = row[0] - 2*row[1]
		row[4] = row[2] + 1e-6*row[4]
		row[1] *= 1e40
		row[5] *= 1e-30
	}
	rule := RankRule{AliasTol: 1e-10}
	for name, b := range map[string]Basis{
		"QR":   fixtures.Must(ByQR(j, a, 0, rule)),
		"Gram": fixtures.Must(Exact(j, fixtures.Must(rowwise.NewInput(j, "a", m, "", nil)), 0, rule)),
	} {
		gram := dense.Gram(j, blas.Trans, dense.Mul(j, blas.NoTrans, blas.NoTrans, a, b.Whitener))
		for i := range gram.Rows {
			dense.Row(gram, i)[i]--
		}
		if miss := floats.Norm(gram.Data, math.Inf(1)); miss > 1e-7 || !slices.Equal(b.Dropped, []int{3}) {
			t.Errorf("%s: off by %v, with %v dropped", name, miss, b.Dropped)
		}
	}
}

func TestSingularValuesOfAPlantedMatrix(t *testing.T) {
	want := []float64{9, 4, 0.5}
	got, _, err := Singular(job.New(1, 0), fixtures.Planted(want, 40, 3, rand.New(rand.NewPCG(1, 1))))
	if err != nil || !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %v (%v)", got, err)
	}
}
