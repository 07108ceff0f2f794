// Package dominant solves linear systems in a symmetric diagonally dominant matrix, whose entries off
// the diagonal may have either sign.
//
// The matrix is reduced to a graph's Laplacian plus a diagonal (Gremban 1996), for package solver. If
// rounding has left some rows short of dominance, the solves use the dominant matrix next to it, and
// a fixed-point iteration removes the difference.
//
// # References
//
//   - Gremban (1996). Combinatorial Preconditioners for Sparse, Symmetric, Diagonally Dominant Linear
//     Systems. PhD thesis, Carnegie Mellon University.
package dominant
