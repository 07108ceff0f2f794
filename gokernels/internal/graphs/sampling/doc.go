// Package sampling draws random subsets of a graph's edges, and reweights them without bias.
//
// A Queue takes exactly so many edges by priority sampling, under any Ranking; Balanced trades some of
// them to even the nodes' counts. Uniform keeps edges independently, in time proportional to those kept.
// Subgraph keeps a few at each node, for a preconditioner. Independent keeps each edge by its score, and
// Skeleton a first sample of a graph that is not stored. Every draw is keyed by its place in the graph.
//
// # References
//
//   - Duffield, Lund and Thorup (2007). Priority sampling for estimation of arbitrary subset sums. J.
//     ACM 54(6).
//   - He, Drineas and Khanna (2025). Structure-aware spectral sparsification via uniform edge
//     sampling.
//   - Sadhanala, Wang and Tibshirani (2016). Graph sparsification approaches for Laplacian smoothing.
//     AISTATS.
package sampling
