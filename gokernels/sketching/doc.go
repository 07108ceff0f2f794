// Package sketching replaces tall matrices A and B by SA and SB, for a random S with few rows and E
// SᵀS = I.
//
// Inputs are borrowed and S is never held. Column i of S depends on the seed and on i alone, so
// neither the layout nor the thread count changes a sketch, and a Sketcher can take the rows in
// blocks. Where it is cheap, a sketch comes with a Reference from all rows, which shows what it
// missed. A deflated plan computes a few directions exactly, and samples what is left.
// Wherever b is optional, nil stands for a.
//
// # References
//
//   - Clarkson and Woodruff (2013). Low rank approximation and regression in input sparsity time.
//     STOC.
//   - Drineas, Kannan and Mahoney (2006). Fast Monte Carlo algorithms for matrices I: approximating
//     matrix multiplication. SIAM J. Comput. 36(1).
//   - Drineas, Magdon-Ismail, Mahoney and Woodruff (2012). Fast approximation of matrix coherence and
//     statistical leverage. JMLR 13.
//   - Tropp (2011). Improved analysis of the subsampled randomized Hadamard transform. Adv. Adapt.
//     Data Anal. 3.
package sketching
