package specsketch_test

import (
	"context"
	"errors"
	"iter"
	"log"
	"math"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	ssk "specsketch/go/specsketch"
)

func errorOf[T any](_ T, err error) error { return err }

func chunksOf(edges ssk.Edges) iter.Seq2[ssk.Edges, error] {
	return func(yield func(ssk.Edges, error) bool) { yield(edges, nil) }
}

func endless(yield func(ssk.Edges, error) bool) {
	for yield(ssk.Edges{U: []int{0}, V: []int{1}}, nil) {
	}
}

// slow is a matrix that takes over a minute to read.
type slow struct{ mat.Matrix }

func (slow) Dims() (rows, cols int) { return 300, 300 }

func (slow) At(int, int) float64 {
	time.Sleep(time.Millisecond)
	return 1
}

func TestCancellationStopsACall(t *testing.T) {
	long := path(200_000)
	for name, call := range map[string]func(context.Context, ssk.Call) error{
		"kernel": func(ctx context.Context, c ssk.Call) error {
			return errorOf(ssk.Embed(ctx, long, 40, func(o *ssk.EmbedOptions) { o.Call = c }))
		},
		"stream": func(ctx context.Context, c ssk.Call) error {
			return errorOf(ssk.SparsifyStream(ctx, endless, 2, 1, func(o *ssk.StreamOptions) { o.Call = c }))
		},
		"conversion": func(ctx context.Context, c ssk.Call) error {
			return errorOf(ssk.NewGraph(ctx, slow{}, func(o *ssk.GraphOptions) { o.Call = c }))
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		var asked time.Time
		err := call(ctx, ssk.Call{Progress: func(stage string, _ float64) {
			if stage != "starting" && asked.IsZero() {
				asked = time.Now()
				cancel()
			}
		}})
		cancel()
		// The limit leaves room for a busy machine; each whole call takes many times as long.
		if waited := time.Since(asked); !errors.Is(err, context.Canceled) || waited > 2*time.Second {
			t.Errorf("%s: %v after %v", name, err, waited)
		}
	}
}

func TestAPanicInProgressReachesTheCaller(t *testing.T) {
	stopped := false
	chunks := func(yield func(ssk.Edges, error) bool) {
		defer func() { stopped = true }()
		endless(yield)
	}
	defer func() {
		if cause := recover(); cause != "mine" || !stopped {
			t.Errorf("recovered %v; the kernel had stopped: %v", cause, stopped)
		}
	}()
	_, err := ssk.SparsifyStream(t.Context(), chunks, 2, 1, func(o *ssk.StreamOptions) {
		o.Progress = func(stage string, _ float64) {
			if stage != "starting" {
				panic("mine")
			}
		}
	})
	t.Errorf("the call returned %v", err)
}

func TestASeedGivesOneResultAtAnyThreadCount(t *testing.T) {
	g := barbell(60)
	sample := func(c ssk.Call) (ssk.Edges, int64) {
		small := must(ssk.Sparsify(t.Context(), g, func(o *ssk.SparsifyOptions) { o.Call, o.Edges = c, ssk.Ptr(900) }))
		return must(small.Graph.Edges(t.Context())), small.Seed
	}
	first, seed := sample(ssk.Call{Threads: 1})
	again, _ := sample(ssk.Call{Threads: 3, Seed: &seed})
	other, _ := sample(ssk.Call{Threads: 1, Seed: ssk.Ptr(seed + 1)})
	if !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) {
		t.Errorf("the seed %d does not decide the sample", seed)
	}
}

func TestProgressAndWarnings(t *testing.T) {
	var stages, warnings []string
	separated := func(c ssk.Call) {
		must(ssk.Logistic(t.Context(), column(-2, -1, 1, 2), []float64{0, 0, 1, 1}, func(o *ssk.LogisticOptions) {
			o.Call = c
		}))
	}
	separated(ssk.Call{
		Progress: func(stage string, _ float64) { stages = append(stages, stage) },
		Warn:     func(warning string) { warnings = append(warnings, warning) },
	})
	if stages[0] != "starting" || stages[len(stages)-1] != "done" || len(warnings) != 1 {
		t.Fatal(stages, warnings)
	}

	var logged strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	separated(ssk.Call{})
	if !strings.Contains(logged.String(), warnings[0]) {
		t.Errorf("the log has %q", logged.String())
	}
}

func TestErrorsHaveOneKind(t *testing.T) {
	ctx := t.Context()
	mine := errors.New("mine")
	failing := func(yield func(ssk.Edges, error) bool) { yield(ssk.Edges{}, mine) }
	panicking := func(func(ssk.Edges, error) bool) { panic("mine") }
	huge := mat.Transpose{Matrix: sparse.NewDOK(1<<31, 1<<31)}
	// The potentials across the light edge are so large that float64 loses those across the heavy ones.
	spread := ssk.Edges{U: []int{0, 1, 2}, V: []int{1, 2, 3}, Weights: []float64{3e12, 7e-12, 3e12}}
	circuit := must(ssk.NewSolver(ctx, must(ssk.GraphFromEdges(ctx, spread)), nil))
	found := map[error]error{
		ssk.ErrInvalid:      errorOf(ssk.Cluster(ctx, path(3), 4)),
		ssk.ErrNotConverged: errorOf(circuit.Solve(ctx, column(1, 0, 0, -1))),
		ssk.ErrTooLarge:     errorOf(ssk.NewGraph(ctx, huge)),
		ssk.ErrFile:         errorOf(ssk.LoadGraph(ctx, filepath.Join(t.TempDir(), "absent.txt"))),
		ssk.ErrInternal:     errorOf(ssk.SparsifyStream(ctx, panicking, 2, 1)),
		mine:                errorOf(ssk.SparsifyStream(ctx, failing, 2, 1)),
	}
	for want, err := range found {
		for kind := range found {
			if errors.Is(err, kind) != (kind == want) {
				t.Errorf("want %q, but errors.Is(%q, %q) is %v", want, err, kind, kind != want)
			}
		}
	}
}

func TestBadMatricesAreRefusedByEveryCall(t *testing.T) {
	ctx, g, good := t.Context(), path(3), gaussian(3, 3)
	circuit := must(ssk.NewSolver(ctx, g, nil))
	all := []int{0, 1, 2}
	sized := func(o *ssk.ProductOptions) { o.Size = ssk.Ptr(10) }
	refined := func(o *ssk.LeastSquaresOptions) { o.Tol = ssk.Ptr(1e-6) }
	infinite := mat.DenseCopyOf(good)
	infinite.Set(1, 1, math.Inf(1))
	for name, a := range map[string]mat.Matrix{
		"nil":         nil,
		"nil pointer": (*mat.Dense)(nil),
		"infinite":    infinite,
		"bad index":   sparse.NewCSR(3, 3, []int{0, 1, 1, 1}, []int{7}, []float64{1}),
		"bad offsets": sparse.NewCSC(3, 3, []int{0, 9, 1, 1}, []int{0}, []float64{1}),
	} {
		for k, err := range []error{
			errorOf(ssk.NewGraph(ctx, a)),
			errorOf(circuit.Solve(ctx, a)),
			errorOf(ssk.Smooth(ctx, g, a, 1)),
			errorOf(ssk.Harmonic(ctx, g, all, a)),
			errorOf(ssk.TransductiveRegression(ctx, g, all, a)),
			errorOf(ssk.GraphInPlace(ctx, a)),
			errorOf(ssk.NeighborGraph(ctx, a)),
			errorOf(ssk.KernelGraph(ctx, a)),
			errorOf(ssk.Interpolate(ctx, a, good, good)),
			errorOf(ssk.Interpolate(ctx, good, a, good)),
			errorOf(ssk.Interpolate(ctx, good, good, a)),
			errorOf(ssk.LaplacianRLS(ctx, a, nil, all, good)),
			errorOf(ssk.LaplacianRLS(ctx, good, nil, all, a)),
			errorOf(ssk.SketchProduct(ctx, a, good, sized)),
			errorOf(ssk.SketchEigenvalues(ctx, a, func(o *ssk.EigenvalueOptions) { o.Size = ssk.Ptr(10) })),
			errorOf(ssk.LeastSquares(ctx, a, good, refined)),
			errorOf(ssk.LeastSquares(ctx, good, a, refined)),
			errorOf(ssk.Logistic(ctx, a, []float64{0, 1, 0})),
			errorOf(ssk.NewEntries(ctx, a)),
			errorOf(ssk.CovarianceSpectrum(ctx, a)),
		} {
			if !errors.Is(err, ssk.ErrInvalid) {
				t.Errorf("%s, call %d: %v", name, k, err)
			}
		}
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	ctx, g := t.Context(), path(3)
	var noContext context.Context
	var noGraph *ssk.Graph
	var noFit *ssk.KernelFit
	var noSolver *ssk.Solver
	circuit := must(ssk.NewSolver(ctx, g, nil))
	outside := ssk.Edges{U: []int{0}, V: []int{5}}
	for _, test := range []struct {
		want string
		err  error
	}{
		{"context is nil", errorOf(ssk.Densify(noContext, g, 2))},
		{"Threads is -1", errorOf(ssk.Densify(ctx, g, 2, func(c *ssk.Call) { c.Threads = -1 }))},
		{"Seed is -1", errorOf(ssk.Densify(ctx, g, 2, func(c *ssk.Call) { c.Seed = ssk.Ptr[int64](-1) }))},
		{"g is nil", errorOf(ssk.Sparsify(ctx, nil))},
		{"other is nil", errorOf(ssk.SpectralError(ctx, g, &ssk.Graph{}, 0))},
		{"the graph is nil", errorOf(noGraph.Laplacian(ctx))},
		{"the solver is nil", errorOf(noSolver.Solve(ctx, column(1)))},
		{"entries is nil", errorOf(ssk.Schatten(ctx, nil, 2))},
		{"f is nil", errorOf(ssk.SpectralSum(ctx, halfObserved(), nil))},
		{"chunks is nil", errorOf(ssk.SparsifyStream(ctx, nil, 3, 2))},
		{"in chunk 0, v[0] is 5", errorOf(ssk.SparsifyStream(ctx, chunksOf(outside), 3, 2))},
		{"u[0] is -1", errorOf(ssk.GraphFromEdges(ctx, ssk.Edges{U: []int{-1}, V: []int{0}}))},
		{"u has 1", errorOf(ssk.GraphFromEdges(ctx, ssk.Edges{U: []int{1}}))},
		{"shift has 2", errorOf(ssk.NewSolver(ctx, g, []float64{1, 2}))},
		{"b has 2", errorOf(circuit.Solve(ctx, column(1, 2)))},
		{"b has 0", errorOf(circuit.Solve(ctx, &mat.Dense{}))},
		{"v[0] is 3", errorOf(ssk.PairResistances(ctx, g, []int{0}, []int{3}, 0))},
		{"u has 1", errorOf(ssk.PairResistances(ctx, g, []int{0}, nil, 0))},
		{"strength", errorOf(ssk.Smooth(ctx, g, column(1, 2, 3), math.NaN()))},
		{"labeled[0] is 9", errorOf(ssk.PropagateLabels(ctx, g, []int{9}, []int{0}))},
		{"labels", errorOf(ssk.PropagateLabels(ctx, g, []int{0, 1}, []int{0}))},
		{"the graph is nil", errorOf(noGraph.CountEdges(ctx))},
		{"g is nil", errorOf(ssk.DensifyLazily(ctx, nil, 2))},
		{"the fit is nil", errorOf(noFit.Predict(ctx, column(1)))},
		{"centers", errorOf(new(ssk.KernelFit).Predict(ctx, column(1)))},
		{"the graph has 3 nodes", errorOf(ssk.LaplacianRLS(ctx, column(1, 2), g, []int{0}, column(1)))},
		{"labeled[0] is 2", errorOf(ssk.LaplacianRLS(ctx, column(1, 2), nil, []int{2}, column(1)))},
		{"y has 0", errorOf(ssk.Logistic(ctx, column(1, 2), nil))},
	} {
		if !errors.Is(test.err, ssk.ErrInvalid) || !strings.Contains(test.err.Error(), test.want) {
			t.Errorf("got %v, want %s", test.err, test.want)
		}
	}
}
