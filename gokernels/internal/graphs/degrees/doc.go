// Package degrees restores a graph's weighted degrees in a sample of its edges.
//
// A sample's error is largest on vectors that single out one node, or one nearly separate group.
// Symmetric Sinkhorn scaling of the sampled weights removes that part of it.
//
// # References
//
//   - Sinkhorn (1964). A relationship between arbitrary positive matrices and doubly stochastic
//     matrices. Ann. Math. Statist. 35(2).
package degrees
