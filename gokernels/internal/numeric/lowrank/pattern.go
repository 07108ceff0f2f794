package lowrank

import (
	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/job"
)

// Pattern lists the places of some entries of a matrix, by row and by column.
type Pattern struct {
	// Index holds each entry's row (side 0) and column (side 1).
	Index [2][]int32
	// Size holds the numbers of rows and columns.
	Size [2]int

	start   [2][]int32 // of each line's entries in byLine
	byLine  [2][]int32
	entries int
}

// NewPattern borrows the indices.
func NewPattern(rows, cols []int32, nRows, nCols int) *Pattern {
	p := &Pattern{Index: [2][]int32{rows, cols}, Size: [2]int{nRows, nCols}, entries: len(rows)}
	for side, index := range p.Index {
		start, byLine := job.Make[int32](p.Size[side]+2), job.Make[int32](len(index))
		for _, line := range index {
			start[line+2]++
		}
		for line := 2; line < len(start); line++ {
			start[line] += start[line-1]
		}
		for entry, line := range index {
			byLine[start[line+1]] = int32(entry)
			start[line+1]++
		}
		p.start[side], p.byLine[side] = start, byLine
	}
	return p
}

// Line returns the entries of a row (side 0) or a column (side 1).
func (p *Pattern) Line(side, line int) []int32 {
	return p.byLine[side][p.start[side][line]:p.start[side][line+1]]
}

// grain returns how many lines make a chunk, at the given operations an entry.
func (p *Pattern) grain(side, operations int) int {
	return 1 + int(1e6*float64(p.Size[side])/(float64(p.entries+1)*float64(operations+20)))
}

// Multiply returns S x on side 0 and Sᵀ x on side 1, where S has the values on the pattern.
func (p *Pattern) Multiply(j *job.Job, side int, values []float64, x dense.Matrix) dense.Matrix {
	product := dense.New(p.Size[side], x.Cols)
	j.For(product.Rows, p.grain(side, x.Cols), func(_, lo, hi int) {
		for line := lo; line < hi; line++ {
			sum := dense.Row(product, line)
			for _, entry := range p.Line(side, line) {
				floats.AddScaled(sum, values[entry], dense.Row(x, int(p.Index[1-side][entry])))
			}
		}
	})
	return product
}

// Sample returns the entries of left rightᵀ on the pattern.
func (p *Pattern) Sample(j *job.Job, left, right dense.Matrix) []float64 {
	values := job.Make[float64](p.entries)
	j.For(p.entries, 1<<13, func(_, lo, hi int) {
		for entry := lo; entry < hi; entry++ {
			values[entry] = floats.Dot(dense.Row(left, int(p.Index[0][entry])), dense.Row(right, int(p.Index[1][entry])))
		}
	})
	return values
}

// Start returns fixed pseudo-random columns, from which to iterate.
func Start(rows, cols int) dense.Matrix {
	x := dense.New(rows, cols)
	key := random.New(0, "subspace start").Sub(cols)
	for at := range x.Data {
		x.Data[at] = key.Uniform(uint64(at)) - 0.5
	}
	return x
}

// Iterate runs subspace iteration from x, for a matrix A given as multiply: A x on
// side 0, and Aᵀ x on side 1. It returns approximations to the leading singular
// values, and to their left and right vectors as columns.
func Iterate(j *job.Job, multiply func(side int, x dense.Matrix) dense.Matrix, x dense.Matrix,
	steps int) (values []float64, vectors [2]dense.Matrix, err error) {
	var rotation dense.Matrix
	vectors[1] = x
	for step := range 2 * steps {
		side := step % 2
		if vectors[side], values, rotation, err = dense.SVD(j, multiply(side, vectors[1-side])); err != nil {
			return nil, vectors, err
		}
	}
	vectors[0] = rotated(j, vectors[0], rotation)
	return values, vectors, nil
}
