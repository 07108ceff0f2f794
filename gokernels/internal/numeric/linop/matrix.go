package linop

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/simd/lanes"
	"specsketch/gokernels/internal/simd/recurrence"
	"specsketch/gokernels/job"
)

// A chunk of rows holds about this many entries.
const chunkEntries = 1 << 16

// Matrix is a dense matrix, or compressed rows that are sorted and have no repeats. It is immutable.
type Matrix struct {
	Rows, Cols int
	Name       string // of the caller's argument
	Single     bool   // the caller's entries were float32, and have its rounding

	offsets    []int   // nil if dense
	indices    []int32 // if dense, of any one row
	values     []float64
	stride     int  // if dense
	transposed bool // the rows are the caller's columns
}

// Dense reports whether every entry is stored.
func (m *Matrix) Dense() bool { return m.offsets == nil }

// Stored returns the number of stored entries.
func (m *Matrix) Stored() int {
	if m.Dense() {
		return m.Rows * m.Cols
	}
	return m.offsets[m.Rows]
}

// Row returns the stored entries of a row, which may include zeros.
func (m *Matrix) Row(u int) (columns []int32, values []float64) {
	if m.Dense() {
		return m.indices, m.values[u*m.stride:][:m.Cols]
	}
	lo, hi := m.offsets[u], m.offsets[u+1]
	return m.indices[lo:hi], m.values[lo:hi]
}

// At returns an entry.
func (m *Matrix) At(u, v int) float64 {
	if m.Dense() {
		return m.values[u*m.stride+v]
	}
	columns, values := m.Row(u)
	k, found := slices.BinarySearch(columns, int32(v))
	if !found {
		return 0
	}
	return values[k]
}

// grain returns the number of rows in a chunk.
func (m *Matrix) grain() int { return max(chunkEntries*m.Rows/(m.Stored()+m.Rows+1), 1) }

// ForRows calls visit for each row, in parallel.
func (m *Matrix) ForRows(j *job.Job, visit func(u int, columns []int32, values []float64)) {
	j.For(m.Rows, m.grain(), func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			columns, values := m.Row(u)
			visit(u, columns, values)
		}
	})
}

// Discs returns each row's diagonal entry, and the sum of the sizes of its other entries.
func (m *Matrix) Discs(j *job.Job) (diagonal, radii []float64) {
	diagonal, radii = job.Make[float64](m.Rows), job.Make[float64](m.Rows)
	m.ForRows(j, func(u int, columns []int32, values []float64) {
		radius := 0.0
		for k, v := range columns {
			if int(v) == u {
				diagonal[u] = values[k]
			} else {
				radius += math.Abs(values[k])
			}
		}
		radii[u] = radius
	})
	return diagonal, radii
}

// Gershgorin returns the ends of the union of the discs, which holds every real eigenvalue.
func Gershgorin(diagonal, radii []float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for u, centre := range diagonal {
		low, high = min(low, centre-radii[u]), max(high, centre+radii[u])
	}
	return low, high
}

// RowSizes returns the size of each row's largest entry.
func (m *Matrix) RowSizes(j *job.Job) []float64 {
	sizes := job.Make[float64](m.Rows)
	m.ForRows(j, func(u int, _ []int32, values []float64) {
		// Sizes order as their bits do, with infinity and NaN on top.
		var largest uint64
		for _, value := range values {
			largest = max(largest, math.Float64bits(value)<<1)
		}
		sizes[u] = math.Float64frombits(largest >> 1)
	})
	return sizes
}

// Mapped returns a matrix of the same pattern, whose rows fill sets from the present ones.
func (m *Matrix) Mapped(j *job.Job, fill func(u int, columns []int32, values, out []float64)) *Matrix {
	mapped := *m
	mapped.values, mapped.stride = job.Make[float64](m.Stored()), m.Cols
	m.ForRows(j, func(u int, columns []int32, values []float64) {
		_, out := mapped.Row(u)
		fill(u, columns, values, out)
	})
	return &mapped
}

// Equilibrated returns S m S, for the diagonal S of the given scales.
func (m *Matrix) Equilibrated(j *job.Job, scales []float64) *Matrix {
	return m.Mapped(j, func(u int, columns []int32, values, out []float64) {
		for k, v := range columns {
			out[k] = values[k] * scales[u] * scales[v]
		}
	})
}

// Scaled returns the matrix times a factor.
func (m *Matrix) Scaled(j *job.Job, factor float64) *Matrix {
	return m.Mapped(j, func(_ int, _ []int32, values, out []float64) { floats.ScaleTo(out, factor, values) })
}

// ToDense returns a dense copy.
func (m *Matrix) ToDense(j *job.Job) dense.Matrix {
	a := dense.New(m.Rows, m.Cols)
	m.ForRows(j, func(u int, columns []int32, values []float64) {
		row := dense.Row(a, u)
		for k, v := range columns {
			row[v] = values[k]
		}
	})
	return a
}

func (m *Matrix) view() dense.Matrix {
	return dense.Matrix{Rows: m.Rows, Cols: m.Cols, Stride: m.stride, Data: m.values}
}

// Multiply sets y to m x, for blocks of eight vectors, and returns against·y. against may be y.
func (m *Matrix) Multiply(j *job.Job, x, y, against lanes.Block[float64]) (dot lanes.Values) {
	const width = recurrence.Width
	if m.Dense() {
		dense.Gemm(j, blas.NoTrans, blas.NoTrans, 1, m.view(), AsMatrix(x), 0, AsMatrix(y))
		return Dot(against, y)
	}
	grain := m.grain()
	shares := make([]recurrence.Lanes, m.Rows/grain+1)
	j.For(m.Rows, grain, func(_, lo, hi int) {
		shares[lo/grain] = recurrence.Product(m.offsets[lo:hi+1], m.indices, m.values, x.Data[:m.Cols*width],
			y.Data[lo*width:], against.Data[lo*width:])
	})
	for _, share := range shares {
		floats.Add(dot[:width], share[:])
	}
	return dot
}

// Times returns m x, for a dense m.
func (m *Matrix) Times(j *job.Job, x dense.Matrix) dense.Matrix {
	return dense.Mul(j, blas.NoTrans, blas.NoTrans, m.view(), x)
}

// Product has the form of Multiply.
type Product = func(x, y, against lanes.Block[float64]) lanes.Values

// Multiplier returns Multiply as a Product.
func (m *Matrix) Multiplier(j *job.Job) Product {
	return func(x, y, against lanes.Block[float64]) lanes.Values { return m.Multiply(j, x, y, against) }
}

// Transposer returns the Product of the transpose.
func (m *Matrix) Transposer(j *job.Job) Product {
	if !m.Dense() {
		return m.Transpose(j).Multiplier(j)
	}
	return func(x, y, against lanes.Block[float64]) lanes.Values {
		dense.Gemm(j, blas.Trans, blas.NoTrans, 1, m.view(), AsMatrix(x), 0, AsMatrix(y))
		return Dot(against, y)
	}
}

// AsMatrix returns a view of a block, with a column for each vector.
func AsMatrix(x lanes.Block[float64]) dense.Matrix {
	return dense.Matrix{Rows: len(x.Data) / x.Width, Cols: x.Width, Stride: x.Width, Data: x.Data}
}

// Dot returns x·y, for blocks of eight vectors.
func Dot(x, y lanes.Block[float64]) (dot lanes.Values) {
	for at, value := range y.Data {
		dot[uint(at)%recurrence.Width] += value * x.Data[at]
	}
	return dot
}
