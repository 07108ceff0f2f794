// Package nystrom deflates the leading eigenvalues of a definite matrix whose spectrum decays, as a
// kernel matrix's does.
//
// A basis Q grows by the images of random vectors, for as long as those are far longer than the vectors'
// mean Rayleigh quotient predicts. The Nyström approximation AQ (QᵀAQ)⁻¹ QᵀA = U Λ Uᵀ then gives the
// preconditioner M = I + U (Λ/μ − I) Uᵀ, where μ is the least of Λ (Frangella, Tropp and Udell 2023).
// Every power of M, and its determinant, are known.
//
// # References
//
//   - Frangella, Tropp and Udell (2023). Randomized Nyström preconditioning. SIAM J. Matrix Anal. Appl.
//     44(2).
package nystrom
