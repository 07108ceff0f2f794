// Package product estimates AᵀB, and the eigenvalues of AᵀA, from a sketch, with a bound on the error.
//
// Given a tolerance, it forecasts from a pilot of a few rows what each route would cost: a plain sketch,
// the leading directions exactly and a sketch of the rest, or all rows in float32 or float64. A sketch
// whose bound is too high is extrapolated to the size that meets the tolerance.
//
// # References
//
//   - Drineas, Kannan and Mahoney (2006). Fast Monte Carlo algorithms for matrices I: approximating
//     matrix multiplication. SIAM J. Comput. 36(1).
//   - Lopes, Wang and Mahoney (2019). A bootstrap method for error estimation in randomized matrix
//     multiplication. JMLR 20.
package product
