// Package learn fits signals and labels that vary slowly over a graph. Each task
// is one system in the Laplacian plus a diagonal.
//
// # References
//
//   - Belkin, Niyogi and Sindhwani (2006). Manifold regularization: a geometric framework for learning
//     from labeled and unlabeled examples. JMLR 7.
//   - Belkin, Matveeva and Niyogi (2004). Regularization and semi-supervised learning on large graphs.
//     COLT.
//   - Calandriello, Koutis, Lazaric and Valko (2018). Improved large-scale graph learning through
//     ridge spectral sparsification. ICML.
//   - Cortes, Mohri, Pechyony and Rastogi (2008). Stability of transductive regression algorithms.
//     ICML.
//   - Zhu, Ghahramani and Lafferty (2003). Semi-supervised learning using Gaussian fields and harmonic
//     functions. ICML.
package learn
