// Package signed turns a symmetric diagonally dominant matrix into a graph's Laplacian plus a diagonal.
//
// A negative entry is an edge. If changing the signs of some unknowns makes every entry negative, that
// is done. Otherwise the graph is a double cover (Gremban 1996): each unknown has two nodes, and a
// positive entry joins each node to the other end's twin. The cover acts as the matrix on vectors
// (x, −x), and on vectors (x, x) as the matrix with every entry off the diagonal made negative.
//
// # References
//
//   - Gremban (1996). Combinatorial Preconditioners for Sparse, Symmetric, Diagonally Dominant Linear
//     Systems. PhD thesis, Carnegie Mellon University.
package signed
