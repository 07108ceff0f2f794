// Package bootstrap bounds the error of what is computed from a sketch.
//
// The rows of a sketch are independent, so resampling them imitates the error, and a quantile of the
// imitations bounds it. Resampling cannot see rows that the sketch missed: a bound is widened to any
// error that a reference shows, and without one it allows for its own noise. Errors fall as the root
// of the size, which carries a bound to other sizes.
//
// # References
//
//   - Lopes, Wang and Mahoney (2019). A bootstrap method for error estimation in randomized matrix
//     multiplication. JMLR 20.
package bootstrap
