package moments

import (
	"cmp"
	"math"
	"slices"

	"specsketch/gokernels/internal/numeric/lsq"
	"specsketch/gokernels/internal/spectra/estimate"
)

// matcher finds mixtures of peaks, one at each point of a model's grid, whose
// power sums are nearest to the estimated ones in units of their noise.
type matcher struct {
	*Model
	whitener
	peaks [][]float64 // the equally likely values in each
	nnls  *lsq.NNLS
}

// Matcher takes the noise to be that of a matrix with the spectrum guess. Its peaks are sharp.
func (m *Model) Matcher(guess estimate.Measure, floor float64) *matcher {
	peaks := make([][]float64, len(m.grid))
	for i := range peaks {
		peaks[i] = m.grid[i : i+1]
	}
	return m.matcherOf(m.whitener(guess, floor), peaks)
}

const (
	peakParts = 12 // the values that stand for a broad peak
	outliers  = 5  // how many of the largest values may stand apart from broad peaks
)

// broadened returns a matcher whose peaks are flat, with the given relative half-width.
func (m *matcher) broadened(width float64, guess estimate.Measure) *matcher {
	bulk := 1.1 * max(-guess.At[outliers], guess.At[len(guess.At)-1-outliers])
	peaks := slices.Clone(m.peaks)
	for i, x := range m.grid {
		if math.Abs(x) > bulk*(1+width) {
			continue
		}
		lo, hi := m.Bounds.Clamp(x*(1-width)), m.Bounds.Clamp(x*(1+width))
		peaks[i] = make([]float64, peakParts)
		for part := range peakParts {
			peaks[i][part] = lo + (hi-lo)*(float64(part)+0.5)/peakParts
		}
	}
	return m.matcherOf(m.whitener, peaks)
}

func (m *Model) matcherOf(w whitener, peaks [][]float64) *matcher {
	points, mass := make([][]float64, len(peaks)), make([]float64, peakParts)
	for i, peak := range peaks {
		for part := range peak {
			mass[part] = float64(m.count) / float64(len(peak))
		}
		points[i] = w.whiten(m.gap(estimate.Measure{At: peak, Mass: mass}))
	}
	return &matcher{m, w, peaks, lsq.NewNNLS(points)}
}

// match returns the best spectrum once the sums have moved by some whitened
// noise. See lsq.NNLS.Nearest for preference.
func (m *matcher) match(noise, preference []float64) (s estimate.Measure) {
	m.job.Check()
	var atoms [][2]float64
	chosen, weights := m.nnls.Nearest(noise, preference)
	for i, point := range chosen {
		for _, x := range m.peaks[point] {
			atoms = append(atoms, [2]float64{x, weights[i] * float64(m.count) / float64(len(m.peaks[point]))})
		}
	}
	slices.SortFunc(atoms, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	for _, atom := range atoms {
		s.At, s.Mass = append(s.At, atom[0]), append(s.Mass, atom[1])
	}
	return s
}

func (m *matcher) best() estimate.Measure { return m.match(make([]float64, len(m.Orders)), nil) }

// Misfit returns the sum of a spectrum's squared whitened errors.
func (m *matcher) Misfit(s estimate.Measure) float64 {
	gap := m.whiten(m.gap(s))
	return lsq.Dot(gap, gap)
}
