// Package schatten estimates the moments tr(M^k) of a matrix, and so its
// Schatten norms, from some of its entries (Khetan and Oh, 2017).
//
// A moment is a sum over closed walks. The estimate sums the walks whose
// entries were all observed, each divided by the chance of that, which depends
// on the walk's shape. It is unbiased for any matrix.
//
// # References
//
//   - Khetan and Oh (2017). Spectrum estimation from a few entries.
//   - Kong and Valiant (2017). Spectrum estimation from samples. Ann. Statist. 45(5).
package schatten
