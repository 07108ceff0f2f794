// Package direct reads the values of a matrix from an unbiased estimate of the whole of it.
//
// A low-rank prediction takes most of the noise out of the rescaled sample. The values that stand
// clear of what is left are corrected for its mean effect. The rest are drawn from a prior that has
// their mean and sum of squares.
//
// # References
//
//   - Baik, Ben Arous and Péché (2005). Phase transition of the largest eigenvalue for nonnull complex
//     sample covariance matrices. Ann. Probab. 33(5).
//   - Capitaine, Donati-Martin, Féral and Février (2011). Free convolution with a semicircular
//     distribution and eigenvalues of spiked deformations of Wigner matrices. Electron. J. Probab. 16.
package direct
