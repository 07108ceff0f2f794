// Package walks derives the combinatorics of closed walks: the shapes that
// they fall into, and each shape's sum over distinct vertices as a combination
// of unrestricted sums.
//
// # References
//
//   - Khetan and Oh (2017). Spectrum estimation from a few entries.
//   - Rota (1964). On the foundations of combinatorial theory I: theory of Möbius functions. Z.
//     Wahrscheinlichkeitstheorie 2.
package walks
