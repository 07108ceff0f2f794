// Package whiten finds coordinates in which AᵀA + ridge I is the identity, and the columns of A that
// depend on others.
//
// A sketch is factorised by QR. A whole matrix is factorised through its Gram matrix, with further
// passes for its nearly dependent directions alone. Columns are scaled to unit length first, so their
// units never affect the rank.
//
// # References
//
//   - Higham (2002). Accuracy and Stability of Numerical Algorithms, 2nd ed., chapters 10 and 19.
//     SIAM.
package whiten
