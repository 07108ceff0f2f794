// Package resistance finds effective resistances, (e_u − e_v)ᵀ (L + ridge I)⁺ (e_u − e_v), and their
// weighted sum over the edges, the effective dimension.
//
// Chosen pairs are exact: by an elimination without subtraction in a small component, and by one solve
// for each pair or node in a large one. All edges at once are estimated as squared distances between
// random projections. Truncated resistances leave out the lowest eigenvectors.
//
// # References
//
//   - Calandriello, Koutis, Lazaric and Valko (2018). Improved large-scale graph learning through
//     ridge spectral sparsification. ICML.
//   - Grassmann, Taksar and Heyman (1985). Regenerative analysis and steady state distributions for
//     Markov chains. Oper. Res. 33(5).
//   - He, Drineas and Khanna (2025). Structure-aware spectral sparsification via uniform edge
//     sampling.
//   - Spielman and Srivastava (2011). Graph sparsification by effective resistances. SIAM J. Comput.
//     40(6).
package resistance
