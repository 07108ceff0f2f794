// Package covariance estimates the eigenvalues of a population's covariance matrix from samples, which
// may be far fewer than the features.
//
// An isolated eigenvalue is corrected for its bias by itself. The bulk comes from solving the
// Marchenko-Pastur equation, and with very few samples from matching the moments. Missing values are
// imputed several times, and the results pooled.
//
// # References
//
//   - Bai and Silverstein (2004). CLT for linear spectral statistics of large-dimensional sample
//     covariance matrices. Ann. Probab. 32(1A).
//   - El Karoui (2008). Spectrum estimation for large dimensional covariance matrices using random
//     matrix theory. Ann. Statist. 36(6).
//   - El Karoui (2009). Concentration of measure and spectra of random matrices. Ann. Appl. Probab.
//     19(6).
//   - Kong and Valiant (2017). Spectrum estimation from samples. Ann. Statist. 45(5).
//   - Lawley (1956). Tests of significance for the latent roots of covariance and correlation
//     matrices. Biometrika 43.
//   - Ledoit and Wolf (2012). Nonlinear shrinkage estimation of large-dimensional covariance matrices.
//     Ann. Statist. 40(2).
package covariance
