package lanczos

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
)

// Tridiagonal is the Lanczos matrix; OffDiagonal also holds the entry that would come next.
type Tridiagonal struct{ Diagonal, OffDiagonal []float64 }

// Steps returns the order of the matrix.
func (t *Tridiagonal) Steps() int { return len(t.Diagonal) }

// Extremes returns the least and the greatest Ritz value, or NaN if the recurrence has broken down.
func (t *Tridiagonal) Extremes() (low, high float64) {
	values := slices.Clone(t.Diagonal)
	if floats.HasNaN(values) || !(gonum.Implementation{}).Dsterf(len(values), values, slices.Clone(t.OffDiagonal)) {
		return math.NaN(), math.NaN()
	}
	return values[0], values[len(values)-1]
}

// Christoffel returns Σ p_k(x)² over the orthonormal Lanczos polynomials. For x outside
// the Ritz values, the spectral measure beyond x is at most its reciprocal.
func (t *Tridiagonal) Christoffel(x float64) float64 {
	sum, value, before := 1.0, 1.0, 0.0
	for k, alpha := range t.Diagonal {
		value, before = ((x-alpha)*value-before)/t.OffDiagonal[k], value*t.OffDiagonal[k]
		sum += value * value
		if !(sum < 1e100) {
			return math.Inf(1)
		}
	}
	return sum
}
