// Package recurrence holds the inner loops of a Lanczos recurrence on eight vectors at once: the
// product with a general sparse matrix, and the three-term update.
//
// A block is stored row by row, so that one row's eight values fill a cache line. Each loop exists
// in AVX2/FMA assembly and in plain Go. The assembly checks no indices: they come from validated matrices.
package recurrence
