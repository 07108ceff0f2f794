package lsq

import (
	"math"

	"specsketch/gokernels/internal/numeric/array"
)

// updatedQR is a QR factorisation that gains and loses columns. The systems here
// have about ten, and thousands are solved in a call: too small for LAPACK.
type updatedQR struct {
	length int
	q      []float64   // orthonormal columns, end to end
	r      [][]float64 // the columns of the triangle
	size   int
}

func newUpdatedQR(length, capacity int) *updatedQR {
	return &updatedQR{length: length, q: make([]float64, length*(capacity+1)), r: array.Square(capacity + 1)}
}

func (b *updatedQR) column(i int) []float64 { return b.q[i*b.length:][:b.length] }

// reduce removes from v its part in the basis, and writes that part's coordinates.
// The second pass of Gram-Schmidt keeps nearly dependent columns orthogonal.
func (b *updatedQR) reduce(v, coordinates []float64) {
	clear(coordinates)
	for range 2 {
		for i := range b.size {
			q := b.column(i)
			along := Dot(q, v)
			coordinates[i] += along
			for at, x := range q {
				v[at] -= along * x
			}
		}
	}
}

// push adds a column, unless it depends on the others.
func (b *updatedQR) push(column []float64) bool {
	q := b.column(b.size)
	copy(q, column)
	b.reduce(q, b.r[b.size])
	norm := math.Sqrt(Dot(q, q))
	if !(norm > 1e-14*math.Sqrt(Dot(column, column))) {
		return false
	}
	for at := range q {
		q[at] /= norm
	}
	b.r[b.size][b.size] = norm
	b.size++
	return true
}

// solve writes the least-squares solution for target, which becomes the residual.
func (b *updatedQR) solve(solution, target []float64) {
	b.reduce(target, solution)
	for i := b.size - 1; i >= 0; i-- {
		solution[i] /= b.r[i][i]
		for above := range i {
			solution[above] -= solution[i] * b.r[i][above]
		}
	}
}

// Solve returns the combination of columns nearest to target, which
// becomes the residual. Columns from the first dependent one on get 0.
func Solve(columns [][]float64, target []float64) []float64 {
	b := newUpdatedQR(len(target), len(columns))
	solution := make([]float64, len(columns))
	for _, column := range columns {
		if !b.push(column) {
			break
		}
	}
	b.solve(solution, target)
	return solution
}

// Dot reads as many elements of b as a has. It sums in order, where floats.Dot's order depends on the
// processor: a tie between active sets would then fall differently from one machine to the next.
func Dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
