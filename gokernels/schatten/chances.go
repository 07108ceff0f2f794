package schatten

import (
	"math"
	"slices"

	"specsketch/gokernels/job"
)

// fitChances sets P to min(1, a_i b_j), with the factors for which each row and column
// expects the count that it has. The diagonal of a symmetric matrix gets its observed share.
func (e *Entries) fitChances(j *job.Job) {
	const rounds, settled = 200, 1e-6
	s := newSample(j, e, 0)
	net := s.net
	factors := slices.Repeat([]float64{1}, net.Size)
	for range rounds {
		change := 0.0
		for _, side := range s.sides() {
			j.Check()
			lo, hi := net.Side(side)
			from, to := lo, hi
			if !e.Symmetric {
				from, to = net.Side(1 - side)
			}
			expected := cappedSum(factors[from:to])
			for v := lo; v < hi; v++ {
				count := expected(factors[v])
				if e.Symmetric {
					count -= min(factors[v]*factors[v], 1)
				}
				// Half steps converge where a factor stands on both sides of the product.
				step := math.Sqrt(float64(net.Degree(v)) / max(count, 1e-300))
				if factors[v] > 0 {
					factors[v] = factors[v] * step
					change = max(change, math.Abs(step-1))
				}
			}
		}
		if change < settled {
			break
		}
	}
	e.P = job.Make[float64](len(e.Values))
	diagonal := e.diagonalShare()
	for i, row := range e.Rows {
		if e.Symmetric && row == e.Cols[i] {
			e.P[i] = diagonal
		} else {
			e.P[i] = min(factors[s.vertex(0, row)]*factors[s.vertex(1, e.Cols[i])], 1)
		}
	}
	e.Fitted = true
}

// cappedSum returns the function a → Σ min(1, a b) over the factors b.
func cappedSum(factors []float64) func(a float64) float64 {
	sorted := slices.Sorted(slices.Values(factors))
	sums := job.Make[float64](len(factors) + 1)
	for i, b := range sorted {
		sums[i+1] = sums[i] + b
	}
	return func(a float64) float64 {
		below, _ := slices.BinarySearch(sorted, 1/a)
		return a*sums[below] + float64(len(sorted)-below)
	}
}

// vertex returns that of a row (axis 0) or column (axis 1) which holds an entry.
func (s *sample) vertex(axis int, line int32) int {
	side := axis
	if s.flip {
		side = 1 - axis
	}
	at, _ := slices.BinarySearch(s.names[side], line)
	return at + side*s.net.Split
}

// diagonalShare returns the observed share of a symmetric matrix's diagonal, and 0 for another.
func (e *Entries) diagonalShare() float64 {
	count := 0
	for i, row := range e.Rows {
		if e.Symmetric && row == e.Cols[i] {
			count++
		}
	}
	return float64(count) / float64(max(e.NRows, 1))
}

// cells returns the number of entries in a whole sample.
func (e *Entries) cells() float64 {
	cells := float64(e.NRows) * float64(e.NCols)
	if e.Symmetric {
		return (cells + float64(e.NRows)) / 2
	}
	return cells
}

// Chances returns each entry's chance: P, or else the observed share of the matrix,
// with a symmetric one's diagonal taken apart.
func (e *Entries) Chances() []float64 {
	if e.P != nil {
		return e.P
	}
	diagonal, size := e.diagonalShare(), 0.0
	if e.Symmetric {
		size = float64(e.NRows)
	}
	share := (float64(len(e.Values)) - math.Round(diagonal*size)) / (e.cells() - size)
	chances := job.Make[float64](len(e.Values))
	for i, row := range e.Rows {
		chances[i] = share
		if e.Symmetric && row == e.Cols[i] {
			chances[i] = diagonal
		}
	}
	return chances
}
