// Package summary keeps an unbiased sample of a stream of edges, in memory set
// by the nodes and the budget alone (after DiSRe: Calandriello, Lazaric, Koutis
// and Valko 2018).
//
// An edge that has survived with probability p weighs w/p. Each thinning keeps
// it with probability min(1, c (w/p) R), for its resistance R in the sample, so
// that p falls to min(p, c w R). More edges only lower resistances: an edge is
// never sampled more thinly than the whole graph calls for, and errors do not
// add up over thinnings. Every draw is fresh, which makes the weights a martingale.
//
// # References
//
//   - Calandriello, Koutis, Lazaric and Valko (2018). Improved large-scale graph learning through
//     ridge spectral sparsification. ICML.
//   - Spielman and Srivastava (2011). Graph sparsification by effective resistances. SIAM J. Comput.
//     40(6).
package summary
