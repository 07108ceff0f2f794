// Package moments finds the spectra whose power sums agree with estimated ones, and the polynomials
// that turn those sums into a sum of any function.
//
// The estimates' covariance follows from the spectrum by second-order freeness; whitened by it, the
// best spectrum on a grid is a non-negative least-squares problem. Solving that again under fresh
// noise gives the plausible spectra.
//
// # References
//
//   - Khetan and Oh (2017). Spectrum estimation from a few entries.
//   - Kong and Valiant (2017). Spectrum estimation from samples. Ann. Statist. 45(5).
//   - Mingo and Speicher (2006). Second order freeness and fluctuations of random matrices I. J.
//     Funct. Anal. 235(1).
//   - Zhang, Wainwright and Jordan (2015). Distributed estimation of generalized matrix rank:
//     efficient algorithms and lower bounds. ICML.
package moments
