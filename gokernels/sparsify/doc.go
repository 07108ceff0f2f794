// Package sparsify keeps a few of a graph's edges, reweighted so that the Laplacian
// changes little, and measures how little.
//
// Each edge gets a random priority, a uniform number over its score; by default the score is its
// weight times its ridge resistance. The edges of lowest priority are kept, balanced among the nodes,
// and rescaled to the graph's degrees. Samples of different sizes are nearly nested, so a search over the
// size finds a small one whose measured error meets epsilon. The method "disre" instead merges summaries
// of parts of the graph, and samples what is left.
//
// # References
//
//   - Calandriello, Koutis, Lazaric and Valko (2018). Improved large-scale graph learning through
//     ridge spectral sparsification. ICML.
//   - Duffield, Lund and Thorup (2007). Priority sampling for estimation of arbitrary subset sums. J.
//     ACM 54(6).
//   - Sadhanala, Wang and Tibshirani (2016). Graph sparsification approaches for Laplacian smoothing.
//     AISTATS.
//   - Spielman and Srivastava (2011). Graph sparsification by effective resistances. SIAM J. Comput.
//     40(6).
package sparsify
