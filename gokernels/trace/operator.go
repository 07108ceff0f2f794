package trace

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/blas"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lanczos"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/internal/numeric/tall"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

const (
	// An operator's entries are found from this many columns of the identity at a time.
	identityColumns = 64
	// A guess at what an operator's product with a block costs, for each row and in all.
	callRowCost, callCost = 200, 5e4
)

// Input is a validated matrix, or an operator.
type Input struct {
	Matrix   *matrix.Matrix
	Operator *Operator
}

// Product returns a matrix times x, row by row. It must not change x, or keep it.
type Product func(x dense.Matrix) ([]float64, error)

// Operator is a matrix that is known by its products. They are called one at a time.
type Operator struct {
	Rows, Cols int
	Multiply   Product
	// MultiplyTransposed is nil for a symmetric operator. Only SchattenNorm uses it.
	MultiplyTransposed Product

	calling sync.Mutex
}

func (o *Operator) validate() error {
	if min(o.Rows, o.Cols) < 0 || max(o.Rows, o.Cols) >= math.MaxInt32 {
		return fault.Invalidf("the operator is %d x %d; give its size, from 0 to 2^31 - 2", o.Rows, o.Cols)
	}
	return nil
}

// apply sets y to a product with x. An error unwinds to the job's Run.
func (o *Operator) apply(j *job.Job, product Product, x, y dense.Matrix) {
	o.calling.Lock()
	defer o.calling.Unlock()
	j.Check()
	values, err := product(x)
	if err != nil {
		panic(fault.New(fault.KindOf(err), "%v", err))
	}
	if len(values) != y.Rows*y.Cols {
		panic(fault.Invalidf("the operator returned %d numbers for a %d x %d matrix; it must return a %d x %d matrix",
			len(values), x.Rows, x.Cols, y.Rows, y.Cols))
	}
	image := dense.Matrix{Rows: y.Rows, Cols: y.Cols, Stride: y.Cols, Data: values}
	if !array.AllFinite(j, image) {
		panic(fault.Invalidf("the operator returned NaN or infinity; every value must be finite"))
	}
	if y.Stride == y.Cols {
		copy(y.Data, values)
	} else {
		tall.Copy(y, image)
	}
}

// multiplier returns a product in the form of linop's.
func (o *Operator) multiplier(j *job.Job, product Product) linop.Product {
	return func(x, y, against lanczos.Block) lanes.Values {
		o.apply(j, product, linop.AsMatrix(x), linop.AsMatrix(y))
		return linop.Dot(against, y)
	}
}

// stepCost returns a guess at the cost of one product with a block.
func (o *Operator) stepCost() float64 { return callCost + callRowCost*float64(max(o.Rows, o.Cols)) }

// entries returns the rows x cols matrix of a product.
func (o *Operator) entries(j *job.Job, product Product, rows, cols int) dense.Matrix {
	a := dense.New(rows, cols)
	for lo := 0; lo < cols && rows > 0; lo += identityColumns {
		j.Report("finding the operator's entries", float64(lo)/float64(cols))
		unit := dense.New(cols, min(identityColumns, cols-lo))
		for c := range unit.Cols {
			dense.Row(unit, lo+c)[c] = 1
		}
		o.apply(j, product, unit, tall.Columns(a, lo, lo+unit.Cols))
	}
	return a
}

// checkAdjoint compares yᵀ(A x) with (B y)ᵀx for random vectors, where B should be the transpose of A.
// It returns the size of A's entries, roughly, or an error that begins with complaint.
func (o *Operator) checkAdjoint(j *job.Job, transposed Product, complaint string) (size float64, err error) {
	if o.Rows == 0 || o.Cols == 0 {
		return 0, nil
	}
	const vectors = 2
	key := random.New(0, "adjoint")
	x, y := dense.New(o.Cols, vectors), dense.New(o.Rows, vectors)
	for i, a := range []dense.Matrix{x, y} {
		own := key.Sub(i)
		for at := range a.Data {
			a.Data[at] = 2*own.Uniform(uint64(at)) - 1
		}
	}
	ax, by := dense.New(o.Rows, vectors), dense.New(o.Cols, vectors)
	o.apply(j, o.Multiply, x, ax)
	o.apply(j, transposed, y, by)
	left, right := dense.Mul(j, blas.Trans, blas.NoTrans, y, ax), dense.Mul(j, blas.Trans, blas.NoTrans, by, x)
	// Either form is about as large as the length of a product. The operator may compute in float32.
	for _, length := range append(array.ColumnLengths(ax), array.ColumnLengths(by)...) {
		size = max(size, length)
	}
	for at, form := range left.Data {
		if math.Abs(form-right.Data[at]) > linop.Asymmetry(true)*size {
			return 0, fault.Invalidf("%s: for random vectors x and y, y'(Ax) is %.9g, but (A'y)'x is %.9g", complaint,
				form, right.Data[at])
		}
	}
	return size, nil
}
