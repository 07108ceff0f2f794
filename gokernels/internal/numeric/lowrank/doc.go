// Package lowrank predicts a matrix from some of its entries by a product of two
// thin factors, and tells how well it would have predicted each entry unseen.
//
// The factors come from alternating ridge regressions, whose penalties are those
// of a Gaussian factor model (Lim and Teh, 2007): the noise variance over
// each component's variance about its mean, so that weak components fade. The rank grows while the
// leave-one-out error falls. Nothing here depends on a seed or on the thread count.
//
// # References
//
//   - Lim and Teh (2007). Variational Bayesian approach to movie rating prediction. KDD Cup and
//     Workshop.
package lowrank
