package specsketch_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"specsketch/go/specsketch"
)

func Example_errors() {
	ctx := context.Background()
	_, err := specsketch.NewGraph(ctx, mat.NewDense(2, 3, nil))
	fmt.Println(errors.Is(err, specsketch.ErrInvalid))

	late, cancel := context.WithDeadline(ctx, time.Now())
	defer cancel()
	_, err = specsketch.Sparsify(late, barbell(50))
	fmt.Println(err)
	// Output:
	// true
	// context deadline exceeded
}

func ExampleNewGraph() {
	ctx := context.Background()
	adjacency := sparse.NewDOK(3, 3)
	adjacency.Set(0, 1, 2)
	adjacency.Set(1, 2, 5)
	g, err := specsketch.NewGraph(ctx, adjacency, func(o *specsketch.GraphOptions) { o.Triangle = true })
	if err != nil {
		log.Fatal(err)
	}
	laplacian, err := g.Laplacian(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mat.Formatted(laplacian))
	// Output:
	// ⎡ 2  -2   0⎤
	// ⎢-2   7  -5⎥
	// ⎣ 0  -5   5⎦
}

func ExampleGraphFromEdges() {
	g, err := specsketch.GraphFromEdges(context.Background(), specsketch.Edges{U: []int{0, 1, 1}, V: []int{1, 0, 3}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumNodes(), "nodes,", g.NumEdges(), "edges")
	// Output: 4 nodes, 2 edges
}

func ExampleLoadGraph() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	file := filepath.Join(folder, "friends.csv")
	if err := os.WriteFile(file, []byte("source,target\nann,bo\nbo,cy\n"), 0o600); err != nil {
		log.Fatal(err)
	}

	g, err := specsketch.LoadGraph(context.Background(), file)
	if err != nil {
		log.Fatal(err)
	}
	_, names := g.Names()
	fmt.Println(names, g.NumEdges())
	// Output: [ann bo cy] 2
}

func ExampleDensify() {
	g, err := specsketch.Densify(context.Background(), path(5), 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumEdges(), "pairs are within two hops")
	// Output: 7 pairs are within two hops
}

func ExampleSparsify() {
	small, err := specsketch.Sparsify(context.Background(), barbell(100), func(o *specsketch.SparsifyOptions) {
		o.Epsilon = specsketch.Ptr(0.4)
		o.Seed = specsketch.Ptr[int64](1)
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("under half of the edges:", small.Graph.NumEdges() < small.OriginalEdges/2)
	fmt.Println("error within 0.4:", *small.Epsilon <= 0.4)
	// Output:
	// under half of the edges: true
	// error within 0.4: true
}

func ExampleSpectralError() {
	ctx := context.Background()
	heavier, err := specsketch.GraphFromEdges(ctx, specsketch.Edges{
		U: []int{0, 1}, V: []int{1, 2}, Weights: []float64{1, 1.25},
	})
	if err != nil {
		log.Fatal(err)
	}
	measured, err := specsketch.SpectralError(ctx, path(3), heavier, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", measured.Error)
	// Output: 0.25
}

func ExampleSparsifyStream() {
	// A complete graph, one node's edges at a time.
	const nodes = 200
	chunks := func(yield func(specsketch.Edges, error) bool) {
		for u := range nodes {
			var chunk specsketch.Edges
			for v := range u {
				chunk.U = append(chunk.U, u)
				chunk.V = append(chunk.V, v)
			}
			if !yield(chunk, nil) {
				return
			}
		}
	}
	small, err := specsketch.SparsifyStream(context.Background(), chunks, nodes, 4000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(small.OriginalEdges, "edges read; within the budget:", small.Graph.NumEdges() <= 4000)
	// Output: 19900 edges read; within the budget: true
}

func ExampleSolver_Solve() {
	ctx := context.Background()
	circuit, err := specsketch.NewSolver(ctx, path(4), nil)
	if err != nil {
		log.Fatal(err)
	}
	currents := mat.NewVecDense(4, []float64{1, 0, 0, -1})
	potentials, err := circuit.Solve(ctx, currents)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", mat.Col(nil, 0, potentials))
	// Output: [1.50 0.50 -0.50 -1.50]
}

func ExampleEdgeResistances() {
	// The fourth edge is the bridge between two triangles.
	found, err := specsketch.EdgeResistances(context.Background(), barbell(3))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", found.Values)
	// Output: [0.67 0.67 0.67 1.00 0.67 0.67 0.67]
}

func ExamplePairResistances() {
	found, err := specsketch.PairResistances(context.Background(), path(5), []int{0, 1}, []int{4, 3}, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", found.Values)
	// Output: [4.00 2.00]
}

func ExampleSmooth() {
	spike := mat.NewVecDense(3, []float64{0, 4, 0})
	smooth, err := specsketch.Smooth(context.Background(), path(3), spike, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", mat.Col(nil, 0, smooth))
	// Output: [1.00 2.00 1.00]
}

func ExampleHarmonic() {
	ends := mat.NewVecDense(2, []float64{10, 50})
	fit, err := specsketch.Harmonic(context.Background(), path(5), []int{0, 4}, ends)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", mat.Col(nil, 0, fit.Values))
	// Output: [10 20 30 40 50]
}

func ExamplePropagateLabels() {
	found, err := specsketch.PropagateLabels(context.Background(), barbell(4), []int{0, 7}, []int{1, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Labels)
	// Output: [1 1 1 1 0 0 0 0]
}

func ExampleEmbed() {
	found, err := specsketch.Embed(context.Background(), path(4), 2, func(o *specsketch.EmbedOptions) {
		o.Normalized = false
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f is 2 − √2\n", found.Values[1])
	fmt.Println(found.Vectors.Dims())
	// Output:
	// 0.586 is 2 − √2
	// 4 2
}

func ExampleCluster() {
	found, err := specsketch.Cluster(context.Background(), barbell(4), 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Labels)
	// Output: [0 0 0 0 1 1 1 1]
}

func ExampleSketchProduct() {
	a := gaussian(20_000, 4)
	found, err := specsketch.SketchProduct(context.Background(), a, nil, func(o *specsketch.ProductOptions) {
		o.Size = specsketch.Ptr(1000)
		o.Bootstrap.Level = 0.99
		o.Seed = specsketch.Ptr[int64](1)
	})
	if err != nil {
		log.Fatal(err)
	}
	exact := mat.Dot(a.ColView(0), a.ColView(1))
	fmt.Println(found.Size, "of", found.NRows, "rows")
	fmt.Println("within the bound:", math.Abs(found.Product.At(0, 1)-exact) <= found.Error)
	// Output:
	// 1000 of 20000 rows
	// within the bound: true
}

func ExampleLeastSquares() {
	a := gaussian(20_000, 3)
	var b mat.VecDense
	b.MulVec(a, mat.NewVecDense(3, []float64{1, -2, 3}))
	b.AddScaledVec(&b, 0.1, gaussian(20_000, 1).ColView(0))

	fit, err := specsketch.LeastSquares(context.Background(), a, &b, func(o *specsketch.LeastSquaresOptions) {
		o.Size = specsketch.Ptr(1000)
		o.Seed = specsketch.Ptr[int64](1)
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", mat.Col(nil, 0, fit.Solution))
	// Output: [1.0 -2.0 3.0]
}

func ExampleLogistic() {
	// With an intercept alone, the coefficient is the log-odds.
	ones := mat.NewDense(4, 1, []float64{1, 1, 1, 1})
	fit, err := specsketch.Logistic(context.Background(), ones, []float64{1, 1, 1, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("odds %.2f, converged: %v\n", math.Exp(fit.Coefficients[0]), fit.Converged)
	// Output: odds 3.00, converged: true
}

// halfObserved returns about half of the entries of a matrix whose eigenvalues are 200, 100 and zeros.
func halfObserved() *specsketch.Entries {
	const n = 300
	source := rand.New(rand.NewPCG(1, 2))
	observed := sparse.NewCOO(n, n, nil, nil, nil)
	for row := range n {
		for col := row; col < n; col++ {
			if source.Float64() < 0.5 {
				observed.Set(row, col, (200+100*math.Pow(-1, float64(row+col)))/n)
			}
		}
	}
	return must(specsketch.NewEntries(context.Background(), observed, func(o *specsketch.EntriesOptions) {
		o.Symmetric = true
		o.P = specsketch.Ptr(0.5)
	}))
}

func ExampleSchatten() {
	found, err := specsketch.Schatten(context.Background(), halfObserved(), 3)
	if err != nil {
		log.Fatal(err)
	}
	// The truth is ∛(200³ + 100³) = 208.
	fmt.Printf("order %d: %.2g\n", found.Orders[2], found.Norms[2])
	// Output: order 3: 2.1e+02
}

func ExampleEstimateSpectrum() {
	found, err := specsketch.EstimateSpectrum(context.Background(), halfObserved(), 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2g\n", found.Values)
	// Output: [2e+02 1e+02]
}

func ExampleGeneralizedRank() {
	found, err := specsketch.GeneralizedRank(context.Background(), halfObserved(), 30, 60)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", found.Value)
	// Output: 2
}

func ExampleCovarianceSpectrum() {
	// 200 samples of 400 independent features: every true eigenvalue is 1, but half of the sample's are 0.
	found, err := specsketch.CovarianceSpectrum(context.Background(), gaussian(200, 400))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d eigenvalues, with the median %.1f\n", len(found.Values), found.Values[200])
	// Output: 400 eigenvalues, with the median 1.0
}
