// Package blockmodel draws random graphs with planted clusters, in time
// proportional to their edges. Each block is a run of consecutive nodes.
//
// # References
//
//   - Batagelj and Brandes (2005). Efficient generation of large random networks. Phys. Rev. E 71.
package blockmodel
