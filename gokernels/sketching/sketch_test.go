package sketching

import (
	"math"
	"math/bits"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"specsketch/gokernels/dense"
	"specsketch/gokernels/fault"
	"specsketch/gokernels/internal/fixtures"
	"specsketch/gokernels/internal/random"
	"specsketch/gokernels/internal/simd/variates"
	"specsketch/gokernels/internal/sketches/rowwise"
	"specsketch/gokernels/job"
	"specsketch/gokernels/matrix"
)

// entryOfS computes one entry of a sketching matrix straight from its definition.
func entryOfS(method string, key random.Key, size, s, i int) float64 {
	var drawn [variates.Batch]float64
	switch method {
	case Gaussian:
		variates.Normals(drawn[:], key.Sub(i), s-s%len(drawn))
		drawn[0] = drawn[s%len(drawn)]
	case Rademacher:
		variates.Signs(drawn[:1], key.Sub(i), s)
	case SRHT:
		variates.Signs(drawn[:1], key.Sub(0), i)
		drawn[0] *= float64(1 - 2*(bits.OnesCount64(key.Sub(1).Bits(uint64(s))&uint64(i))&1))
	case CountSketch:
		if bucket, sign := (&hasher{&rowwise.Input{}, key, uint64(size)}).at(i); bucket == s {
			return sign
		}
	}
	return drawn[0] / math.Sqrt(float64(size))
}

// The shapes fall either side of the blocks of rows, columns and sketch rows.
func TestLinearSketchesMatchTheirDefinitions(t *testing.T) {
	for _, shape := range [][3]int{{1, 1, 1}, {5, 3, 17}, {9000, 3, 20}, {255, 16, 33}, {257, 17, 513}, {1025, 37, 600},
		{4200, 5, 2100}} {
		rows, cols, size := shape[0], shape[1], shape[2]
		a := fixtures.Normals(rows, cols)
		for _, method := range Methods[3:] {
			for _, form := range []*matrix.Matrix{a, fixtures.ByColumns(a)} {
				got := fixtures.Must(New(job.New(2, 9), form, nil, Options{&size, method})).A
				for s := size - 1; s >= 0; s -= 1 + size/8 {
					want := make([]float64, cols)
					for i := range rows {
						floats.AddScaled(want, entryOfS(method, SketchKey(9), size, s, i), dense.Row(fixtures.AsDense(a), i))
					}
					if !floats.EqualApprox(dense.Row(got, s), want, 1e-11) {
						t.Fatalf("%s of %v in layout %d: row %d is %v, want %v", method, shape, form.Layout, s, dense.Row(got, s),
							want)
					}
				}
			}
		}
	}
}

// Each mean is five standard errors off about once in a million runs.
func TestProductsAreUnbiased(t *testing.T) {
	const trials = 600
	a := fixtures.Normals(37, 2)
	b := matrix.FromRows(37, 1, make([]float64, 37))
	size := 12
	for i := range b.Values.F64 {
		b.Values.F64[i] = float64(i%5) * a.Values.F64[2*i]
	}
	truth := dense.Mul(job.New(1, 0), blas.Trans, blas.NoTrans, fixtures.AsDense(a), fixtures.AsDense(b)).Data[0]
	for _, method := range Methods {
		estimates := make([]float64, trials)
		for seed := range estimates {
			j := job.New(1, int64(seed))
			s := fixtures.Must(New(j, a, b, Options{&size, method}))
			estimates[seed] = dense.Mul(j, blas.Trans, blas.NoTrans, s.A, s.B).Data[0]
		}
		if mean, deviation := stat.MeanStdDev(estimates, nil); math.Abs(mean-truth) > 5*deviation/math.Sqrt(trials) {
			t.Errorf("%s: mean %v, want %v", method, mean, truth)
		}
	}
}

func TestLeverageScoresAreNearTheTrueOnes(t *testing.T) {
	j := job.New(2, 1)
	for _, cols := range []int{5, 60} {
		a := fixtures.Normals(2000, cols)
		for i := range a.Rows { // the last column is tiny, and rests on one row
			a.Values.F64[i*cols+cols-1] = 0
		}
		a.Values.F64[cols-1] = 1e-6
		scores := fixtures.Must(leverageScores(j, fixtures.Must(rowwise.NewInput(j, "a", a, "b", nil))))
		floats.Scale(float64(cols)/floats.Sum(scores), scores)
		if scores[0] < 0.4 || scores[0] > 2.5 || floats.Max(scores[1:]) > 0.15 {
			t.Errorf("%d columns: the row of leverage 1 scores %v, and another %v", cols, scores[0], floats.Max(scores[1:]))
		}
	}
}

func TestCancelledAddChangesNothing(t *testing.T) {
	size := 20
	for _, method := range []string{Length, Gaussian, SRHT, CountSketch} {
		j := job.New(2, 1)
		s := fixtures.Must(NewSketcher(j, SketcherOptions{Options: Options{&size, method}}, 0))
		j.Cancel()
		err := j.Run(func() error { return s.Add(j, fixtures.Normals(100, 3), nil) })
		if fault.KindOf(err) != fault.Cancelled || s.Info().NRows != 0 {
			t.Errorf("%s: error %v, with %d rows taken", method, err, s.Info().NRows)
		}
	}
}

func BenchmarkSketch(b *testing.B) {
	rows, size := fixtures.Normals(300_000, 400), 5000
	columns := *rows
	columns.Layout, columns.Stride = matrix.ColMajor, rows.Rows
	for _, method := range []string{Length, SRHT, CountSketch} {
		for name, a := range map[string]*matrix.Matrix{"rows": rows, "columns": &columns} {
			b.Run(method+"/"+name, func(b *testing.B) {
				b.SetBytes(int64(8 * a.Stored()))
				for b.Loop() {
					fixtures.Must(New(job.New(0, 1), a, nil, Options{&size, method}))
				}
			})
		}
	}
}
