package schatten

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/job"
)

func sampled(t *testing.T, size int, p float64) *Entries {
	rng := rand.New(rand.NewPCG(2, 2))
	a := wishart(size, 5, rng)
	return observe(t, a, true, draw(cellsOf(a, true), constant(p), rng), constant(p))
}

func withErrors(probes int) Options {
	opts := DefaultOptions()
	opts.Probing = Probing{StdErrors: true, Probes: &probes}
	return opts
}

func TestThreadsChangeNothing(t *testing.T) {
	e := sampled(t, 130, 0.3)
	one := estimate(t, job.New(1, 5), e, 6, withErrors(4))
	three := estimate(t, job.New(3, 5), e, 6, withErrors(4))
	if !slices.Equal(one.Moments, three.Moments) || !slices.Equal(one.StdErrors, three.StdErrors) {
		t.Errorf("%+v against %+v", one, three)
	}
}

func TestScalingAndRelabellingKeepTheNorms(t *testing.T) {
	e := sampled(t, 40, 0.5)
	want := estimate(t, job.New(1, 0), e, 8, DefaultOptions()).Norms
	name := rand.New(rand.NewPCG(3, 3)).Perm(40)
	for _, scale := range []float64{1e-12, 1e12, 1e-60} {
		a, cells := dense.New(40, 40), []cell{}
		for i, value := range e.Values {
			c := cell{name[e.Rows[i]], name[e.Cols[i]]}
			dense.Row(a, c.row)[c.col] = scale * value
			cells = append(cells, c)
		}
		got := estimate(t, job.New(1, 0), observe(t, a, true, cells, constant(0.5)), 8, DefaultOptions()).Norms
		floats.Scale(1/scale, got)
		assertNear(t, got, want, 1e-10)
	}
}

// The deviation of 150 near-normal estimates is within 20% at a failure rate of 1e-3.
func TestStandardErrorsMatchTheTrueDeviation(t *testing.T) {
	const size, trials, k = 60, 150, 4
	rng := rand.New(rand.NewPCG(4, 4))
	for _, model := range []string{"independent", "rectangular", "scatter", "clique"} {
		a := wishart(size, 10, rng)
		symmetric := model != "rectangular"
		if !symmetric {
			a = gaussian(size, size/2, rng)
		}
		truth := trueMoments(a, symmetric, k)
		cells := cellsOf(a, symmetric)
		actual, claimed := make([]float64, len(truth)), make([]float64, len(truth))
		for trial := range trials {
			kept := draw(cells, constant(0.4), rng)
			chance := constant(0.4)
			if model == "clique" {
				name := rng.Perm(size)
				kept = slices.DeleteFunc(slices.Clone(cells), func(c cell) bool {
					return max(name[c.row], name[c.col]) >= size/2
				})
			}
			if model == "clique" || model == "scatter" {
				chance = nil
			}
			m := estimate(t, job.New(1, int64(trial)), observe(t, a, symmetric, kept, chance), k, withErrors(4))
			for i := range truth {
				actual[i] = math.Hypot(actual[i], m.Moments[i]-truth[i])
				claimed[i] = math.Hypot(claimed[i], m.StdErrors[i])
			}
		}
		floats.Div(claimed, actual)
		if !(floats.Min(claimed) > 0.8 && floats.Max(claimed) < 2) {
			t.Errorf("%s: the standard errors are %.2f times the deviations", model, claimed)
		}
	}
}

func TestWarnings(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	a := wishart(200, 3, rng)
	negative := dense.Matrix{Rows: 1, Cols: 1, Stride: 1, Data: []float64{-2}}
	upper, all := cellsOf(a, true), cellsOf(a, false)
	popular := func(c cell) float64 { return min(1, 4/float64(1+c.row)) }
	for words, e := range map[string]*Entries{
		"negative at orders 1, 3":    observe(t, negative, true, []cell{{0, 0}}, nil),
		"no entry was observed":      observe(t, a, true, nil, constant(0.1)),
		"holds no walk":              observe(t, a, true, []cell{{0, 0}, {0, 1}, {1, 2}}, nil),
		"observe some diagonal":      observe(t, a, true, []cell{{0, 2}, {0, 1}, {1, 2}}, nil),
		"times as many entries as p": observe(t, a, true, draw(upper, constant(0.2), rng), constant(0.1)),
		"row counts are far too":     observe(t, a, false, draw(all, popular, rng), nil),
		"set symmetric": observe(t, a, false,
			slices.DeleteFunc(slices.Clone(all), func(c cell) bool { return (c.row+c.col)%3 > 0 }), nil),
		"": observe(t, a, false, draw(all, popular, rng), popular),
	} {
		j := job.New(1, 0)
		m := estimate(t, j, e, 3, DefaultOptions())
		if got := warningsOf(j); !strings.Contains(got, words) || words == "" && got != "" || floats.HasNaN(m.Norms) {
			t.Errorf("want the warning %q; got %q and the norms %v", words, got, m.Norms)
		}
	}
}

func TestLongWorkIsRefusedOrCancelled(t *testing.T) {
	e := sampled(t, 700, 0.5)
	opts := DefaultOptions()
	opts.MaxSeconds = 5
	if _, err := Schatten(job.New(1, 0), e, 10, opts); fault.KindOf(err) != fault.TooLarge ||
		!strings.Contains(err.Error(), "would take about") {
		t.Errorf("got %v", err)
	}
	j := job.New(2, 0)
	time.AfterFunc(100*time.Millisecond, j.Cancel)
	err := j.Run(func() error { _, err := Schatten(j, e, 9, DefaultOptions()); return err })
	if fault.KindOf(err) != fault.Cancelled {
		t.Errorf("got %v", err)
	}
}

func TestMemoryFollowsTheEntries(t *testing.T) {
	const size = 2_000_000_000
	e, err := NewEntries(job.New(1, 0), numbers(5, size-1), numbers(size-1, size-1), numbers(2, 3), size, size, 0,
		EntriesOptions{Symmetric: true, P: numbers(1)})
	if err != nil {
		t.Fatal(err)
	}
	assertNear(t, estimate(t, job.New(1, 0), e, 3, DefaultOptions()).Moments, []float64{3, 17, 63}, 1e-14)
}

func TestBadEntries(t *testing.T) {
	half, two := 0.5, numbers(0, 1)
	for words, c := range map[string]struct {
		cols, values []float64
		opts         EntriesOptions
	}{
		"lengths 2, 1 and 2":      {[]float64{0}, []float64{1, 2}, EntriesOptions{}},
		"cols[1] is 2":            {[]float64{0, 2}, []float64{1, 2}, EntriesOptions{}},
		"values[1] is NaN":        {[]float64{0, 1}, []float64{1, math.NaN()}, EntriesOptions{}},
		"given as both 1 and 2":   {[]float64{1, 0}, []float64{1, 2}, EntriesOptions{Symmetric: true}},
		"both p = 0.5 and p = 1":  {[]float64{1, 0}, []float64{1, 1}, EntriesOptions{Symmetric: true, P: numbers(0.5, 1)}},
		"p is 0 for entry (1, 1)": {[]float64{0, 1}, []float64{1, 2}, EntriesOptions{P: numbers(1, 0)}},
		"p has 3 numbers":         {[]float64{0, 1}, []float64{1, 2}, EntriesOptions{P: numbers(1, 1, 1)}},
		"p_diagonal needs p":      {[]float64{0, 1}, []float64{1, 2}, EntriesOptions{PDiagonal: &half}},
	} {
		_, err := NewEntries(job.New(1, 0), two, numbers(c.cols...), numbers(c.values...), 2, 2, 0, c.opts)
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("want %q, got %v", words, err)
		}
	}
}
