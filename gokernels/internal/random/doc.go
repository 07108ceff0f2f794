// Package random gives random numbers that are keyed by position, so that a
// result depends on the seed and never on which worker drew what.
//
// # References
//
//   - Steele, Lea and Flood (2014). Fast splittable pseudorandom number generators. OOPSLA.
package random
