package distance

import (
	"math"

	"specsketch/gokernels/internal/cpu"
)

// The assembly takes whole steps of eight elements, and leaves the rest to the Go loops.
const step = 8

//go:noescape
func squaredAVX2(x, y *float64, n int) float64

//go:noescape
func recentreAVX2(out *float32, x, centre *float64, n int, scale float64) float64

//go:noescape
func skipAVX2(values *float32, n int, limit float32) int

//go:noescape
func gaussianAVX2(out *float64, squares, scales *float32, n int, factor, limit float32, series *[7]float32) int

// series is Taylor's for 2^r, the highest power first. For |r| ≤ 1/2 it is within 2e-7.
var series = func() (c [7]float32) {
	term := 1.0
	for k := range c {
		c[len(c)-1-k] = float32(term)
		term *= math.Ln2 / float64(k+1)
	}
	return c
}()

func wholeSteps(n int) int {
	if !cpu.AVX2 {
		return 0
	}
	return n &^ (step - 1)
}

func squaredSteps(x, y []float64) (sum float64, done int) {
	done = wholeSteps(len(x))
	if done > 0 {
		sum = squaredAVX2(&x[0], &y[0], done)
	}
	return sum, done
}

func recentreSteps(out []float32, x, centre []float64, scale float64) (sum float64, done int) {
	done = wholeSteps(len(x))
	if done > 0 {
		sum = recentreAVX2(&out[0], &x[0], &centre[0], done, scale)
	}
	return sum, done
}

func skipSteps(values []float32, limit float32) int {
	if n := wholeSteps(len(values)); n > 0 {
		return skipAVX2(&values[0], n, limit)
	}
	return 0
}

func gaussianSteps(out []float64, squares, scales []float32, factor, limit float32) (zeros bool, done int) {
	done = wholeSteps(len(squares))
	if done > 0 {
		zeros = gaussianAVX2(&out[0], &squares[0], &scales[0], done, factor, limit, &series) != 0xff
	}
	return zeros, done
}
