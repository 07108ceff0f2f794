// Package product estimates AᵀB, and the eigenvalues of AᵀA, from a sketch, with a bound on the error.
//
// Given a tolerance, it extrapolates from a small sketch to the size that meets it, and turns to the
// exact product where that is cheaper.
//
// # References
//
//   - Drineas, Kannan and Mahoney (2006). Fast Monte Carlo algorithms for matrices I: approximating
//     matrix multiplication. SIAM J. Comput. 36(1).
//   - Lopes, Wang and Mahoney (2019). A bootstrap method for error estimation in randomized matrix
//     multiplication. JMLR 20.
package product
