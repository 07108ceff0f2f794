// Package lsq solves least-squares problems of about ten unknowns, with or without the constraint that
// they be weights.
//
// It does not use gonum's mat.QR, which cannot add or delete a column as the active set method does at
// every step.
//
// # References
//
//   - Lawson and Hanson (1974). Solving Least Squares Problems, chapter 23. Prentice-Hall.
package lsq
