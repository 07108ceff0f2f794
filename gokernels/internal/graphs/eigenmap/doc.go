// Package eigenmap presents a graph's Laplacian to the eigensolver: its scaling, null vectors,
// products and preconditioner.
//
// # References
//
//   - Belkin and Niyogi (2003). Laplacian eigenmaps for dimensionality reduction and data
//     representation. Neural Comput. 15(6).
//   - Knyazev (2001). Toward the optimal preconditioned eigensolver: locally optimal block
//     preconditioned conjugate gradient method. SIAM J. Sci. Comput. 23(2).
package eigenmap
