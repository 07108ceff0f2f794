// Package trace finds sums over the spectrum of a matrix that is wholly known: log-determinants, traces
// of functions, Schatten norms, the density of eigenvalues, and a graph's Kirchhoff index.
//
// Each is estimated by stochastic Lanczos quadrature (Ubaru, Chen and Saad 2017), with an interval that
// counts the error of the quadrature as well as that of the sampling. Once the forecast of that work
// exceeds the cost of a dense factorisation, the answer is computed exactly instead.
//
// A diagonally dominant matrix A has an approximate Cholesky factorisation M (Kyng and Sachdeva 2016).
// Its determinant is the product of its pivots, so only log det M⁻¹A is estimated, which takes few
// steps and has little variance. The forms zᵀA⁻¹z are found from the same pencil. The factor is built
// only if the plain recurrence proves slow. Other definite matrices are scaled to a unit diagonal, if
// theirs is uneven, and have their leading eigenvalues deflated, if their spectrum decays.
//
// # References
//
//   - Klein and Randić (1993). Resistance distance. J. Math. Chem. 12.
//   - Kyng and Sachdeva (2016). Approximate Gaussian elimination for Laplacians: fast, sparse, and
//     simple. FOCS.
//   - Lin, Saad and Yang (2016). Approximating spectral densities of large matrices. SIAM Review 58(1).
//   - Ubaru, Chen and Saad (2017). Fast estimation of tr(f(A)) via stochastic Lanczos quadrature.
//     SIAM J. Matrix Anal. Appl. 38(4).
package trace
