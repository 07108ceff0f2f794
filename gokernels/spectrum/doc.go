// Package spectrum estimates the values of a matrix from some of its entries, and sums of a function
// over them, such as its rank.
//
// The values are the eigenvalues of a symmetric matrix, and the singular values of any other. Those
// that stand clear of the sampling noise are read directly; many equal ones below it are found by
// matching the moments. This package chooses between the two. Every estimate is a deterministic
// function of the data.
//
// # References
//
//   - Khetan and Oh (2017). Spectrum estimation from a few entries.
//   - Zhang, Wainwright and Jordan (2015). Distributed estimation of generalized matrix rank:
//     efficient algorithms and lower bounds. ICML.
package spectrum
