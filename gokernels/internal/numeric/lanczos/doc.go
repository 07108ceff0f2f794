// Package lanczos runs the Lanczos recurrence for any symmetric operator or definite pencil.
//
// No basis is kept, so memory is three vectors. Lost orthogonality only repeats Ritz values, which
// harms neither the extreme ones nor the quadrature that the tridiagonal matrix defines.
//
// # References
//
//   - Golub and Meurant (2010). Matrices, Moments and Quadrature with Applications. Princeton
//     University Press.
//   - Golub and Welsch (1969). Calculation of Gauss quadrature rules. Math. Comp. 23(106).
package lanczos
