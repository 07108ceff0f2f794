// Package tall works on matrices of many rows and few columns, a chunk of rows
// at a time: several steps share one trip to memory, and sums over the rows run
// in parallel yet do not depend on the thread count.
//
// # References
//
//   - Stathopoulos and Wu (2002). A block orthogonalization procedure with constant synchronization
//     requirements. SIAM J. Sci. Comput. 23(6).
package tall
