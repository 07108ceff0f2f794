package schatten

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/job"
)

func tiny(rows, cols int, symmetric bool) dense.Matrix {
	rng := rand.New(rand.NewPCG(1, 1))
	if symmetric {
		return wishart(rows, rows, rng)
	}
	return gaussian(rows, cols, rng)
}

func TestTheMeanOverEveryIndependentSampleIsTheMoment(t *testing.T) {
	uneven := func(c cell) float64 { return 0.25 + 0.1*float64(c.row) + 0.07*float64(c.col) }
	knownDiagonal := func(c cell) float64 {
		if c.row == c.col {
			return 1
		}
		return 0.4
	}
	for name, c := range map[string]struct {
		rows, cols, k int
		symmetric     bool
		chance        func(cell) float64
	}{
		"one p":                    {4, 4, 10, true, constant(0.3)},
		"a p for each":             {4, 4, 8, true, uneven},
		"a p for each, long walks": {3, 3, 10, true, uneven},
		"a known diagonal":         {5, 5, 9, true, knownDiagonal},
		"rectangular":              {3, 4, 10, false, constant(0.6)},
		"general, a p for each":    {3, 3, 10, false, uneven},
	} {
		t.Run(name, func(t *testing.T) {
			a := tiny(c.rows, c.cols, c.symmetric)
			want := trueMoments(a, c.symmetric, c.k)
			mean := make([]float64, len(want))
			var decide func(open, kept []cell, chance float64)
			decide = func(open, kept []cell, chance float64) {
				if chance == 0 {
					return
				} else if len(open) == 0 {
					e := observe(t, a, c.symmetric, kept, c.chance)
					floats.AddScaled(mean, chance, estimate(t, job.New(1, 0), e, c.k, DefaultOptions()).Moments)
					return
				}
				decide(open[1:], kept, chance*(1-c.chance(open[0])))
				decide(open[1:], append(kept, open[0]), chance*c.chance(open[0]))
			}
			decide(cellsOf(a, c.symmetric), nil, 1)
			assertNear(t, mean, want, 1e-9)
		})
	}
}

func TestTheMeanOverEveryRelabellingIsTheMoment(t *testing.T) {
	for name, c := range map[string]struct {
		rows, cols, k int
		symmetric     bool
		in            func(cell) bool
	}{
		"a clique":             {6, 6, 5, true, func(c cell) bool { return c.col < 5 }},
		"all but two entries":  {5, 5, 9, true, func(c cell) bool { return c != cell{0, 1} && c != cell{2, 2} }},
		"all but a loop":       {6, 6, 10, true, func(c cell) bool { return c != cell{0, 0} }},
		"a clique with a tail": {6, 6, 4, true, func(c cell) bool { return c.col < 4 || c.col == c.row+1 }},
		"a block with a tail":  {4, 4, 6, false, func(c cell) bool { return max(c.row, c.col) < 3 || c == cell{3, 0} }},
		"a rectangle less one": {3, 4, 10, false, func(c cell) bool { return c != cell{0, 0} }},
	} {
		t.Run(name, func(t *testing.T) {
			a := tiny(c.rows, c.cols, c.symmetric)
			pattern := slices.DeleteFunc(cellsOf(a, c.symmetric), func(x cell) bool { return !c.in(x) })
			want := trueMoments(a, c.symmetric, c.k)
			mean, seen := make([]float64, len(want)), map[string]bool{} // every sample is equally likely
			for _, rows := range combin.Permutations(c.rows, c.rows) {
				colOrders := [][]int{rows}
				if !c.symmetric {
					colOrders = combin.Permutations(c.cols, c.cols)
				}
				for _, cols := range colOrders {
					cells := slices.Clone(pattern)
					for i, x := range cells {
						cells[i] = cell{rows[x.row], cols[x.col]}
					}
					e := observe(t, a, c.symmetric, cells, nil)
					key := fmt.Sprint(e.Rows, e.Cols)
					if seen[key] {
						continue
					}
					seen[key] = true
					m := estimate(t, job.New(1, 0), e, c.k, DefaultOptions())
					if slices.Max(m.MissingShapes) > 0 {
						t.Fatalf("the pattern lacks shapes: %v", m.MissingShapes)
					}
					floats.Add(mean, m.Moments)
				}
			}
			floats.Scale(1/float64(len(seen)), mean)
			assertNear(t, mean, want, 1e-9)
		})
	}
}

// Only a matrix with ten rows has walks of every shape.
func TestAWholeMatrixGivesItsMoments(t *testing.T) {
	for _, symmetric := range []bool{true, false} {
		a := tiny(11, 7, symmetric)
		for _, chance := range []func(cell) float64{nil, constant(1)} {
			for _, products := range []string{"dense", "sparse"} {
				j, opts := job.New(2, 0), DefaultOptions()
				opts.Products = products
				m := estimate(t, j, observe(t, a, symmetric, cellsOf(a, symmetric), chance), MaxOrder, opts)
				assertNear(t, m.Moments, trueMoments(a, symmetric, MaxOrder), 1e-10)
				if m.Products != products || warningsOf(j) != "" {
					t.Errorf("asked for %s products, got %s and the warnings %q", products, m.Products, warningsOf(j))
				}
			}
		}
	}
}

func TestCovarianceSumsAverageEveryCycle(t *testing.T) {
	x := tiny(7, 3, false)
	e, err := Samples{x, 1}.PowerSums(job.New(1, 0), 7, DefaultOptions().Work)
	if err != nil {
		t.Fatal(err)
	}
	want := make([]float64, 7)
	for k := 1; k <= 7; k++ {
		cycles := combin.Permutations(7, k)
		for _, cycle := range cycles {
			product := 1.0
			for i, u := range cycle {
				product *= floats.Dot(dense.Row(x, u), dense.Row(x, cycle[(i+1)%k]))
			}
			want[k-1] += product / float64(len(cycles))
		}
	}
	assertNear(t, e.Sums[1:], want, 1e-9)
}
