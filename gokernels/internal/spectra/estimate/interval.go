package estimate

import (
	"math"
	"slices"
)

// Interval is a range of values.
type Interval struct{ Lo, Hi float64 }

// Anywhere holds every value.
var Anywhere = Interval{math.Inf(-1), math.Inf(1)}

// Clamp returns the nearest point to x.
func (b Interval) Clamp(x float64) float64 { return min(max(x, b.Lo), b.Hi) }

func (b Interval) holdsZero() bool { return b.Lo <= 0 && 0 <= b.Hi }

// Grid returns n ascending Chebyshev points from end to end, one of which is
// moved to 0 if that lies between.
func (b Interval) Grid(n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		sine := math.Sin(math.Pi / 2 * float64(i) / float64(n-1))
		points[i] = b.Lo + (b.Hi-b.Lo)*sine*sine
	}
	points[n-1] = b.Hi
	if b.holdsZero() {
		at, _ := slices.BinarySearch(points, 0)
		points[at] = 0
	}
	return points
}
