// Package cluster partitions a graph by k-means on its spectral embedding, and says how well it falls
// into clusters, and so whether a uniform sample of its edges would serve.
//
// # References
//
//   - He, Drineas and Khanna (2025). Structure-aware spectral sparsification via uniform edge
//     sampling.
//   - Ng, Jordan and Weiss (2002). On spectral clustering: analysis and an algorithm. NIPS 14.
//   - Qin and Rohe (2013). Regularized spectral clustering under the degree-corrected stochastic
//     blockmodel. NIPS 26.
package cluster
