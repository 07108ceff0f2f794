// Package lazy holds graphs whose rows are made on demand, so that memory follows the nodes and not
// the edges: the k-hop graph of a stored one, a dense matrix read in place, and any other form of
// Rows, such as package points' kernel.
//
// A lazy graph is a graph.Source, as a stored one is, and so the same code samples both, and measures
// a sample against both.
//
// # References
//
//   - Then, Kaufmann, Chirigati, Hoang-Vu, Pham, Kemper, Neumann and Vo (2014). The more the merrier:
//     efficient multi-source graph traversal. Proc. VLDB Endow. 8(4).
package lazy
