// Package slq estimates tr f(A) for a symmetric operator A by stochastic Lanczos quadrature, with an
// interval that counts both of the method's errors.
//
// The trace is the mean of zᵀf(A)z over probes z of random signs, and the Lanczos recurrence from z
// gives a Gauss rule for that form (Ubaru, Chen and Saad 2017).
//
// The quadrature's error is bracketed by the Gauss-Radau rules with a node at either end of the
// spectrum (Golub and Meurant 2010). The ends come from the Christoffel function: it bounds the weight
// that a probe can have beyond a point, and an eigenvalue cannot hide from every probe.
//
// The sampling error is cut in two ways. Powers of A whose traces are known serve as control variates.
// Where many probes would be needed, the range of f(A) on a few of them is summed without sampling, and
// the rest are projected off it (Meyer, Musco, Musco and Woodruff 2021).
//
// A probe's variance is at most 2 ‖f(A)‖², in the Frobenius norm, which the same rules estimate. The
// interval takes the lesser of that and an upper confidence limit from the sample. The sample variance
// alone is too small whenever a few eigenvalues carry the trace and the probes happen to slight them.
//
// # References
//
//   - Golub and Meurant (2010). Matrices, Moments and Quadrature with Applications. Princeton
//     University Press.
//   - Meyer, Musco, Musco and Woodruff (2021). Hutch++: optimal stochastic trace estimation. SOSA.
//   - Ubaru, Chen and Saad (2017). Fast estimation of tr(f(A)) via stochastic Lanczos quadrature.
//     SIAM J. Matrix Anal. Appl. 38(4).
package slq
