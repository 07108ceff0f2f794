package matrix

import (
	"slices"
	"strings"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

// doubled embeds a matrix whose stored values are not its entries.
type doubled struct{ *mat.Dense }

func (d doubled) At(i, j int) float64 { return 2 * d.Dense.At(i, j) }

func oneTo(n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(i + 1)
	}
	return values
}

func TestFromMatAgreesWithAt(t *testing.T) {
	full := mat.NewDense(3, 4, oneTo(12))
	csr := sparse.NewCSR(2, 3, []int{0, 2, 3}, []int{2, 0, 1}, oneTo(3))
	for name, a := range map[string]mat.Matrix{
		"dense":          full,
		"slice":          full.Slice(1, 3, 1, 4),
		"column":         full.ColView(2),
		"symmetric":      mat.NewSymDense(3, oneTo(9)),
		"upper":          mat.NewTriDense(3, mat.Upper, oneTo(9)),
		"lower":          mat.NewTriDense(3, mat.Lower, oneTo(9)),
		"diagonal":       mat.NewDiagDense(3, oneTo(3)),
		"band":           mat.NewBandDense(4, 3, 2, 1, oneTo(16)),
		"symmetric band": mat.NewSymBandDense(3, 1, oneTo(6)),
		"embedded":       doubled{full},
		"csr":            csr,
		"csc":            csr.ToCSC(),
		"no entries":     sparse.NewCSR(2, 3, []int{0, 0, 0}, nil, nil),
		"repeats":        sparse.NewCOO(2, 3, []int{0, 1, 0, 0}, []int{1, 2, 1, 1}, oneTo(4)),
		"dok":            csr.ToDOK(),
		"dia":            sparse.NewDIA(3, 3, oneTo(3)),
		"sparse vector":  sparse.NewVector(4, []int{1, 3}, oneTo(2)),
	} {
		transpose := mat.Transpose{Matrix: a}
		for form, a := range []mat.Matrix{a, transpose, mat.Transpose{Matrix: transpose}, a.T()} {
			j := job.New(2, 0)
			m, err := FromMat(j, a, "a")
			if err != nil {
				t.Fatalf("%s, form %d: %v", name, form, err)
			}
			got, err := m.ToDense(j, "a")
			if err != nil || m.Rows != got.Rows || !sameEntries(ToMat(got), a) {
				t.Errorf("%s, form %d: %v, %v", name, form, got, err)
			}
		}
	}
}

// sameEntries is mat.Equal without its shortcuts through raw storage.
func sameEntries(got *mat.Dense, want mat.Matrix) bool {
	return mat.Equal(got, struct{ mat.Matrix }{want})
}

func TestFromMatBorrows(t *testing.T) {
	values, indices := oneTo(2), []int{0, 0}
	csr := sparse.NewCSR(2, 2, []int{0, 1, 2}, indices, values)
	column := mat.NewDense(2, 1, values)
	for _, a := range []mat.Matrix{column, column.T(), mat.NewVecDense(2, values).T(), csr, csr.T()} {
		m, err := FromMat(job.New(1, 0), a, "a")
		if err != nil || &m.Values.F64[0] != &values[0] {
			t.Fatalf("the values of a %T were copied: %v", a, err)
		}
		indices[1] = 1 - indices[1]
		if !m.Dense() && int(m.Minor.At(1)) != indices[1] {
			t.Errorf("the indices of a %T were copied", a)
		}
	}
}

func TestAMapIsReadInOrder(t *testing.T) {
	a := sparse.NewDOK(10, 10)
	for k, value := range oneTo(100) {
		a.Set(k/10, k%10, value)
	}
	if m, err := FromMat(job.New(1, 0), a, "a"); err != nil || !slices.Equal(m.Values.F64, oneTo(100)) {
		t.Error(m, err)
	}
}

func TestFromMatRefusesMalformedMatrices(t *testing.T) {
	var short mat.Dense
	short.SetRawMatrix(blas64.General{Rows: 2, Cols: 2, Stride: 2, Data: oneTo(3)})
	for want, a := range map[string]mat.Matrix{
		"a is nil":                nil,
		"malformed *mat.Dense":    (*mat.Dense)(nil),
		"malformed *sparse.CSR":   (*sparse.CSR)(nil),
		"malformed mat.Transpose": mat.Transpose{},
		"malformed *sparse.COO":   sparse.NewCOO(2, 2, []int{0}, []int{0, 1}, oneTo(2)),
		"3 values cannot hold":    &short,
		"negative shape":          sparse.NewCSR(-1, 2, nil, nil, nil),
		"needs 3 offsets":         sparse.NewCSR(2, 2, nil, nil, nil),
		"only 0 values":           sparse.NewCSR(1, 2, []int{0, 1}, []int{0}, nil),
		"index 5, outside":        sparse.NewCSC(2, 1, []int{0, 1}, []int{5}, oneTo(1)),
		"index 4294967296":        sparse.NewCOO(2, 2, []int{1 << 32}, []int{0}, oneTo(1)),
	} {
		_, err := FromMat(job.New(1, 0), a, "a")
		if fault.KindOf(err) != fault.Invalid || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
