// Package solver solves linear systems in a graph's Laplacian plus a diagonal.
//
// Columns are taken in blocks by conjugate gradients, preconditioned by the diagonal while that
// converges fast, and otherwise by an approximate Cholesky factor. Sixteen columns at a time iterate
// in float32, within iterative refinement in float64. The tolerance is checked on the true residual.
// Where the weights span many orders of magnitude, the energy does not see the light
// nodes, so BiCGSTAB reduces the error at every node instead.
//
// # References
//
//   - Gao, Kyng and Spielman (2023). Robust and practical solution of Laplacian equations by
//     approximate elimination.
//   - Hestenes and Stiefel (1952). Methods of conjugate gradients for solving linear systems. J. Res.
//     Nat. Bur. Standards 49(6).
//   - Kyng and Sachdeva (2016). Approximate Gaussian elimination for Laplacians: fast, sparse, and
//     simple. FOCS.
//   - van der Vorst (1992). Bi-CGSTAB: a fast and smoothly converging variant of Bi-CG for the
//     solution of nonsymmetric linear systems. SIAM J. Sci. Stat. Comput. 13(2).
package solver
