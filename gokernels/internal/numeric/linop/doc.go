// Package linop holds a whole dense or sparse matrix in the form that a Lanczos recurrence needs.
//
// It checks the entries and the symmetry, multiplies blocks of eight vectors, and finds what the
// entries give cheaply: Gershgorin's interval, and the traces of the first powers. A caller's arrays
// are borrowed where their form allows, and are never changed.
//
// # References
//
//   - Gustavson (1978). Two fast algorithms for sparse matrices: multiplication and permuted
//     transposition. ACM Trans. Math. Softw. 4(3).
package linop
