package signed

import (
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/numeric/linop"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// A triangle without excess is singular, and needs no cover, if it has an even number of positive entries.
func TestOnlyAFrustratedTriangleIsDoubled(t *testing.T) {
	j := job.New(1, 1)
	for positives, s := range [][3]float64{{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {1, 1, 1}} {
		m := fixtures.Must(linop.Read(j, matrix.FromRows(3, 3, []float64{2, s[0], s[1], s[0], 2, s[2], s[1], s[2], 2}),
			"m"))
		diagonal, radii := m.Discs(j)
		r := fixtures.Must(Reduce(j, m, diagonal, radii))
		if r.Graph.NumNodes() != 3<<(positives%2) || (r.Singular(j) >= 0) != (positives%2 == 0) {
			t.Errorf("%d positive entries gave %d nodes, and Singular %d", positives, r.Graph.NumNodes(), r.Singular(j))
		}
	}
}
