package specsketch_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"specsketch/go/specsketch"
)

func ExampleNeighborGraph() {
	ctx := context.Background()
	line := mat.NewVecDense(4, []float64{0, 1, 10, 11})
	found, err := specsketch.NeighborGraph(ctx, line, func(o *specsketch.NeighborOptions) { o.K = 1 })
	if err != nil {
		log.Fatal(err)
	}
	edges, err := found.Graph.Edges(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(edges.U, edges.V, found.Exact)
	// Output: [0 2] [1 3] true
}

func ExampleKernelGraph() {
	ctx := context.Background()
	kernel, err := specsketch.KernelGraph(ctx, gaussian(2000, 3), func(o *specsketch.KernelOptions) {
		o.Gamma = specsketch.Ptr(0.5)
	})
	if err != nil {
		log.Fatal(err)
	}
	small, err := specsketch.Sparsify(ctx, kernel, func(o *specsketch.SparsifyOptions) {
		o.Edges = specsketch.Ptr(40_000)
		o.Seed = specsketch.Ptr[int64](1)
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(small.Graph.NumEdges(), "of", small.OriginalEdges, "edges; error under 0.4:", *small.Epsilon < 0.4)
	// Output: 40000 of 1999000 edges; error under 0.4: true
}

func ExampleInterpolate() {
	line, values := mat.NewVecDense(3, []float64{0, 2, 9}), mat.NewVecDense(3, []float64{10, 20, 90})
	newPoints := mat.NewVecDense(2, []float64{1, 9})
	found, err := specsketch.Interpolate(context.Background(), line, values, newPoints,
		func(o *specsketch.InterpolateOptions) { o.K = 2 })
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", mat.Col(nil, 0, found))
	// Output: [15.0 90.0]
}

func ExampleLaplacianRLS() {
	ctx := context.Background()
	// Two groups of points, from 0 to 1 and from 2 to 3, with one label in each.
	line := mat.NewVecDense(100, nil)
	for i := range 50 {
		line.SetVec(i, float64(i)/49)
		line.SetVec(50+i, 2+float64(i)/49)
	}
	fit, err := specsketch.LaplacianRLS(ctx, line, nil, []int{0, 50}, mat.NewVecDense(2, []float64{-1, 1}))
	if err != nil {
		log.Fatal(err)
	}
	predicted, err := fit.Predict(ctx, mat.NewVecDense(2, []float64{0.9, 2.9}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", mat.Col(nil, 0, predicted))
	// Output: [-1.0 1.0]
}
