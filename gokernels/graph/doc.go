// Package graph holds undirected graphs with positive weights.
//
// A Graph is immutable and safe for concurrent use. It may share its arrays
// with the matrix it was made from, which must then outlive it unchanged.
//
// # References
//
//   - Sutton, Ben-Nun and Barak (2018). Optimizing parallel graph connectivity computation via
//     subgraph sampling. IPDPS.
package graph
