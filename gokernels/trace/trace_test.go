package trace

import (
	"math"
	"testing"

	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// poisson returns the matrix of a square grid with a fixed boundary, plus a shift, and its eigenvalues.
func poisson(side int, shift float64) (Input, []float64) {
	m := &matrix.Matrix{Layout: matrix.CSR, Rows: side * side, Cols: side * side, Major: matrix.Vector{I32: []int32{0}}}
	var values []float64
	mode := func(k int) float64 { return 2 - 2*math.Cos(math.Pi*float64(k+1)/float64(side+1)) }
	for u := range m.Rows {
		for _, v := range []int{u - side, u - 1, u, u + 1, u + side} {
			if v < 0 || v >= m.Rows || v/side != u/side && v%side != u%side {
				continue
			}
			entry := -1.0
			if v == u {
				entry = 4 + shift
			}
			m.Minor.I32, m.Values.F64 = append(m.Minor.I32, int32(v)), append(m.Values.F64, entry)
		}
		m.Major.I32 = append(m.Major.I32, int32(len(m.Minor.I32)))
		values = append(values, mode(u/side)+mode(u%side)+shift)
	}
	return Input{Matrix: m}, values
}

func sum(values []float64, f func(float64) float64) (total float64) {
	for _, value := range values {
		total += f(value)
	}
	return total
}

// sure gives intervals that fail once in 10,000 seeds.
func sure(method string) Options {
	return Options{Rtol: 0.02, Level: 0.9999, Method: method, MaxProbes: 4096}
}

func TestTracesHoldTheClosedForms(t *testing.T) {
	functions := map[string]func(float64) float64{
		"log": math.Log, "exp": math.Exp, "sqrt": math.Sqrt, "abs": math.Abs,
		"inverse": func(x float64) float64 { return 1 / x },
	}
	for _, shift := range []float64{0, 1} {
		in, values := poisson(15, shift)
		for name, f := range functions {
			for _, method := range []string{"exact", "lanczos"} {
				e, truth := fixtures.Must(Trace(job.New(2, 1), in, name, sure(method))), sum(values, f)
				if truth < e.Lower || truth > e.Upper || e.Upper-e.Lower > 0.041*truth {
					t.Errorf("%s at shift %v: %+v, and the truth is %v", name, shift, e, truth)
				}
			}
		}
	}
}

// The grid is large enough for the factor to have parts and a border.
func TestThreadsChangeNoLogDet(t *testing.T) {
	in, values := poisson(200, 0)
	one := fixtures.Must(LogDet(job.New(1, 5), in, sure("auto")))
	four := fixtures.Must(LogDet(job.New(4, 5), in, sure("auto")))
	truth := sum(values, math.Log)
	if one.Summary != four.Summary || math.Abs(one.Value/four.Value-1) > 1e-13 || truth < one.Lower || truth > one.Upper {
		t.Errorf("%+v and %+v, and the truth is %v", one, four, truth)
	}
}

func TestARingsTreesAndKirchhoffIndex(t *testing.T) {
	const n = 200
	g := fixtures.Ring(t, n, 3, 1)
	trees, index := -math.Log(n), 0.0
	for mode := 1; mode < n; mode++ {
		trees += math.Log(fixtures.RingEigenvalue(n, 3, mode))
		index += n / fixtures.RingEigenvalue(n, 3, mode)
	}
	for _, method := range []string{"exact", "lanczos"} {
		j := job.New(2, 1)
		for truth, e := range map[float64]*Estimate{
			trees: fixtures.Must(LogTrees(j, g, sure(method))), index: fixtures.Must(KirchhoffIndex(j, g, sure(method))),
		} {
			if truth < e.Lower || truth > e.Upper {
				t.Errorf("%+v, and the truth is %v", e, truth)
			}
		}
	}
}

func BenchmarkLogDet(b *testing.B) {
	in, _ := poisson(1000, 0)
	for b.Loop() {
		fixtures.Must(LogDet(job.New(0, 1), in, DefaultLogDetOptions()))
	}
}
