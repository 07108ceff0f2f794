// Package lobpcg finds the lowest eigenpairs of a semidefinite operator by locally
// optimal block preconditioned conjugate gradients (Knyazev 2001), with the
// search space kept orthonormal (Hetmaniuk and Lehoucq 2006). A block method
// finds every copy of a repeated eigenvalue.
//
// # References
//
//   - Hetmaniuk and Lehoucq (2006). Basis selection in LOBPCG. J. Comput. Phys. 218(1).
//   - Knyazev (2001). Toward the optimal preconditioned eigensolver: locally optimal block
//     preconditioned conjugate gradient method. SIAM J. Sci. Comput. 23(2).
package lobpcg
