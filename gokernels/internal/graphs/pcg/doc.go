// Package pcg holds the matrix L + diag(shift) in a form fit for iteration, and runs preconditioned
// conjugate gradients on it, for several vectors at once.
//
// A System is scaled to keep its entries in range. If its weights are too spread for the nodes'
// potentials, it has a twin in the coordinates of package multiscale. Its exported fields are for
// reading; the preconditioner and the twin are built once, under a lock.
//
// # References
//
//   - Hestenes and Stiefel (1952). Methods of conjugate gradients for solving linear systems. J. Res.
//     Nat. Bur. Standards 49(6).
//   - Kyng and Sachdeva (2016). Approximate Gaussian elimination for Laplacians: fast, sparse, and
//     simple. FOCS.
package pcg
