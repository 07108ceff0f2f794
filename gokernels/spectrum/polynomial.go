package spectrum

import (
	"math"
	"slices"
)

// polynomial holds coefficients, the constant first.
type polynomial []float64

func (p polynomial) at(z float64) (value float64) {
	for _, c := range slices.Backward(p) {
		value = value*z + c
	}
	return value
}

func (p polynomial) times(q polynomial) polynomial {
	product := make(polynomial, len(p)+len(q)-1)
	for i, a := range p {
		for k, b := range q {
			product[i+k] += a * b
		}
	}
	return product
}

// curve is a function's values on an ascending grid.
type curve struct{ x, y []float64 }

const curvePoints = 257

// at interpolates linearly, and is constant beyond the ends.
func (c curve) at(x float64) float64 {
	x = interval{c.x[0], c.x[len(c.x)-1]}.clamp(x)
	i, _ := slices.BinarySearch(c.x, x)
	i = min(max(i, 1), len(c.x)-1)
	if c.x[i] == c.x[i-1] {
		return c.y[i]
	}
	return c.y[i-1] + (c.y[i]-c.y[i-1])*(x-c.x[i-1])/(c.x[i]-c.x[i-1])
}

// approximate returns the polynomial in z(x), with a constant and the given
// orders, that has the least Σ weights·error² + |Lᵀ coefficients|². A noise
// factor L may be nil.
func (c curve) approximate(z func(float64) float64, orders []int, weights []float64, noise whitener) polynomial {
	powers, points := append([]int{0}, orders...), len(c.x)
	columns, target := make([][]float64, len(powers)), make([]float64, points+len(noise))
	for i := range columns {
		columns[i] = make([]float64, len(target))
		if i > 0 && noise != nil {
			copy(columns[i][points:], noise[i-1])
		}
	}
	for point, x := range c.x {
		root, at := math.Sqrt(weights[point]), z(x)
		target[point] = root * c.y[point]
		for i, order := range powers {
			columns[i][point] = root * power(at, order)
		}
	}
	p := make(polynomial, slices.Max(powers)+1)
	for i, coefficient := range leastSquares(columns, target) {
		p[powers[i]] = coefficient
	}
	return p
}

// chebyshev returns the truncated Chebyshev series, which is the least-squares
// fit on a grid of Chebyshev points whose ends count half.
func (c curve) chebyshev(z func(float64) float64, orders []int) polynomial {
	weights := slices.Repeat([]float64{1}, len(c.x))
	weights[0], weights[len(weights)-1] = 0.5, 0.5
	return c.approximate(z, orders, weights, nil)
}

// adaptive returns the polynomial with the least expected squared error of the
// sum, from its misfit and from the noise that it lets in. The misfit counts
// most where the draws put values, and it is none at 0, where most may lie.
func (m *model) adaptive(c curve, f fit) polynomial {
	const (
		clusters = 4   // the values' misfits cancel only as this many independent ones would
		doubt    = 0.1 // the weight that is spread over the whole range
	)
	weights := make([]float64, len(c.x))
	for _, draw := range f.draws {
		for bin, x := range draw.at {
			point, _ := slices.BinarySearch(c.x, x)
			weights[min(point, len(c.x)-1)] += draw.mass[bin] / float64(len(f.draws))
		}
	}
	count := 1.0 // of the values that are clearly not 0
	for point, x := range c.x {
		count += weights[point] * min(math.Abs(x)/(0.1*m.scale), 1)
	}
	for point, x := range c.x {
		weights[point] = (weights[point] + doubt*count/float64(len(c.x))) * count / clusters
		if x == 0 {
			weights[point] = 1e6 * m.Sums[0] * m.Sums[0]
		}
	}
	return c.approximate(m.z, m.orders, weights, m.whitener(f.values, tightFloor*1e-3))
}

// composite returns the polynomial of Zhang, Wainwright and Jordan (2015) for a
// step: a Chebyshev series q of a third of the degree, sharpened to 3q² - 2q³.
func (m *model) composite(c curve) polynomial {
	if len(m.orders) < 3 {
		return c.chebyshev(m.z, m.orders)
	}
	q := c.chebyshev(m.z, m.orders[:len(m.orders)/3])
	rest := q.times(polynomial{-2})
	rest[0] += 3
	return q.times(q).times(rest)
}

// exactDegree returns the least degree at which the given orders reproduce the
// curve, if it is a polynomial: its error must vanish at once, not by degrees.
func (c curve) exactDegree(orders []int) (degree int, exact bool) {
	lo, hi, size := c.x[0], c.x[len(c.x)-1], max(slices.Max(c.y), -slices.Min(c.y))
	z := func(x float64) float64 { return x / max(-lo, hi) }
	errorWith := func(terms int) (worst float64) {
		p := c.chebyshev(z, orders[:terms])
		for point, x := range c.x {
			worst = max(worst, math.Abs(p.at(z(x))-c.y[point]))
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
