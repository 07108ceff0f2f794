package moments

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/numeric/array"
	"specsketch/gokernels/internal/numeric/lsq"
	"specsketch/gokernels/internal/spectra/estimate"
)

// Polynomial holds coefficients, the constant first.
type Polynomial []float64

// At returns the value at z, by Horner's rule.
func (p Polynomial) At(z float64) (value float64) {
	for _, c := range slices.Backward(p) {
		value = value*z + c
	}
	return value
}

func (p Polynomial) times(q Polynomial) Polynomial {
	product := make(Polynomial, len(p)+len(q)-1)
	for i, a := range p {
		for k, b := range q {
			product[i+k] += a * b
		}
	}
	return product
}

// Curve is a function's values on an ascending grid.
type Curve struct{ X, Y []float64 }

// CurvePoints is the size of a curve's grid, and the most points that a caller's function gets at once.
const CurvePoints = 257

// at interpolates linearly, and is constant beyond the ends.
func (c Curve) at(x float64) float64 {
	x = estimate.Interval{Lo: c.X[0], Hi: c.X[len(c.X)-1]}.Clamp(x)
	i, _ := slices.BinarySearch(c.X, x)
	i = min(max(i, 1), len(c.X)-1)
	if c.X[i] == c.X[i-1] {
		return c.Y[i]
	}
	return c.Y[i-1] + (c.Y[i]-c.Y[i-1])*(x-c.X[i-1])/(c.X[i]-c.X[i-1])
}

// approximate returns the polynomial in z(x), with a constant and the given
// orders, that has the least Σ weights·error² + |Lᵀ coefficients|². A noise
// factor L may be nil.
func (c Curve) approximate(z func(float64) float64, orders []int, weights []float64, noise whitener) Polynomial {
	powers, points := append([]int{0}, orders...), len(c.X)
	columns := make([][]float64, len(powers))
	target := make([]float64, points+len(noise))
	for i := range columns {
		columns[i] = make([]float64, len(target))
		if i > 0 && noise != nil {
			copy(columns[i][points:], noise[i-1])
		}
	}
	for point, x := range c.X {
		root, at := math.Sqrt(weights[point]), z(x)
		target[point] = root * c.Y[point]
		for i, order := range powers {
			columns[i][point] = root * array.Power(at, order)
		}
	}
	p := make(Polynomial, slices.Max(powers)+1)
	for i, coefficient := range lsq.Solve(columns, target) {
		p[powers[i]] = coefficient
	}
	return p
}

// Chebyshev returns the truncated Chebyshev series, which is the least-squares
// fit on a grid of Chebyshev points whose ends count half.
func (c Curve) Chebyshev(z func(float64) float64, orders []int) Polynomial {
	weights := slices.Repeat([]float64{1}, len(c.X))
	weights[0], weights[len(weights)-1] = 0.5, 0.5
	return c.approximate(z, orders, weights, nil)
}

// Adaptive returns the polynomial with the least expected squared error of the
// sum, from its misfit and from the noise that it lets in. The misfit counts
// most where the draws put values, and it is none at 0, where most may lie.
func (m *Model) Adaptive(c Curve, f Fit) Polynomial {
	const (
		clusters = 4   // the values' misfits cancel only as this many independent ones would
		doubt    = 0.1 // the weight that is spread over the whole range
	)
	weights := make([]float64, len(c.X))
	for _, draw := range f.draws {
		for bin, x := range draw.At {
			point, _ := slices.BinarySearch(c.X, x)
			weights[min(point, len(c.X)-1)] += draw.Mass[bin] / float64(len(f.draws))
		}
	}
	count := 1.0 // of the values that are clearly not 0
	for point, x := range c.X {
		count += weights[point] * min(math.Abs(x)/(0.1*m.Scale), 1)
	}
	for point, x := range c.X {
		weights[point] = (weights[point] + doubt*count/float64(len(c.X))) * count / clusters
		if x == 0 {
			weights[point] = 1e6 * m.Sums[0] * m.Sums[0]
		}
	}
	return c.approximate(m.Z, m.Orders, weights, m.whitener(f.Values, TightFloor*1e-3))
}

// Composite returns the polynomial of Zhang, Wainwright and Jordan (2015) for a
// step: a Chebyshev series q of a third of the degree, sharpened to 3q² - 2q³.
func (m *Model) Composite(c Curve) Polynomial {
	if len(m.Orders) < 3 {
		return c.Chebyshev(m.Z, m.Orders)
	}
	q := c.Chebyshev(m.Z, m.Orders[:len(m.Orders)/3])
	rest := q.times(Polynomial{-2})
	rest[0] += 3
	return q.times(q).times(rest)
}

// ExactDegree returns the least degree at which the given orders reproduce the
// curve, if it is a polynomial: its error must vanish at once, not by degrees.
func (c Curve) ExactDegree(orders []int) (degree int, exact bool) {
	lo := c.X[0]
	hi := c.X[len(c.X)-1]
	size := max(slices.Max(c.Y), -slices.Min(c.Y))
	z := func(x float64) float64 { return x / max(-lo, hi) }
	errorWith := func(terms int) (worst float64) {
		p := c.Chebyshev(z, orders[:terms])
		for point, x := range c.X {
			worst = max(worst, math.Abs(p.At(z(x))-c.Y[point]))
		}
		return worst
	}
	if errorWith(len(orders)) > 1e-12*size {
		return 0, false
	}
	for terms := len(orders); terms > 0; terms-- {
		if worst := errorWith(terms - 1); worst > 1e-12*size {
			return orders[terms-1], worst > 1e-7*size
		}
	}
	return orders[0], true
}
