// Package cholesky factors a graph's Laplacian plus a diagonal approximately, as a
// preconditioner. Eliminating a node leaves a clique on its neighbours, which is
// replaced by a random tree of the same expectation (Kyng and Sachdeva 2016; Gao,
// Kyng and Spielman 2023). Small cliques are kept whole. The order is fixed in advance, as in
// Chen, Liang and Biros (2021), so that each edge is stored at one end only.
//
// # References
//
//   - Chen, Liang and Biros (2021). RCHOL: randomized Cholesky factorization for solving SDD linear
//     systems. SIAM J. Sci. Comput. 43(6).
//   - Gao, Kyng and Spielman (2023). Robust and practical solution of Laplacian equations by
//     approximate elimination.
//   - Kyng and Sachdeva (2016). Approximate Gaussian elimination for Laplacians: fast, sparse, and
//     simple. FOCS.
package cholesky
