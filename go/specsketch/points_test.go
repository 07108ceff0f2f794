package specsketch_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	ssk "specsketch/go/specsketch"
)

// similarities returns exp(−gamma |x − y|²) for each row x of a and y of b.
func similarities(a, b *mat.Dense, gamma float64) *mat.Dense {
	k := mat.NewDense(a.RawMatrix().Rows, b.RawMatrix().Rows, nil)
	k.Apply(func(u, v int, _ float64) float64 {
		distance := floats.Distance(a.RawRowView(u), b.RawRowView(v), 2)
		return math.Exp(-gamma * distance * distance)
	}, k)
	return k
}

func withGamma(gamma float64) func(*ssk.KernelOptions) {
	return func(o *ssk.KernelOptions) { o.Gamma = &gamma }
}

func TestLazyGraphsAgreeWithStoredOnes(t *testing.T) {
	ctx, x := t.Context(), gaussian(nodes, 3)
	weights := similarities(x, x, 0.5)
	dense, hops := must(ssk.NewGraph(ctx, weights)), must(ssk.Densify(ctx, path(nodes), 3))
	for name, test := range map[string]struct{ lazy, stored *ssk.Graph }{
		"kernel":   {must(ssk.KernelGraph(ctx, x, withGamma(0.5))), dense},
		"in place": {must(ssk.GraphInPlace(ctx, weights)), dense},
		"hops":     {must(ssk.DensifyLazily(ctx, path(nodes), 3)), hops},
	} {
		lazy, stored := test.lazy, test.stored
		if !lazy.IsLazy() || stored.IsLazy() || lazy.NumNodes() != nodes || lazy.NumEdges() != stored.NumEdges() {
			t.Errorf("%s: lazy is %v, with %d nodes and %d edges", name, lazy.IsLazy(), lazy.NumNodes(), lazy.NumEdges())
		}
		near(t, name, must(lazy.Adjacency(ctx)), must(stored.Adjacency(ctx)), 1e-12)
		near(t, name, must(ssk.Smooth(ctx, lazy, x, 1)), must(ssk.Smooth(ctx, stored, x, 1)), 1e-6)
		seed := func(c *ssk.Call) { *c = seeded }
		got := must(ssk.SpectralError(ctx, lazy, path(nodes), 1, seed))
		want := must(ssk.SpectralError(ctx, stored, path(nodes), 1, seed))
		if math.Abs(got.Error-want.Error) > 0.015 {
			t.Errorf("%s: the error is %v, want %v", name, got.Error, want.Error)
		}
	}
}

func TestALazyGraphKeepsItsNames(t *testing.T) {
	file := filepath.Join(t.TempDir(), "edges.csv")
	if err := os.WriteFile(file, []byte("from,to\na,b\nb,c\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	lazy := must(ssk.DensifyLazily(t.Context(), must(ssk.LoadGraph(t.Context(), file)), 2))
	if _, text := lazy.Names(); !slices.Equal(text, []string{"a", "b", "c"}) {
		t.Errorf("the names are %q", text)
	}
}

func TestALargeKernelIsSparsifiedButNotStored(t *testing.T) {
	ctx := t.Context()
	kernel := must(ssk.KernelGraph(ctx, gaussian(21_000, 4), withGamma(0.1)))
	if _, err := kernel.Edges(ctx); !errors.Is(err, ssk.ErrTooLarge) {
		t.Errorf("listing its edges: %v", err)
	}
	small := must(ssk.Sparsify(ctx, kernel, func(o *ssk.SparsifyOptions) { o.Call, o.Edges = seeded, ssk.Ptr(150_000) }))
	if !small.Estimated || small.EpsilonBound != nil || small.OriginalEdges != 21_000*20_999/2 {
		t.Errorf("%+v", small)
	}
}

func TestLaplacianRLSSolvesItsNormalEquations(t *testing.T) {
	const gamma, ridge, strength = 2.0, 0.01, 0.02
	ctx, x, newPoints := t.Context(), gaussian(nodes, 3), gaussian(5, 3)
	adjacency, laplacian := weighted()
	labeled, values := []int{7, 0, 33}, column(3, -1, -2) // their mean is 0

	var system, coefficients, want mat.Dense
	targets := mat.NewVecDense(nodes, nil)
	system.Scale(strength, laplacian)
	for k, u := range labeled {
		system.Set(u, u, system.At(u, u)+1.0/3)
		targets.SetVec(u, values.AtVec(k)/3)
	}
	system.Mul(&system, similarities(x, x, gamma))
	for u := range nodes {
		system.Set(u, u, system.At(u, u)+ridge)
	}
	if err := coefficients.Solve(&system, targets); err != nil {
		t.Fatal(err)
	}

	fit := must(ssk.LaplacianRLS(ctx, x, must(ssk.NewGraph(ctx, adjacency)), labeled, values, func(o *ssk.RLSOptions) {
		o.Gamma, o.Ridge, o.Strength = ssk.Ptr(gamma), ssk.Ptr(ridge), ssk.Ptr(strength)
	}))
	want.Mul(similarities(newPoints, x, gamma), &coefficients)
	near(t, "predictions", must(fit.Predict(ctx, newPoints)), &want, 1e-7)
	near(t, "values", fit.Values, must(fit.Predict(ctx, x)), 1e-9)
}
