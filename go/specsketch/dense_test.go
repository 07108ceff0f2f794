package specsketch_test

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	ssk "specsketch/go/specsketch"
)

const nodes = 40

func near(t *testing.T, what string, got, want mat.Matrix, tol float64) {
	t.Helper()
	if !mat.EqualApprox(mat.DenseCopyOf(got), mat.DenseCopyOf(want), tol) {
		t.Errorf("%s:\n%.6g\nwant\n%.6g", what, mat.Formatted(got, mat.Excerpt(3)), mat.Formatted(want, mat.Excerpt(3)))
	}
}

func column(values ...float64) *mat.VecDense { return mat.NewVecDense(len(values), values) }

// weighted returns a connected graph with uneven weights, as its adjacency matrix and Laplacian.
func weighted() (adjacency, laplacian *mat.Dense) {
	draws := gaussian(nodes, nodes)
	adjacency, laplacian = mat.NewDense(nodes, nodes, nil), mat.NewDense(nodes, nodes, nil)
	adjacency.Apply(func(u, v int, _ float64) float64 { return max(draws.At(u, v)+draws.At(v, u), 0) }, adjacency)
	for u := range nodes {
		adjacency.Set(u, u, 0)
		laplacian.Set(u, u, mat.Sum(adjacency.RowView(u)))
	}
	laplacian.Sub(laplacian, adjacency)
	return adjacency, laplacian
}

// shiftedSolve returns (a + diag(shift))⁻¹ b.
func shiftedSolve(t *testing.T, a mat.Matrix, shift []float64, b mat.Matrix) *mat.Dense {
	var shifted, x mat.Dense
	shifted.Add(a, mat.NewDiagDense(len(shift), shift))
	if err := x.Solve(&shifted, b); err != nil {
		t.Fatal(err)
	}
	return &x
}

func constant(value float64) []float64 { return slices.Repeat([]float64{value}, nodes) }

// eigenvalues returns the real parts of the eigenvalues, ascending.
func eigenvalues(t *testing.T, a mat.Matrix) (values []float64) {
	var eigen mat.Eigen
	if !eigen.Factorize(a, mat.EigenNone) {
		t.Fatal("no eigenvalues")
	}
	for _, value := range eigen.Values(nil) {
		values = append(values, real(value))
	}
	slices.Sort(values)
	return values
}

func TestGraphsKeepTheirMatrices(t *testing.T) {
	ctx := t.Context()
	adjacency, laplacian := weighted()
	var csr sparse.CSR
	csr.Clone(adjacency)
	first := must(ssk.NewGraph(ctx, adjacency))
	file := filepath.Join(t.TempDir(), "graph.mtx")
	if err := ssk.SaveGraph(ctx, first, file); err != nil {
		t.Fatal(err)
	}
	graphs := []*ssk.Graph{must(ssk.LoadGraph(ctx, file)), must(ssk.GraphFromEdges(ctx, must(first.Edges(ctx))))}
	symmetric := mat.NewSymDense(nodes, adjacency.RawMatrix().Data)
	for _, a := range []mat.Matrix{adjacency.T(), symmetric, &csr, csr.ToCSC(), csr.ToCOO(), csr.ToDOK()} {
		graphs = append(graphs, must(ssk.NewGraph(ctx, a)))
	}
	for _, g := range graphs {
		// Results are the caller's to change.
		clear(must(g.Adjacency(ctx)).RawMatrix().Data)
		clear(must(g.Adjacency(ctx)).RawMatrix().Indptr)
		clear(must(g.Edges(ctx)).Weights)
		near(t, "adjacency", must(g.Adjacency(ctx)), adjacency, 0)
		got := must(g.Laplacian(ctx))
		near(t, "Laplacian", got, laplacian, 1e-14)
		raw := got.RawMatrix()
		for u := range nodes {
			if !slices.IsSorted(raw.Ind[raw.Indptr[u]:raw.Indptr[u+1]]) {
				t.Fatalf("row %d is not sorted", u)
			}
		}
	}
}

func TestSparsifiersReportTheirTrueError(t *testing.T) {
	ctx := t.Context()
	adjacency, laplacian := weighted()
	g := must(ssk.NewGraph(ctx, adjacency))
	edges := must(g.Edges(ctx))
	file := filepath.Join(t.TempDir(), "graph.txt")
	if err := ssk.SaveGraph(ctx, g, file); err != nil {
		t.Fatal(err)
	}
	const budget, ridge = 200, 0.5
	inMemory := func(o *ssk.SparsifyOptions) { o.Call, o.Edges, o.Ridge = seeded, ssk.Ptr(budget), ridge }
	streamed := func(o *ssk.StreamOptions) { o.Call, o.Measure, o.Ridge = seeded, true, ridge }
	for name, small := range map[string]*ssk.Sparsifier{
		"memory": must(ssk.Sparsify(ctx, g, inMemory)),
		"chunks": must(ssk.SparsifyStream(ctx, chunksOf(edges), nodes, budget, streamed)),
		"files":  must(ssk.SparsifyFiles(ctx, []string{file}, nodes, budget, streamed)),
	} {
		var change mat.Dense
		change.Sub(must(small.Graph.Laplacian(ctx)), laplacian)
		truth := floats.Norm(eigenvalues(t, shiftedSolve(t, laplacian, constant(ridge), &change)), math.Inf(1))
		measured := must(ssk.SpectralError(ctx, g, small.Graph, ridge))
		near(t, name, column(*small.Epsilon, measured.Error), column(truth, truth), 0.02)
		if small.Graph.NumEdges() > budget || min(*small.EpsilonBound, measured.Bound) < truth-1e-9 {
			t.Errorf("%s: %d edges, and the bound %v for %v", name, small.Graph.NumEdges(), *small.EpsilonBound, truth)
		}
	}
}

func TestSolvesAndResistances(t *testing.T) {
	ctx := t.Context()
	adjacency, laplacian := weighted()
	g := must(ssk.NewGraph(ctx, adjacency))
	const ridge = 0.5
	inverse := shiftedSolve(t, laplacian, constant(ridge), mat.NewDiagDense(nodes, constant(1)))

	shifted := must(ssk.NewSolver(ctx, g, []float64{ridge}))
	wide := gaussian(nodes, 7)
	for _, b := range []mat.Matrix{wide.Slice(0, nodes, 2, 5), wide.ColView(3), gaussian(3, nodes).T()} {
		var want mat.Dense
		want.Mul(inverse, b)
		near(t, "solution", must(shifted.Solve(ctx, b)), &want, 1e-7)
	}

	edges := must(g.Edges(ctx))
	var want []float64
	for k, u := range edges.U {
		v := edges.V[k]
		want = append(want, inverse.At(u, u)+inverse.At(v, v)-2*inverse.At(u, v))
	}
	ofEdges := must(ssk.EdgeResistances(ctx, g, func(o *ssk.ResistanceOptions) { o.Ridge = ridge }))
	near(t, "edges", column(ofEdges.Values...), column(want...), 1e-7)
	ofPairs := must(ssk.PairResistances(ctx, g, edges.V, edges.U, ridge))
	near(t, "pairs", column(ofPairs.Values...), column(want...), 1e-7)
	dimension := must(ssk.EffectiveDimension(ctx, g, ridge))
	near(t, "dimension", column(dimension), column(floats.Dot(want, edges.Weights)), 1e-7)
}

func TestLearningAndEmbedding(t *testing.T) {
	ctx := t.Context()
	adjacency, laplacian := weighted()
	g := must(ssk.NewGraph(ctx, adjacency))
	y := gaussian(nodes, 2)

	want := shiftedSolve(t, laplacian, constant(1.0/4), y)
	want.Scale(1.0/4, want)
	near(t, "smoothing", must(ssk.Smooth(ctx, g, y, 4)), want, 1e-7)

	labeled := []int{0, 1, 2}
	known := y.Slice(0, 3, 0, 2)
	harmonic := must(ssk.Harmonic(ctx, g, labeled, known)).Values
	var net mat.Dense
	net.Mul(laplacian, harmonic)
	near(t, "labels", harmonic.Slice(0, 3, 0, 2), known, 1e-7)
	near(t, "flow at the other nodes", net.Slice(3, nodes, 0, 2), mat.NewDense(nodes-3, 2, nil), 1e-5)

	fit := must(ssk.TransductiveRegression(ctx, g, labeled, known, func(o *ssk.TransductiveOptions) {
		o.LabeledWeight, o.UnlabeledWeight, o.Ridge, o.Prior = 3, 0.5, 0, y
	}))
	weights := constant(0.5)
	copy(weights, []float64{3, 3, 3})
	var targets mat.Dense
	targets.Mul(mat.NewDiagDense(nodes, weights), y)
	near(t, "regression", fit.Values, shiftedSolve(t, laplacian, weights, &targets), 1e-6)

	lowest := must(ssk.Embed(ctx, g, 3, func(o *ssk.EmbedOptions) { o.Normalized = false }))
	var projected mat.Dense
	projected.Product(lowest.Vectors.T(), laplacian, lowest.Vectors)
	values := eigenvalues(t, laplacian)[:3]
	near(t, "eigenvalues", column(lowest.Values...), column(values...), 1e-7)
	near(t, "eigenvectors", &projected, mat.NewDiagDense(3, values), 1e-6)
}

func TestSketchesMeetTheirBounds(t *testing.T) {
	ctx := t.Context()
	a, b := gaussian(3, 5000).T(), gaussian(5000, 2)
	var exact, difference mat.Dense

	estimate := must(ssk.SketchProduct(ctx, a, b, func(o *ssk.ProductOptions) {
		o.Call, o.Size, o.KeepSketch, o.Bootstrap.Norm = seeded, ssk.Ptr(500), true, "frobenius"
	}))
	exact.Mul(a.T(), b)
	difference.Sub(estimate.Product, &exact)
	if lost := mat.Norm(&difference, 2); lost > estimate.Error || lost < estimate.Error/10 {
		t.Errorf("the error is %v, and its bound %v", lost, estimate.Error)
	}
	difference.Mul(estimate.A.T(), estimate.B)
	near(t, "the sketches' product", estimate.Product, &difference, 1e-10)

	sized := func(o *ssk.EigenvalueOptions) { o.Call, o.Size = seeded, ssk.Ptr(500) }
	found := must(ssk.SketchEigenvalues(ctx, a, sized))
	var gram mat.Dense
	gram.Mul(a.T(), a)
	if top := slices.Max(eigenvalues(t, &gram)); math.Abs(found.Values[0]-top) > min(found.Errors[0], top/4) {
		t.Errorf("got %v ± %v, want %v", found.Values[0], found.Errors[0], top)
	}

	if err := exact.Solve(a, b); err != nil {
		t.Fatal(err)
	}
	refined := must(ssk.LeastSquares(ctx, a, b, func(o *ssk.LeastSquaresOptions) { o.Tol = ssk.Ptr(1e-10) }))
	near(t, "least squares", refined.Solution, &exact, 1e-8)
}

func TestLogisticFitHasNoGradient(t *testing.T) {
	x, noise := gaussian(2000, 3), gaussian(2000, 1)
	y := make([]float64, 2000)
	for i := range y {
		if x.At(i, 0) > noise.At(i, 0) {
			y[i] = 1
		}
	}
	fit := must(ssk.Logistic(t.Context(), x, y))
	var residuals, gradient mat.VecDense
	residuals.MulVec(x, column(fit.Coefficients...))
	for i, label := range y {
		residuals.SetVec(i, label-1/(1+math.Exp(-residuals.AtVec(i))))
	}
	gradient.MulVec(x.T(), &residuals)
	near(t, "gradient", &gradient, column(0, 0, 0), 1e-6)
}

func TestAllEntriesGiveTheExactSpectrum(t *testing.T) {
	ctx := t.Context()
	_, laplacian := weighted()
	values := eigenvalues(t, laplacian)
	slices.Reverse(values)
	ones := mat.NewDense(nodes, nodes, slices.Repeat(constant(1), nodes))
	entries := must(ssk.NewEntries(ctx, laplacian, func(o *ssk.EntriesOptions) { o.Symmetric, o.Chances = true, ones }))

	norms := column(floats.Norm(values, 1), floats.Norm(values, 2), floats.Norm(values, 3))
	near(t, "norms", column(must(ssk.Schatten(ctx, entries, 3)).Norms...), norms, 1e-9)

	bounds := []float64{0, 100}
	sum := must(ssk.SpectralSum(ctx, entries, func(x float64) float64 { return x * x }, func(o *ssk.SumOptions) {
		o.Bounds = bounds
	}))
	near(t, "sum", column(sum.Value), column(floats.Dot(values, values)), 1e-7)
	found := must(ssk.EstimateSpectrum(ctx, entries, nodes, func(o *ssk.SpectrumOptions) { o.Bounds = bounds }))
	near(t, "values", column(found.Values...), column(values...), 1e-6)
	near(t, "bounds", column(slices.Concat(sum.Bounds, found.Bounds)...), column(0, 100, 0, 100), 0)
}

func TestManySamplesGiveTheSampleCovariance(t *testing.T) {
	var samples mat.Dense
	samples.Mul(gaussian(5000, 3), mat.NewDiagDense(3, []float64{1, 2, 4}))
	found := must(ssk.CovarianceSpectrum(t.Context(), &samples, func(o *ssk.CovarianceOptions) { o.Shrunk = true }))
	var want mat.SymDense
	stat.CovarianceMatrix(&want, &samples, nil)
	values := eigenvalues(t, &want)
	slices.Reverse(values)
	near(t, "values", column(found.Values...), column(values...), 0.02)
	near(t, "matrix", found.Covariance, &want, 0.02)
}
