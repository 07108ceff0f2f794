// Package contract sums small labelled graphs over all their placements in a
// large sparse matrix.
//
// A plan removes each graph's vertices in three ways. A leaf is a product of
// the matrix with a vector. A tree that hangs from one root by several edges
// takes, for every place of the root, a few such products with vectors that
// depend on that place: these are matrix products, done by OpenBLAS on panels
// of roots, or within each root's neighbourhood, whichever is cheaper. What
// remains, such as K4, is summed by cutset conditioning: one vertex, the cut, takes each place in turn.
//
// # References
//
//   - Dechter (1990). Enhancement schemes for constraint processing: backjumping, learning, and cutset
//     decomposition. Artif. Intell. 41(3).
//   - Khetan and Oh (2017). Spectrum estimation from a few entries.
package contract
