package moments

import (
	"math"
	"slices"

	"specsketch/gokernels/internal/spectra/estimate"
	"specsketch/gokernels/job"
	"specsketch/gokernels/schatten"
)

const (
	// The points of the grid. More resolve little that seven sums can see, and each costs a column of every solve.
	leastGrid, gridPerValue, mostGrid = 24, 4, 200
)

// Model asks which count values within bounds, the others being 0, have the
// estimated power sums. It measures values as z = (x - Shift) / scale, in [-1, 1].
type Model struct {
	*schatten.Estimate
	job    *job.Job
	count  int
	Bounds estimate.Interval
	Scale  float64
	Orders []int
	sums   []float64 // the estimate of Σ z^k for each of orders
	grid   []float64
	bins   []float64 // how many consecutive values share each estimate
}

// NewModel returns the model of count values within bounds.
func NewModel(j *job.Job, e *schatten.Estimate, count int, bounds estimate.Interval) *Model {
	m := &Model{Estimate: e, job: j, count: count, Bounds: bounds, Orders: e.Orders(), bins: estimate.BinsFor(count)}
	m.Scale = max(math.Abs(bounds.Lo-e.Shift), math.Abs(bounds.Hi-e.Shift), 1e-9*e.Unit)
	if m.Zeros() > 0 {
		m.Scale = max(m.Scale, math.Abs(e.Shift))
	}
	for _, order := range m.Orders {
		m.sums = append(m.sums, e.Sums[order]*math.Pow(e.Unit/m.Scale, float64(order)))
	}
	m.grid = bounds.Grid(min(leastGrid+gridPerValue*count, mostGrid))
	// Nearly all values may crowd around their mean, closer than the grid resolves.
	for offset, step := (bounds.Hi-bounds.Lo)/float64(len(m.grid)), 0; e.Shift != 0 &&
		step < min(count, 10); offset, step = offset/2, step+1 {
		m.grid = append(m.grid, bounds.Clamp(e.Shift-offset), bounds.Clamp(e.Shift+offset))
	}
	m.grid = append(m.grid, bounds.Clamp(e.Shift))
	slices.Sort(m.grid)
	m.grid = slices.Compact(m.grid)
	return m
}

// Zeros returns the number of values that are taken to be 0.
func (m *Model) Zeros() float64 { return m.Sums[0] - float64(m.count) }

// Z returns a value in the model's units.
func (m *Model) Z(x float64) float64 { return (x - m.Shift) / m.Scale }

// powerSums returns Σ z^k for k up to top, over a spectrum and the model's zeros.
func (m *Model) powerSums(s estimate.Measure, top int) []float64 {
	sums := make([]float64, top+1)
	add := func(x, term float64) {
		z := m.Z(x)
		for k := range sums {
			sums[k] += term
			term *= z
		}
	}
	add(0, m.Zeros())
	for i, x := range s.At {
		add(x, s.Mass[i])
	}
	return sums
}

// gap returns a spectrum's power sums less the estimated ones.
func (m *Model) gap(s estimate.Measure) []float64 {
	sums := m.powerSums(s, len(m.Sums)-1)
	for i, order := range m.Orders {
		sums[i] = sums[order] - m.sums[i]
	}
	return sums[:len(m.Orders)]
}
