// Package points makes graphs of points, one to a row of a matrix, and carries what is learnt on such
// a graph to new points.
//
// A neighbour graph is stored. A Gaussian kernel's graph is lazy: its rows come from float32 tiles,
// and in few dimensions a tree skips the pairs that cannot matter. A point's local scale is its
// distance to its seventh nearest distinct point.
//
// # References
//
//   - Zelnik-Manor and Perona (2004). Self-tuning spectral clustering. NIPS 17.
package points
