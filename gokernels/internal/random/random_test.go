package random

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// The first output of SplitMix64 from the state 0.
func TestBitsAreSplitMix(t *testing.T) {
	if got := Key(0).Bits(1); got != 0xe220a8397b1dcdaf {
		t.Errorf("got %#x", got)
	}
}

// Kolmogorov's statistic passes 2.3/√n once in 20,000 runs, and a correlation 4.1/√n as seldom.
func TestPairsAreUniformAndKeysIndependent(t *testing.T) {
	const side, n = 200, 200 * 200
	var first, second []float64
	for at := range int32(n) {
		first = append(first, New(1, "a").Uniform(Pair(at/side, at%side)))
		second = append(second, New(1, "a").Sub(0).Uniform(Pair(at/side, at%side)))
	}
	correlation := stat.Correlation(first, second, nil)
	slices.Sort(first)
	distance := floats.Distance(first, floats.Span(make([]float64, n), 0, 1), math.Inf(1))
	if distance > 2.3/side || math.Abs(correlation) > 4.1/side {
		t.Errorf("the distance is %v, and the correlation %v", distance, correlation)
	}
}
