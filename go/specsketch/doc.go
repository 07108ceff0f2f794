// Package specsketch makes a big graph or matrix small, keeps its spectrum, and
// says how much was lost. It is the front of the kernels for Go programs, and has
// no algorithm or default of its own.
//
// # Calls and options
//
// A call takes a context first, and returns the context's error soon after it is
// cancelled. Its last arguments are functions that change its options, which start
// at their defaults:
//
//	small, err := specsketch.Sparsify(ctx, g, func(o *specsketch.SparsifyOptions) {
//		o.Edges = specsketch.Ptr(10_000)
//		o.Seed = specsketch.Ptr[int64](1)
//	})
//
// Each options struct embeds the options of its kernel, where they are documented,
// and a [Call], which holds the seed, the threads, progress and warnings.
//
// # Matrices
//
// Any [gonum.org/v1/gonum/mat.Matrix] can be passed, including those of
// [github.com/james-bowman/sparse]. A *mat.Dense, *mat.VecDense, *sparse.CSR or
// *sparse.CSC, or the transpose of one, is borrowed; other types are copied. Sparse
// indices may be unsorted, and repeated entries add up. Indices count from 0.
//
// Inputs are never changed, and must not change during a call. A [Graph] may go on
// sharing the weights of its matrix; see [NewGraph] and [GraphInPlace].
// Results belong to the caller. Graphs, solvers and entries are safe for concurrent use.
//
// # Errors
//
// Bad input is an error and not a panic. [errors.Is] tells the kinds apart:
// [ErrInvalid], [ErrNotConverged], [ErrTooLarge], [ErrFile] and [ErrInternal].
//
// # OpenBLAS
//
// Importing this package makes gonum use OpenBLAS throughout the program.
// While a call is inside OpenBLAS, that library runs on one thread for every caller.
package specsketch
