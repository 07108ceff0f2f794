package distance

import (
	"math"
)

// Squared returns the squared distance between two points.
func Squared(x, y []float64) float64 {
	y = y[:len(x)]
	sum, done := squaredSteps(x, y)
	for i := done; i < len(x); i++ {
		sum += (x[i] - y[i]) * (x[i] - y[i])
	}
	return sum
}

// Recentre sets out to scale (x − centre), rounded, and returns its squared length before rounding.
func Recentre(out []float32, x, centre []float64, scale float64) float64 {
	out, centre = out[:len(x)], centre[:len(x)]
	sum, done := recentreSteps(out, x, centre, scale)
	for i := done; i < len(x); i++ {
		offset := (x[i] - centre[i]) * scale
		out[i] = float32(offset)
		sum += offset * offset
	}
	return sum
}

// NextBelow returns the first position, from start on, of a value below limit, or the length.
func NextBelow(values []float32, start int, limit float32) int {
	at := start + skipSteps(values[start:], limit)
	for at < len(values) && !(values[at] < limit) {
		at++
	}
	return at
}

// Gaussian sets out[k] to 2^-t, to float32's precision, for t = factor scales[k] squares[k]. It is 0
// where t is NaN or reaches limit, which is below 1022. It reports whether any is 0.
func Gaussian(out []float64, squares, scales []float32, factor, limit float32) (zeros bool) {
	out, scales = out[:len(squares)], scales[:len(squares)]
	zeros, done := gaussianSteps(out, squares, scales, factor, limit)
	for k := done; k < len(squares); k++ {
		t := squares[k] * scales[k] * factor
		if t < limit {
			out[k] = math.Exp2(-float64(max(t, 0)))
		} else {
			out[k], zeros = 0, true
		}
	}
	return zeros
}
