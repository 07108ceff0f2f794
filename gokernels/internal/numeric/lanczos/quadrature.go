package lanczos

import (
	"math"
	"slices"
)

const (
	epsilon = 0x1p-52
	// The QL iteration takes under two sweeps for an eigenvalue on average; LAPACK also stops at 30.
	mostSweeps = 30
)

// Rule is a quadrature rule for the start vector's spectral measure. Its weights sum to 1.
type Rule struct{ Nodes, Weights []float64 }

// Gauss returns the rule whose nodes are the Ritz values, in no order (Golub and Welsch 1969).
func (t *Tridiagonal) Gauss() Rule {
	nodes, first := t.diagonalize(nil)
	for i, entry := range first {
		first[i] = entry * entry
	}
	return Rule{nodes, first}
}

// Leading returns the matrix as it was after the given number of steps.
func (t *Tridiagonal) Leading(steps int) *Tridiagonal {
	return &Tridiagonal{t.Diagonal[:steps], t.OffDiagonal[:steps]}
}

// Radau returns the matrix with one more row, chosen so that x is an eigenvalue. Its Gauss rule is
// the Gauss-Radau rule with a node at x.
func (t *Tridiagonal) Radau(x float64) *Tridiagonal {
	last := t.OffDiagonal[t.Steps()-1]
	corner := x
	if last > 0 {
		_, pivot := t.sturm(x)
		corner += last * last / math.Copysign(max(math.Abs(pivot), epsilon*last), pivot)
	}
	return &Tridiagonal{append(slices.Clip(t.Diagonal), corner), append(slices.Clip(t.OffDiagonal), 0)}
}

// CountBelow returns the number of Ritz values below x.
func (t *Tridiagonal) CountBelow(x float64) int {
	count, _ := t.sturm(x)
	return count
}

// sturm factors T − x I, and returns the number of negative pivots and the last pivot.
func (t *Tridiagonal) sturm(x float64) (negative int, pivot float64) {
	carried := 0.0
	for k, alpha := range t.Diagonal {
		pivot = alpha - x - carried
		if pivot < 0 {
			negative++
		}
		carried = t.OffDiagonal[k] * t.OffDiagonal[k] / pivot
	}
	return negative, pivot
}

// Norm returns a bound on the size of the Ritz values, at most three times the largest.
func (t *Tridiagonal) Norm() (norm float64) {
	for k, alpha := range t.Diagonal {
		norm = max(norm, math.Abs(alpha)+2*t.OffDiagonal[k])
	}
	return norm
}

// InverseColumn returns T⁻¹e₁, for a definite T.
func (t *Tridiagonal) InverseColumn() []float64 {
	// Eliminating from the last row leaves the first entry as a continued fraction.
	column, carried := make([]float64, t.Steps()), 0.0
	for k := t.Steps() - 1; k >= 0; k-- {
		column[k] = 1 / (t.Diagonal[k] - t.OffDiagonal[k]*t.OffDiagonal[k]*carried)
		carried = column[k]
	}
	for k := 1; k < len(column); k++ {
		column[k] *= -t.OffDiagonal[k-1] * column[k-1]
	}
	return column
}

// FunctionColumn returns f(T)e₁, where f maps the Ritz values to its own.
func (t *Tridiagonal) FunctionColumn(f func(nodes []float64) []float64) []float64 {
	var rotations []rotation
	nodes, column := t.diagonalize(&rotations)
	for i, value := range f(nodes) {
		column[i] *= value
	}
	for _, r := range slices.Backward(rotations) {
		a, b := column[r.row], column[r.row+1]
		column[r.row], column[r.row+1] = r.cos*a+r.sin*b, r.cos*b-r.sin*a
	}
	return column
}

// rotation acts on a row and the next.
type rotation struct {
	row      int
	cos, sin float64
}

// diagonalize returns the eigenvalues, and the first entry of each eigenvector, by the QL iteration
// with implicit shifts. It appends its rotations to record, unless that is nil.
func (t *Tridiagonal) diagonalize(record *[]rotation) (values, first []float64) {
	n := t.Steps()
	d, e, first := slices.Clone(t.Diagonal), slices.Clone(t.OffDiagonal), make([]float64, n)
	first[0] = 1
	for top := range n {
		for range mostSweeps {
			end := top
			for end < n-1 && math.Abs(e[end]) > epsilon/2*(math.Abs(d[end])+math.Abs(d[end+1])) {
				end++
			}
			if end == top {
				break
			}
			sweep(d, e, first, top, end, record)
		}
	}
	return d, first
}

// sweep chases the bulge of Wilkinson's shift from row end up to row top.
func sweep(d, e, first []float64, top, end int, record *[]rotation) {
	g := (d[top+1] - d[top]) / (2 * e[top])
	g = d[end] - d[top] + e[top]/(g+math.Copysign(math.Hypot(g, 1), g))
	sin, cos, shift := 1.0, 1.0, 0.0
	for i := end - 1; i >= top; i-- {
		f, b := sin*e[i], cos*e[i]
		r := math.Sqrt(f*f + g*g)
		e[i+1] = r
		if r == 0 { // underflow has split the matrix here
			d[i+1] -= shift
			e[end] = 0
			return
		}
		sin, cos = f/r, g/r
		g = d[i+1] - shift
		r = (d[i]-g)*sin + 2*cos*b
		shift = sin * r
		d[i+1] = g + shift
		g = cos*r - b
		first[i], first[i+1] = cos*first[i]-sin*first[i+1], sin*first[i]+cos*first[i+1]
		if record != nil {
			*record = append(*record, rotation{i, cos, sin})
		}
	}
	d[top] -= shift
	e[top], e[end] = g, 0
}
