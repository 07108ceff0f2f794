// Package regression fits least squares and logistic regression to tall matrices.
//
// A sketched fit solves the small problem, and bounds its distance from the full one's solution by the
// bootstrap and by a few passes over all rows. A full fit is preconditioned by a sketch or by the Gram
// matrix, and refined with residuals taken row by row. Logistic regression repeats that in Newton's
// method, with a line search and a test for separation.
//
// # References
//
//   - Albert and Anderson (1984). On the existence of maximum likelihood estimates in logistic
//     regression models. Biometrika 71(1).
//   - Epperly, Meier and Nakatsukasa (2024). Fast randomized least-squares solvers can be just as
//     accurate and stable as classical direct solvers.
//   - Lopes, Wang and Mahoney (2019). A bootstrap method for error estimation in randomized matrix
//     multiplication. JMLR 20.
//   - Ogita, Rump and Oishi (2005). Accurate sum and dot product. SIAM J. Sci. Comput. 26(6).
package regression
