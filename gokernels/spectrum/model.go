// Package spectrum estimates the values of a matrix from some of its entries, sums of a
// function over them, and the eigenvalues of a covariance matrix from samples.
//
// The values are the eigenvalues of a symmetric matrix, and the singular values
// of any other. Every estimate is a deterministic function of the data.
package spectrum

import (
	"math"
	"slices"

	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

// measure is a spectrum: ascending values, and how many there are of each.
type measure struct{ at, mass []float64 }

// sum returns that of f over the values.
func (s measure) sum(f func(float64) float64) (total float64) {
	for i, x := range s.at {
		total += s.mass[i] * f(x)
	}
	return total
}

// interval is a range of values.
type interval struct{ lo, hi float64 }

var anywhere = interval{math.Inf(-1), math.Inf(1)}

func (b interval) clamp(x float64) float64 { return min(max(x, b.lo), b.hi) }

func (b interval) holdsZero() bool { return b.lo <= 0 && 0 <= b.hi }

// grid returns n ascending Chebyshev points from end to end, one of which is
// moved to 0 if that lies between.
func (b interval) grid(n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		sine := math.Sin(math.Pi / 2 * float64(i) / float64(n-1))
		points[i] = b.lo + (b.hi-b.lo)*sine*sine
	}
	points[n-1] = b.hi
	if b.holdsZero() {
		at, _ := slices.BinarySearch(points, 0)
		points[at] = 0
	}
	return points
}

// model asks which count values within bounds, the others being 0, have the
// estimated power sums. It measures values as z = (x - Shift) / scale, in [-1, 1].
type model struct {
	*schatten.Estimate
	job    *job.Job
	count  int
	bounds interval
	scale  float64
	orders []int
	sums   []float64 // the estimate of Σ z^k for each of orders
	grid   []float64
	bins   []float64 // how many consecutive values share each estimate
}

func newModel(j *job.Job, e *schatten.Estimate, count int, bounds interval) *model {
	m := &model{Estimate: e, job: j, count: count, bounds: bounds, orders: e.Orders(), bins: binsFor(count)}
	m.scale = max(math.Abs(bounds.lo-e.Shift), math.Abs(bounds.hi-e.Shift), 1e-9*e.Unit)
	if m.zeros() > 0 {
		m.scale = max(m.scale, math.Abs(e.Shift))
	}
	for _, order := range m.orders {
		m.sums = append(m.sums, e.Sums[order]*math.Pow(e.Unit/m.scale, float64(order)))
	}
	m.grid = bounds.grid(min(24+4*count, 200))
	// Nearly all values may crowd around their mean, closer than the grid resolves.
	for offset, step := (bounds.hi-bounds.lo)/float64(len(m.grid)), 0; e.Shift != 0 && step < min(count, 10); offset, step = offset/2, step+1 {
		m.grid = append(m.grid, bounds.clamp(e.Shift-offset), bounds.clamp(e.Shift+offset))
	}
	m.grid = append(m.grid, bounds.clamp(e.Shift))
	slices.Sort(m.grid)
	m.grid = slices.Compact(m.grid)
	return m
}

func (m *model) zeros() float64 { return m.Sums[0] - float64(m.count) }

func (m *model) z(x float64) float64 { return (x - m.Shift) / m.scale }

// powerSums returns Σ z^k for k up to top, over a spectrum and the model's zeros.
func (m *model) powerSums(s measure, top int) []float64 {
	sums := make([]float64, top+1)
	add := func(x, term float64) {
		z := m.z(x)
		for k := range sums {
			sums[k] += term
			term *= z
		}
	}
	add(0, m.zeros())
	for i, x := range s.at {
		add(x, s.mass[i])
	}
	return sums
}

// gap returns a spectrum's power sums less the estimated ones.
func (m *model) gap(s measure) []float64 {
	sums := m.powerSums(s, len(m.Sums)-1)
	for i, order := range m.orders {
		sums[i] = sums[order] - m.sums[i]
	}
	return sums[:len(m.orders)]
}

// binsFor groups count sorted values into a few hundred bins. Those at the ends,
// which the high powers see best, hold one value each.
func binsFor(count int) (bins []float64) {
	for done := 0; done < count; {
		size := max(1, min(min(done, count-done)/8, count/200))
		bins, done = append(bins, float64(size)), done+size
	}
	return bins
}

// binned returns the spectrum with the mean of s over each bin.
func binned(s measure, bins []float64) measure {
	means, atom, left := make([]float64, len(bins)), 0, s.mass[0]
	for i, size := range bins {
		need := size
		for left < need && atom+1 < len(s.at) {
			means[i] += s.at[atom] * (left / size)
			need -= left
			atom++
			left = s.mass[atom]
		}
		means[i] += s.at[atom] * (need / size)
		left -= need
	}
	return measure{means, bins}
}
