// Package embedding finds the lowest eigenvalues and eigenvectors of a graph's plain, normalised or
// regularised Laplacian.
//
// Those of eigenvalue 0 come from the components. The others come from LAPACK for a small graph, and
// from preconditioned block iteration for a large one.
//
// # References
//
//   - Belkin and Niyogi (2003). Laplacian eigenmaps for dimensionality reduction and data
//     representation. Neural Comput. 15(6).
//   - Knyazev (2001). Toward the optimal preconditioned eigensolver: locally optimal block
//     preconditioned conjugate gradient method. SIAM J. Sci. Comput. 23(2).
//   - Qin and Rohe (2013). Regularized spectral clustering under the degree-corrected stochastic
//     blockmodel. NIPS 26.
package embedding
