package eigenmap

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
)

// A ring is regular, so its normalised eigenvalues are the plain ones over the degree.
func TestBothEndsOfARingsSpectrum(t *testing.T) {
	const reach = 3
	for _, n := range []int{denseNodes, denseNodes + 1} {
		want := make([]float64, n)
		for mode := range want {
			want[mode] = fixtures.RingEigenvalue(n, reach, mode)
		}
		slices.Sort(want)
		for normalized, unit := range map[bool]float64{false: 1, true: 2 * reach} {
			o := New(job.New(2, 1), fixtures.Ring(t, n, reach, 1), normalized, 0)
			lowest, highest := fixtures.Must(o.Lowest(5, 1e-8)).Values, fixtures.Must(o.Highest(1e-6))
			floats.Scale(unit, lowest)
			if !floats.EqualApprox(lowest, want[:5], 1e-10) || math.Abs(unit*highest-want[n-1]) > 1e-6 {
				t.Errorf("%d nodes, normalised %v: got %v and %v", n, normalized, lowest, unit*highest)
			}
		}
	}
}
