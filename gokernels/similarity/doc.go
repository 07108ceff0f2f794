// Package similarity measures the spectral distance from one graph's Laplacian L to another's, L': the
// least e with
//
//	−e (L + ridge I) ≼ L' − L ≼ e (L + ridge I).
//
// That is the greatest distance from 1 of an eigenvalue of their pencil. Lanczos finds it from below,
// and goes on until an upper bound is proved, but for a stated chance. Each step solves in one graph
// and multiplies by the other, so the original may be known only by passes over its edges.
//
// # References
//
//   - Calandriello, Koutis, Lazaric and Valko (2018). Improved large-scale graph learning through
//     ridge spectral sparsification. ICML.
//   - Golub and Meurant (2010). Matrices, Moments and Quadrature with Applications. Princeton
//     University Press.
//   - Kuczyński and Woźniakowski (1992). Estimating the largest eigenvalue by the power and Lanczos
//     algorithms with a random start. SIAM J. Matrix Anal. Appl. 13(4).
//   - Spielman and Teng (2011). Spectral sparsification of graphs. SIAM J. Comput. 40(4).
package similarity
